//! What is measured in each cell: Lee's 24 channels, and eight that his wavelets cannot see.

use super::CELL_PX;
use crate::membranes::wavelets::CHANNELS;
use crate::signal::covariance::{LEN, Vector};
use crate::signal::gaussian::{Border, blur};
use crate::signal::lanes::load;
use crate::signal::resample::{to_cells, to_pixels};
use crate::signal::{Plane, Stack, flat, flat_mut};
use ndarray::{Array2, Axis};
use rayon::prelude::*;
use wide::f32x4;

/// An image with a mirrored margin, and whole cells.
pub struct Padded {
    pub greys: Vec<f32>,
    pub stride: usize,
}

impl Padded {
    /// The widest reach of any stencil.
    const MARGIN_PX: usize = 3;

    pub fn new(image: &Plane) -> Self {
        let side = |len: usize| len.next_multiple_of(CELL_PX) + 2 * Self::MARGIN_PX;
        let source =
            |at: usize, len| crate::signal::mirror(at as isize - Self::MARGIN_PX as isize, len);
        let ((rows, cols), mut greys) = (image.dim(), Vec::new());
        for y in 0..side(rows) {
            let row = &flat(image)[source(y, rows) * cols..][..cols];
            greys.extend((0..Self::MARGIN_PX).map(|x| row[source(x, cols)]));
            greys.extend_from_slice(row);
            greys.extend((Self::MARGIN_PX + cols..side(cols)).map(|x| row[source(x, cols)]));
        }
        Self { greys, stride: side(cols) }
    }

    /// The index of a cell's first pixel.
    pub fn corner(&self, (y, x): (usize, usize)) -> usize {
        (y * CELL_PX + Self::MARGIN_PX) * self.stride + x * CELL_PX + Self::MARGIN_PX
    }
}

/// The feature vector of each cell.
pub fn features(image: &Plane, padded: &Padded, power: &Stack) -> Array2<Vector> {
    let grey = to_cells(image, CELL_PX);
    let surround = blur(&grey, 2.0, Border::Mirror);
    let fine = fine_statistics(padded, &surround);
    let sigma = 1.0;
    let floor = blur(&power.sum_axis(Axis(0)), sigma, Border::Mirror) * 0.008
        + 2e-6
        + 0.02 * power.mean().unwrap();
    let logarithm = |plane: &mut Plane, floor: &dyn Fn(usize) -> f32x4| {
        for (at, chunk) in flat_mut(plane).chunks_mut(4).enumerate() {
            let mut lanes = [1.0; 4];
            lanes[..chunk.len()].copy_from_slice(chunk);
            let logs = (f32x4::from(lanes) + floor(at)).ln().to_array();
            chunk.copy_from_slice(&logs[..chunk.len()]);
        }
    };
    let planes: Vec<Plane> = (0..LEN)
        .into_par_iter()
        .map(|index| {
            if index < CHANNELS {
                let mut p = blur(&power.index_axis(Axis(0), index), sigma, Border::Mirror) + &floor;
                logarithm(&mut p, &|_| f32x4::ZERO);
                p
            } else if index == LEN - 1 {
                blur(&grey, sigma, Border::Mirror) * 10.0
            } else {
                let mut p =
                    blur(&fine.index_axis(Axis(0), index - CHANNELS), sigma, Border::Mirror);
                logarithm(&mut p, &|_| {
                    f32x4::splat(if index - CHANNELS < 5 { 2e-5 } else { 2e-3 })
                });
                if index - CHANNELS >= 5 {
                    p *= 2.0;
                }
                p
            }
        })
        .collect();
    let planes: Vec<&[f32]> = planes.iter().map(|plane| flat(plane)).collect();
    let cols = grey.ncols();
    let _ = to_pixels;
    Array2::from_shape_fn(grey.dim(), |(y, x)| std::array::from_fn(|i| planes[i][y * cols + x]))
}

fn fine_statistics(padded: &Padded, surround: &Plane) -> Stack {
    let mut out = Stack::zeros((7, surround.nrows(), surround.ncols()));
    let (greys, stride) = (&padded.greys[..], padded.stride);
    for ((y, x), &mean) in surround.indexed_iter() {
        let mut sums = [f32x4::ZERO; 7];
        for at in (0..CELL_PX).map(|row| padded.corner((y, x)) + row * stride) {
            let here = load(greys, at);
            let bend = |step: usize| here - 0.5 * (load(greys, at - step) + load(greys, at + step));
            let (across, down) = (bend(1), bend(stride));
            let (rising, falling) = (bend(stride - 1), bend(stride + 1));
            let twist = across + down - 0.5 * (rising + falling);
            let (spot, level) = (0.5 * (rising + falling), here - mean);
            let (bright, dark) = (level.fast_max(f32x4::ZERO), level.fast_min(f32x4::ZERO));
            let peak = spot.fast_max(f32x4::ZERO);
            let terms = [
                across * across,
                down * down,
                twist * twist,
                bright * bright,
                dark * dark,
                spot.abs(),
                peak * peak,
            ];
            let terms = [terms[0], terms[1], terms[2], terms[3], terms[4], terms[5], terms[6]];
            sums = std::array::from_fn(|i| sums[i] + terms[i]);
        }
        for (i, sum) in sums.into_iter().enumerate() {
            let [a, b, c, d] = sum.to_array();
            let mean = ((a + b) + (c + d)) / 16.0;
            out[[i, y, x]] = if i == 6 { mean.sqrt() } else { mean };
        }
    }
    out
}
