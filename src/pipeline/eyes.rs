//! `shapeFromStereo`: a surface from each cue, and from all together.
//!
//! What is measured depends only on the images and the objects, so it is kept. A change of the
//! cues or of the viewing distance only combines it anew.

use super::shape;
use crate::cues::grid::{Grid, by_label};
use crate::cues::orientation::Gradients;
use crate::cues::pair::Binocular;
use crate::cues::read_out::Measurements;
use crate::cues::texture::Monocular;
use crate::cues::{Cue, EyesOptions, StereoShape, combine, tuning};
use crate::depth::{DepthOptions, Point};
use crate::input::{check_image, check_values};
use crate::parameters::Options;
use crate::progress::{Progress, SILENT};
use crate::regions::Labels;
use crate::signal::memo::{Memo, fingerprint};
use crate::{Error, Plane, Result};

/// Texture is read on this many objects, the largest.
const TEXTURED_OBJECTS: usize = 8;

/// Two images of one size, and the objects in the left one.
#[derive(Debug, Clone, Copy)]
pub struct Pair<'a> {
    /// The left eye's.
    pub left: &'a Plane,
    /// The right eye's.
    pub right: &'a Plane,
    /// 0 on the ground, and from 1 up on the objects: see [`objects`](super::objects).
    pub labels: &'a Labels,
}

/// The units at one place whose left fields prefer vertical lines.
#[derive(Debug, Clone, PartialEq)]
pub struct PlaceTuning {
    /// Each preferred orientation disparity in degrees, with its normalised energy.
    pub curve: Vec<(f32, f32)>,
    /// The orientation disparity that is read there, if any is.
    pub estimate_deg: Option<f32>,
}

/// Recovers surfaces from pairs, and keeps its measurements of the last one.
#[derive(Default)]
pub struct Model {
    depth: shape::Model,
    texture: Memo<[u64; 2], Result<Monocular>>,
    disparity: Memo<[u64; 3], (Binocular, Option<Gradients>)>,
}

impl Model {
    /// Recovers a surface from each of `cues`, and combines them.
    pub fn run(
        &mut self,
        pair: Pair,
        cues: &[Cue],
        options: &EyesOptions,
        progress: Progress,
    ) -> Result<StereoShape> {
        options.validate()?;
        if cues.is_empty() {
            let cure = "Give at least one of \"texture\", \"orientation\" and \"position\".";
            return Err(Error::Option(format!("cues is empty. {cure}")));
        }
        let key = pair.checked_key()?;
        let (grid, mask) =
            (Grid::new(pair.labels), by_label(pair.labels, &|label| f32::from(label > 0)));
        let mut measured = Measurements { monocular: None, binocular: None, gradients: None };
        if cues.contains(&Cue::Texture) {
            let read = || read_texture(&mut self.depth, pair, &grid, progress);
            measured.monocular =
                Some(self.texture.get([key[0], key[2]], read).as_ref().map_err(Error::clone)?);
        }
        if cues.iter().any(|&cue| cue != Cue::Texture) {
            let (binocular, gradients) =
                self.disparity.get(key, || register(pair, &grid, progress));
            measured.binocular = Some((binocular, pair.right));
            if cues.contains(&Cue::Orientation) {
                measured.gradients = read_gradients(gradients, binocular, &grid, progress);
            }
        }
        progress("combining", 0.85);
        Ok(combine(measured, cues, options, &grid, mask))
    }

    /// The tuning to orientation disparity at a place in the left image.
    pub fn tuning(&mut self, pair: Pair, at: Point, progress: Progress) -> Result<PlaceTuning> {
        let key = pair.checked_key()?;
        at.check("place", pair.left.dim())?;
        let grid = Grid::new(pair.labels);
        let (binocular, gradients) = self.disparity.get(key, || register(pair, &grid, progress));
        let index = |at: f32, len: usize| (at as usize / grid.side_px()).min(len - 1);
        let cell = (index(at.y, grid.shape().0), index(at.x, grid.shape().1));
        let [left, right] = &binocular.images;
        let gradients =
            read_gradients(gradients, binocular, &grid, progress).filter(|_| grid.labels[cell] > 0);
        Ok(PlaceTuning {
            curve: tuning::curve([left, right, &grid.mask], &binocular.disparity.map, cell),
            estimate_deg: gradients.map(|gradients| gradients.disparity_deg()[cell]),
        })
    }
}

