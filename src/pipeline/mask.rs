//! The masks that are found and not given: `'auto'`, and clicks.

use crate::depth::Point;
use crate::membranes::wavelets::Transform;
use crate::progress::{Progress, SILENT};
use crate::regions::figure::{self, Foreground};
use crate::regions::selection::{self, Choices};
use crate::regions::{Picture, Reduced};
use crate::signal::memo::Memo;
use crate::signal::{Stack, flat};
use crate::{Error, Plane, Result};

const ONE_SURFACE: &str = "No object stands out from the background, so the whole picture is used.";
const SEVERAL_SURFACES: &str = "No object stands out from the background, so the whole picture is \
    used, though it may hold several surfaces. Click the one that you mean.";
const UNSURE: &str =
    "The object's outline is uncertain. If the mask is wrong, click the object that you mean.";
const NO_OUTLINE: &str = "No outline was found round the click, so the whole picture is used. \
    Paint the mask to select a part of it.";

/// A mask that was found.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// 1 on the objects and 0 on the ground, or 1 everywhere if no object stands out.
    pub mask: Plane,
    /// Says so, if no object stands out or the mask is in doubt.
    pub note: Option<String>,
}

/// A click on an image.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Click {
    /// Where it is.
    pub point: Point,
    /// Whether what lies there leaves the mask.
    pub remove: bool,
}

/// Finds masks, and keeps what it knows of the last picture.
#[derive(Default)]
pub struct Masks {
    last: Memo<[u64; 3], Analysis>,
}

struct Analysis {
    reduced: Reduced,
    foreground: Option<Foreground>,
    /// Made at the first click.
    choices: Option<Choices>,
    selected: Memo<Vec<selection::Click>, Plane>,
}

impl Masks {
    /// The objects that stand against a ground.
    pub fn automatic(&mut self, picture: Picture, progress: Progress) -> Result<Figure> {
        picture.check()?;
        let Analysis { reduced, foreground, .. } = self.analyse(picture, progress);
        let (mask, note) = match foreground {
            Some(found) => (found.inside.mapv(f32::from), (!found.is_sure()).then_some(UNSURE)),
            None => {
                let note = if reduced.is_one_surface() { ONE_SURFACE } else { SEVERAL_SURFACES };
                (Plane::ones(picture.grey.dim()), Some(note))
            }
        };
        Ok(Figure { mask, note: note.map(String::from) })
    }

    /// What the clicks select, in order.
    pub fn clicked(
        &mut self,
        picture: Picture,
        clicks: &[Click],
        progress: Progress,
    ) -> Result<Figure> {
        picture.check()?;
        let shape = picture.grey.dim();
        let on_pixel = |&Click { point, remove }: &Click| {
            point.check("mask's point", shape)?;
            let at = ((point.y as usize).min(shape.0 - 1), (point.x as usize).min(shape.1 - 1));
            Ok(selection::Click { at, remove })
        };
        let clicks = clicks.iter().map(on_pixel).collect::<Result<Vec<_>>>()?;
        let Analysis { reduced, foreground, choices, selected } = self.analyse(picture, progress);
        let choices =
            choices.get_or_insert_with(|| Choices::new(shape, reduced, foreground.as_ref()));
        let mask = selected.get(clicks.clone(), || choices.select(&clicks).mapv(f32::from));
        if !flat(mask).contains(&1.0) {
            let message = "The mask's points leave nothing selected. Add a point on the object.";
            return Err(Error::Option(message.into()));
        }
        let whole = clicks.len() == 1 && !flat(mask).contains(&0.0);
        Ok(Figure { mask: mask.clone(), note: whole.then(|| NO_OUTLINE.into()) })
    }

    fn analyse(&mut self, picture: Picture, progress: Progress) -> &mut Analysis {
        self.last.get(picture.fingerprints(), || {
            progress("figure", 0.0);
            let reduced = Reduced::new(picture, &wavelets);
            let foreground = figure::find(picture, &reduced);
            Analysis { reduced, foreground, choices: None, selected: Memo::default() }
        })
    }
}

/// Finds the objects of a grey image that stand against a plain or a textured ground.
pub fn figure_ground(image: &Plane) -> Result<Figure> {
    Masks::default().automatic(image.into(), SILENT)
}

/// The power of an image in Lee's wavelets, on which our regions are found.
pub(super) fn wavelets(image: &Plane, finest_px: usize) -> Stack {
    Transform::new(image.dim(), finest_px).power(image)
}
