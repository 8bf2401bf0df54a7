//! The masks that are found and not given: `'auto'`, and clicks.

use crate::depth::Point;
use crate::membranes::wavelets::Transform;
use crate::progress::{Progress, SILENT};
use crate::regions::Labels;
use crate::regions::figure::{self, Reduced};
use crate::regions::selection::{self, select};
use crate::signal::memo::{Memo, fingerprint};
use crate::{Error, Plane, Result, input};

/// The objects in an image.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// 1 on the objects and 0 on the ground, or 1 everywhere if no object stands out.
    pub mask: Plane,
    /// Says so, if no object stands out.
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

/// Finds masks, and keeps what it knows of the last image.
#[derive(Default)]
pub struct Masks {
    figure: Memo<u64, Figure>,
    objects: Memo<u64, Labels>,
}

impl Masks {
    /// The objects that stand against a ground.
    pub fn automatic(&mut self, image: &Plane, progress: Progress) -> Result<Figure> {
        input::check_image(image)?;
        let figure = self.figure.get(fingerprint(image), || {
            progress("figure", 0.0);
            match figure::find(image, &reduce(image)) {
                Some(figure) => Figure { mask: figure.mapv(f32::from), note: None },
                None => Figure { mask: Plane::ones(image.dim()), note: Some(NO_OBJECT.into()) },
            }
        });
        Ok(figure.clone())
    }

    /// What the clicks select, in order.
    pub fn clicked(
        &mut self,
        image: &Plane,
        clicks: &[Click],
        progress: Progress,
    ) -> Result<Figure> {
        input::check_image(image)?;
        clicks.iter().try_for_each(|click| click.point.check("mask's point", image.dim()))?;
        let objects = self.objects.get(fingerprint(image), || {
            progress("figure", 0.0);
            figure::objects(image, &reduce(image))
        });
        let on_pixel = |&Click { point, remove }: &Click| selection::Click {
            at: (
                (point.y as usize).min(image.nrows() - 1),
                (point.x as usize).min(image.ncols() - 1),
            ),
            remove,
        };
        let chosen = select(objects, &clicks.iter().map(on_pixel).collect::<Vec<_>>());
        if !chosen.iter().any(|&chosen| chosen) {
            let message = "The mask's points leave nothing selected. Add a point on the object.";
            return Err(Error::Option(message.into()));
        }
        Ok(Figure { mask: chosen.mapv(f32::from), note: None })
    }
}

const NO_OBJECT: &str = "No object stands out from the background, so the whole picture is used.";

/// Finds the textured objects that stand against a plain or a textured ground.
pub fn figure_ground(image: &Plane) -> Result<Figure> {
    Masks::default().automatic(image, SILENT)
}

/// The image at the size at which objects are found, with the power of Lee's wavelets.
pub(super) fn reduce(image: &Plane) -> Reduced {
    Reduced::new(image, &|image, finest_px| Transform::new(image.dim(), finest_px).power(image))
}