impl Pair<'_> {
    /// Refuses images that are no pair.
    pub fn check_images(left: &Plane, right: &Plane) -> Result<()> {
        if left.dim() != right.dim() {
            let ((rows, cols), (height, width)) = (left.dim(), right.dim());
            return Err(Error::Input(format!(
                "The left image is {cols} × {rows} px, but the right is {width} × {height} px. \
                 Give two images of one size."
            )));
        }
        check_values("left image", left)?;
        check_values("right image", right)?;
        check_image(left)
    }

    fn checked_key(&self) -> Result<[u64; 3]> {
        Self::check_images(self.left, self.right)?;
        let labelled = |&label: &u32| label as usize <= self.labels.len();
        if self.labels.dim() != self.left.dim()
            || !self.labels.iter().all(labelled)
            || self.labels.iter().all(|&label| label == 0)
        {
            let message = "The labels do not fit. Give one a pixel, from 1 up on the objects.";
            return Err(Error::Input(message.into()));
        }
        Ok([self.left, self.right, &by_label(self.labels, &|label| label as f32)]
            .map(|plane| fingerprint(plane)))
    }
}

fn register(pair: Pair, grid: &Grid, progress: Progress) -> (Binocular, Option<Gradients>) {
    progress("position disparity", 0.3);
    (Binocular::new(pair.left, pair.right, grid), None)
}

/// The gradients that are `kept`, which are read first if need be. `None` if the pair has failed.
fn read_gradients<'a>(
    kept: &'a mut Option<Gradients>,
    pair: &Binocular,
    grid: &Grid,
    progress: Progress,
) -> Option<&'a Gradients> {
    if pair.failure.is_none() && kept.is_none() {
        progress("orientation disparity", 0.55);
        *kept = pair.orientation_gradients(grid);
    }
    kept.as_ref()
}

/// Runs the depth model on each object in turn.
fn read_texture(
    model: &mut shape::Model,
    pair: Pair,
    grid: &Grid,
    progress: Progress,
) -> Result<Monocular> {
    progress("texture", 0.05);
    let (mut depth, mut confidence) =
        (Plane::zeros(pair.left.dim()), Plane::zeros(pair.left.dim()));
    let (mut areas, mut notes) = (vec![0; grid.objects + 1], Vec::new());
    pair.labels.for_each(|&label| areas[label as usize] += 1);
    for _ in 0..TEXTURED_OBJECTS {
        let unread = (1..=grid.objects).filter(|&object| areas[object] > 0);
        let Some(object) = unread.max_by_key(|&object| areas[object]) else { break };
        let own = by_label(pair.labels, &|label| f32::from(label as usize == object));
        let shape = model.run(pair.left, Some(&own), &DepthOptions::default(), &[], SILENT)?;
        // Texture does not say how far off an object is, so all get one mean depth.
        let mean = shape.depth.sum() / std::mem::take(&mut areas[object]) as f32;
        depth += &(shape.depth - own * mean);
        confidence += &shape.confidence;
        let name = if grid.objects > 1 { format!(" of object {object}") } else { String::new() };
        notes
            .extend(shape.notes.iter().map(|note| format!("From the texture{name} alone: {note}")));
    }
    if grid.objects > TEXTURED_OBJECTS {
        notes.push(format!("Texture is read on only the {TEXTURED_OBJECTS} largest objects."));
    }
    Ok(Monocular::new(depth, &confidence, notes, grid))
}
