//! The texture cue: the depth model's surface as slopes, with the sign that disparity gives it.

use super::grid::{Grid, by_label, filled};
use super::slopes::Slopes;
use crate::signal::Plane;
use crate::signal::pointwise::combine;

// Our choices, checked on generated pairs. None is fitted to people.

/// The usual size of a surface's slopes, and the least error in those read from texture.
const USUAL_SLOPE: f32 = 0.8;
const LEAST_ERROR: f32 = 0.2;
/// Disparity that shows less than this share of texture's relief gives it no sign.
const LEAST_RELIEF: f32 = 0.03;
/// The share of variance that the two cues' slopes have in common when the sign is clear.
const CLEAR: f32 = 0.1;

/// What the left eye makes of the texture.
pub struct Monocular {
    /// At the image's pixels, and 0 on the ground.
    pub depth: Plane,
    /// The same on the grid.
    pub slopes: Slopes,
    /// What the depth model has to say.
    pub notes: Vec<String>,
}

impl Monocular {
    /// `confidence` is the correlation `r` that the depth model expects with the truth, so the
    /// errors have `(1 − r²) / r²` of the slopes' variance.
    pub fn new(depth: Plane, confidence: &Plane, notes: Vec<String>, grid: &Grid) -> Self {
        let reliability = combine([&grid.reduce(confidence), &grid.cover], |[r, cover]| {
            let explained = (r * r).min(1.0);
            let error = USUAL_SLOPE.powi(2) * (1.0 - explained) + LEAST_ERROR.powi(2) * explained;
            cover * explained / error
        });
        let cells = filled(&grid.reduce(&depth), &grid.cover, 1e-4);
        Self { slopes: Slopes::of(&cells, grid.side_px() as f32, reliability), depth, notes }
    }
}

/// One eye cannot tell a bump from a dent. This turns inside out each object whose slopes run
/// against those from `disparity`, and says whether any clearly did.
pub fn take_sign(texture: &mut Slopes, disparity: &Slopes, grid: &Grid) -> bool {
    let weight =
        combine([&texture.reliability, &disparity.reliability], |[a, b]| a * b / (a + b + 1e-20));
    let product = |a: &Slopes, b: &Slopes| {
        grid.means(&((&a.links[0] * &b.links[0] + &a.links[1] * &b.links[1]) * &weight))
    };
    let agreement = product(texture, disparity);
    let (own, other) = (product(texture, texture), product(disparity, disparity));
    let against = |object: usize| agreement[object] < -LEAST_RELIEF * own[object];
    let signs = by_label(&grid.labels, &|label| if against(label as usize) { -1.0 } else { 1.0 });
    texture.links.iter_mut().for_each(|slopes| *slopes *= &signs);
    let clear = |object: usize| agreement[object].powi(2) > CLEAR * own[object] * other[object];
    (1..=grid.objects).any(|object| against(object) && clear(object))
}
