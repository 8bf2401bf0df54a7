//! What lies behind a transparent picture, and whether its opacity is an outline.

use crate::Plane;
use std::f32::consts::PI;

/// An outline leaves at least this share of the frame clear. A stray row or round corners do not.
const LEAST_CLEAR: f32 = 0.05;
/// Its clear part's area over its length is at least this share of the shorter side. That of a thin
/// frame is not.
const LEAST_CLEAR_WIDTH: f32 = 1.0 / 32.0;
/// It is no more intricate than the outlines of this many discs. Ink is far more so.
const MOST_DISCS: f32 = 24.0;
/// At most this share of the pixels is neither clear nor opaque. Most of a data channel is.
const MOST_PARTIAL: f32 = 1.0 / 3.0;

/// The pairs of pixels that lie side by side or one above the other, as indices.
fn neighbours(plane: &Plane) -> impl Iterator<Item = (usize, usize)> + use<> {
    let (len, cols) = (plane.len(), plane.ncols());
    let across = (1..len).filter(move |at| at % cols != 0).map(|at| (at - 1, at));
    across.chain((cols..len).map(move |at| (at - cols, at)))
}

/// White, as on a page, unless black shows over twice the detail, as it does for light ink.
/// `ink` is the picture over black, and `clear` its transparency.
pub fn ground(ink: &Plane, clear: &Plane) -> f32 {
    let (levels, shares) = (crate::signal::flat(ink), crate::signal::flat(clear));
    let (mut on_black, mut on_white) = (0.0, 0.0);
    for (a, b) in neighbours(ink) {
        let step = levels[a] - levels[b];
        on_black += f64::from(step.abs());
        on_white += f64::from((step + shares[a] - shares[b]).abs());
    }
    if on_black > 2.0 * on_white { 0.0 } else { 1.0 }
}

/// Whether a plane of transparency parts a few whole objects from their surroundings.
pub fn is_outline(clear: &Plane) -> bool {
    let shares = crate::signal::flat(clear);
    let count = |test: fn(f32) -> bool| shares.iter().filter(|&&share| test(share)).count() as f32;
    let (area, outside) = (shares.len() as f32, count(|share| share >= 0.5));
    let crossings = neighbours(clear).filter(|&(a, b)| (shares[a] < 0.5) != (shares[b] < 0.5));
    // Steps along rows and columns overstate a curve's length by 4/π.
    let length = crossings.count() as f32 * PI / 4.0;
    let side = clear.nrows().min(clear.ncols()) as f32;
    outside < area
        && outside >= LEAST_CLEAR * area
        && outside >= LEAST_CLEAR_WIDTH * side * length
        && length * length <= MOST_DISCS * 4.0 * PI * (area - outside)
        && count(|share| share > 0.1 && share < 0.9) <= MOST_PARTIAL * area
}
