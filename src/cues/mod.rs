//! Ours: surfaces from two eyes, by texture, orientation disparity and position disparity.
//!
//! Greenwald & Knill 2009 end by proposing that their cue be read from many patches and combined
//! with the other two. None of this is in their paper.
//!
//! A point at `x` in the left image lies at `x − d` in the right. The disparity `d` grows with
//! nearness, and every map is in the left image's frame.

pub mod alignment;
pub mod combination;
pub mod energy;
mod fields;
pub mod grid;
pub mod options;
pub mod orientation;
pub mod pair;
pub mod position;
pub mod read_out;
pub mod shape;
pub mod slopes;
pub mod texture;
pub mod tuning;
pub mod vergence;

pub use options::{Cue, EyesOptions};
pub use shape::{Alignment, CueSurface, Relief, StereoShape};

use crate::Plane;
use grid::{Grid, by_label};
use ndarray::Array2;
use pair::Binocular;
use read_out::{CueSlopes, Measurements};
use texture::Monocular;

/// The surfaces of the objects in `labels` by all three cues, of which the caller supplies texture.
/// [`pipeline::eyes`](crate::pipeline::eyes) checks the input and caches the measurements.
pub fn shape_from_stereo(
    [left, right]: [&Plane; 2],
    labels: &Array2<u32>,
    texture: Option<&Monocular>,
    eyes: &EyesOptions,
) -> StereoShape {
    let (grid, mask) = (Grid::new(labels), by_label(labels, &|label| f32::from(label > 0)));
    let pair = Binocular::new(left, right, &grid); // Alignment, and position disparity.
    let gradients = pair.orientation_gradients(&grid); // Orientation disparity.
    let (binocular, gradients) = (Some((&pair, right)), gradients.as_ref());
    combine(Measurements { monocular: texture, binocular, gradients }, Cue::ALL, eyes, &grid, mask)
}

/// The surfaces within `mask`, from each of `cues` and from all.
pub fn combine(
    measured: Measurements,
    cues: &[Cue],
    eyes: &EyesOptions,
    grid: &Grid,
    mask: Plane,
) -> StereoShape {
    let mut slopes = CueSlopes::new(measured, cues, eyes, grid);
    let reversed = slopes.sign_texture();
    let combined = slopes.weighted_mean();
    let depth = combined.integrate(grid, &slopes.distance());
    slopes.shape(&combined, &depth, reversed, mask)
}
