//! The line process at the image's resolution, and its thin ridges.

use super::relaxation::channel_tension;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::lanes::weighted_sum;
use crate::signal::morphology::ridges::ridges;
use crate::signal::{Plane, Shape, Stack, flat, flat_mut};
use ndarray::Array2;

// Our choices, checked on our mosaics. The paper does not trace ridges.

/// The σ, in cells, at which ridges are traced.
const SMOOTHING: f32 = 0.55;
/// Lower ridges than this are not traced.
const LOWEST_RIDGE: f32 = 0.02;
/// A crest must curve down by this share of its height in half a cell, which a spur on a flank does
/// not.
const LEAST_CURVATURE: f32 = 0.02;

/// Interpolates values on the corners of cells to pixel centres, by Catmull-Rom splines.
pub fn to_pixels(corners: &Plane, cell_px: usize, shape: Shape) -> Plane {
    let turned = |plane: &Plane| plane.t().as_standard_layout().into_owned();
    stretch_rows(&turned(&stretch_rows(&turned(corners), cell_px, shape.1)), cell_px, shape.0)
}

fn stretch_rows(corners: &Plane, cell_px: usize, rows: usize) -> Plane {
    let (last, cols) = (corners.nrows() - 1, corners.ncols());
    let mut out = Plane::zeros((rows, cols));
    for (y, row) in flat_mut(&mut out).chunks_exact_mut(cols).enumerate() {
        let (cell, t) = (y / cell_px, ((y % cell_px) as f32 + 0.5) / cell_px as f32);
        let near = |t: f32| 1.0 + t * t * (1.5 * t - 2.5);
        let far = |t: f32| -0.5 * t * (1.0 - t) * (1.0 - t);
        let taps = [
            (cell.abs_diff(1), far(t)),
            (cell, near(t)),
            (cell + 1, near(1.0 - t)),
            (last - last.abs_diff(cell + 2), far(1.0 - t)),
        ];
        weighted_sum(row, flat(corners), &taps.map(|(at, weight)| (at * cols, weight)));
    }
    out
}

/// A pixel on a ridge of the line process.
pub struct Crest {
    /// Its index, row by row.
    pub at: u32,
    /// Those of the pixels a cell and a half away on either side.
    pub sides: [u32; 2],
}

/// Traces the ridges of `l`, which is on the corners of cells, in an image of `shape`.
pub fn crests(l: &Plane, cell_px: usize, shape: Shape) -> Vec<Crest> {
    // A strong boundary breaks two or three corners side by side. Smoothed, they make one ridge.
    let guide = to_pixels(&blur(l, SMOOTHING, Border::Mirror), cell_px, shape);
    let ((rows, cols), values) = (shape, flat(&guide));
    let thin = ridges(&guide, LOWEST_RIDGE, |y, x| {
        let at = y * cols + x;
        let lower = |other: usize| values.get(other).is_none_or(|&other| other <= values[at]);
        // Most pixels are a peak in no direction, and need no curvature.
        let peaks =
            [1, cols].into_iter().any(|step| lower(at.wrapping_sub(step)) && lower(at + step));
        if peaks { across(&guide, (y, x), cell_px) } else { (0.0, 0.0) }
    });
    let crest = |at: usize| {
        let (y, x) = (at / cols, at % cols);
        let (dy, dx) = across(&guide, (y, x), cell_px);
        let side = |sign: f32| {
            let reach = sign * 1.5 * cell_px as f32 / (dy * dy + dx * dx).sqrt();
            let moved = |at: usize, by: f32, len: usize| {
                ((at as f32 + reach * by + 0.5) as usize).min(len - 1)
            };
            (moved(y, dy, rows) * cols + moved(x, dx, cols)) as u32
        };
        Crest { at: at as u32, sides: [side(-1.0), side(1.0)] }
    };
    flat(&thin)
        .iter()
        .enumerate()
        .filter(|(_, height)| **height > 0.0)
        .map(|(at, _)| crest(at))
        .collect()
}

/// The direction (dy, dx) in which `line` curves down most; zero if it hardly does.
fn across(line: &Plane, (y, x): Shape, cell_px: usize) -> (f32, f32) {
    let step = cell_px.div_ceil(2);
    let around = |at: usize, len: usize| [at.saturating_sub(step), at, (at + step).min(len - 1)];
    let (rows, cols) = (around(y, line.nrows()), around(x, line.ncols()));
    let at = |row: usize, col: usize| flat(line)[rows[row] * line.ncols() + cols[col]];
    let (yy, xx) = (at(0, 1) + at(2, 1) - 2.0 * at(1, 1), at(1, 0) + at(1, 2) - 2.0 * at(1, 1));
    let xy = (at(0, 0) + at(2, 2) - at(0, 2) - at(2, 0)) / 4.0;
    let least = (xx + yy) / 2.0 - ((xx - yy).powi(2) / 4.0 + xy * xy).sqrt();
    if -least < LEAST_CURVATURE * at(1, 1) {
        (0.0, 0.0)
    } else if xx < yy {
        (xy, least - yy)
    } else {
        (least - xx, xy)
    }
}

/// At each corner, the channel whose gradient pulls hardest on the line process.
pub fn strongest_channel(f: &Stack) -> Array2<u32> {
    let corners = (f.dim().1 + 1, f.dim().2 + 1);
    let (mut strongest, mut most) = (Array2::zeros(corners), Plane::zeros(corners));
    for (channel, f) in (0..).zip(f.outer_iter()) {
        let (tension, corners) =
            (channel_tension(&f), flat_mut(&mut strongest).iter_mut().zip(flat_mut(&mut most)));
        for ((strongest, most), &tension) in corners.zip(flat(&tension)) {
            *strongest = if tension > *most { channel } else { *strongest };
            *most = if tension > *most { tension } else { *most };
        }
    }
    strongest
}

/// Gives each pixel the value of its nearest corner.
pub fn nearest_corner(corners: &Array2<u32>, cell_px: usize, shape: Shape) -> Array2<u32> {
    let nearest = |at: usize| (at + cell_px / 2) / cell_px;
    let columns: Vec<usize> = (0..shape.1).map(nearest).collect();
    let mut out = Array2::zeros(shape);
    for (y, row) in flat_mut(&mut out).chunks_exact_mut(shape.1).enumerate() {
        let source = &flat(corners)[nearest(y) * corners.ncols()..];
        row.iter_mut().zip(&columns).for_each(|(value, &x)| *value = source[x]);
    }
    out
}
