//! The line process at the image's resolution, and its thin ridges.

use super::relaxation::channel_tension;
use crate::signal::gaussian::{Border, separable};
use crate::signal::lanes::weighted_sum;
use crate::signal::ridges::ridges;
use crate::signal::{Plane, Shape, Stack, flat, flat_mut};
use ndarray::{Array2, Zip};

/// Lower ridges than this are not traced.
const LOWEST_RIDGE: f32 = 0.02;
/// A crest must curve down by this share of its height a cell, which a spur on a flank does not.
const LEAST_CURVATURE: f32 = 0.05;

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

/// `line` on its crests, and 0 elsewhere. A crest runs across the direction in which `l`, the same
/// signal on the lattice, curves down most.
pub fn crests(l: &Plane, line: &Plane, cell_px: usize) -> Plane {
    let (smooth, slope, bend) = ([0.2, 0.6, 0.2], [-0.5, 0.0, 0.5], [1.0, -2.0, 1.0]);
    let [yy, xx, xy] = [(bend, smooth), (smooth, bend), (slope, slope)]
        .map(|(down, across)| separable(l, &down, &across, Border::Mirror))
        .map(|curvature| to_pixels(&curvature, cell_px, line.dim()));
    ridges(line, LOWEST_RIDGE, |y, x| {
        let (yy, xx, xy) = (yy[[y, x]], xx[[y, x]], xy[[y, x]]);
        let least = (xx + yy) / 2.0 - ((xx - yy).powi(2) / 4.0 + xy * xy).sqrt();
        if -least < LEAST_CURVATURE * line[[y, x]] {
            (0.0, 0.0)
        } else if xx < yy {
            (xy, least - yy)
        } else {
            (least - xx, xy)
        }
    })
}

/// At each corner, the channel whose gradient pulls hardest on the line process.
pub fn strongest_channel(f: &Stack) -> Array2<u8> {
    let corners = (f.dim().1 + 1, f.dim().2 + 1);
    let (mut strongest, mut most) = (Array2::zeros(corners), Plane::zeros(corners));
    for (channel, f) in (0..).zip(f.outer_iter()) {
        Zip::from(&mut strongest).and(&mut most).and(&channel_tension(&f)).for_each(
            |strongest, most, &tension| {
                if tension > *most {
                    (*strongest, *most) = (channel, tension);
                }
            },
        );
    }
    strongest
}

/// Gives each pixel the value of its nearest corner.
pub fn nearest_corner(corners: &Array2<u8>, cell_px: usize, shape: Shape) -> Array2<u32> {
    let nearest = |at: usize| (at + cell_px / 2) / cell_px;
    let columns: Vec<usize> = (0..shape.1).map(nearest).collect();
    let mut out = Array2::zeros(shape);
    for (y, row) in flat_mut(&mut out).chunks_exact_mut(shape.1).enumerate() {
        let source = &flat(corners)[nearest(y) * corners.ncols()..];
        row.iter_mut().zip(&columns).for_each(|(value, &x)| *value = source[x].into());
    }
    out
}
