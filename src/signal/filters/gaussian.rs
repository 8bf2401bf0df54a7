//! Gaussian smoothing.

use crate::signal::lanes::{gaussians, weighted_sum};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, flat_mut, mirror};
use ndarray::ArrayRef2;

/// The rows that are smoothed down the columns before any is smoothed along itself. With one, the
/// processor would wait for each write before it could read across two of them. Not fitted.
const LINES: usize = 4;

/// What lies beyond the frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Border {
    /// Zeros.
    Zero,
    /// The plane, reflected about its outer edge.
    Mirror,
}

impl Border {
    #[inline(always)]
    fn source(self, at: isize, len: usize) -> Option<usize> {
        match self {
            _ if (0..len as isize).contains(&at) => Some(at as usize),
            Self::Zero => None,
            Self::Mirror => Some(mirror(at, len)),
        }
    }
}

/// A sampled Gaussian of unit sum, cut at 3.5 σ. A σ of 0 gives the identity.
pub fn kernel(sigma: f32) -> Vec<f32> {
    let (radius, sigma) = ((3.5 * sigma).ceil() as i32, sigma.max(1e-3));
    let bell = (-radius..=radius).map(|x| (-0.5 * (x as f32 / sigma).powi(2)).exp());
    let sum: f32 = bell.clone().sum();
    bell.map(|weight| weight / sum).collect()
}

/// exp(−d²/2) on the pixels within `reach` of a centre, where d² is `squared_distance(y, x)`, and 0
/// from a d² of `cut` on. Each pixel is integrated by the two-point Gauss–Legendre rule along each
/// axis, less its constant factor.
pub fn over_pixels(reach: usize, cut: f32, squared_distance: impl Fn(f32, f32) -> f32) -> Plane {
    let (side, node) = (2 * reach + 1, 0.5 / 3.0_f32.sqrt());
    let nodes = |pixel: usize| [-node, node].map(|node| pixel as f32 - reach as f32 + node);
    let xs: Vec<f32> = (0..side).flat_map(nodes).collect();
    let (mut plane, mut heights) = (Plane::zeros((side, side)), vec![0.0; xs.len()]);
    for (pixel, row) in flat_mut(&mut plane).chunks_exact_mut(side).enumerate() {
        for y in nodes(pixel) {
            heights.iter_mut().zip(&xs).for_each(|(out, &x)| *out = squared_distance(y, x));
            gaussians(&mut heights, cut);
            row.iter_mut().zip(heights.as_chunks().0).for_each(|(sum, [a, b])| *sum = *sum + a + b);
        }
    }
    plane
}

/// Convolves with a round Gaussian, σ in samples.
pub fn blur(plane: &ArrayRef2<f32>, sigma: f32, border: Border) -> Plane {
    Blur::new(plane.dim(), sigma, border).apply(plane)
}

/// A round Gaussian, planned for planes of one shape.
pub struct Blur {
    shape: Shape,
    border: Border,
    /// Each tap's place in a row that has been given margins, and its weight.
    taps: Vec<(usize, f32)>,
    /// Where each sample of those margins goes, and where it comes from.
    margins: Vec<(usize, usize)>,
}

impl Blur {
    /// Plans a σ in samples.
    pub fn new(shape: Shape, sigma: f32, border: Border) -> Self {
        let taps: Vec<(usize, f32)> = kernel(sigma).into_iter().enumerate().collect();
        let (reach, cols) = (taps.len() / 2, shape.1);
        let margins = (0..reach)
            .chain(reach + cols..2 * reach + cols)
            .filter_map(|x| Some((x, reach + border.source(x as isize - reach as isize, cols)?)));
        Self { shape, border, margins: margins.collect(), taps }
    }

    /// The blurred plane.
    pub fn apply(&self, plane: &ArrayRef2<f32>) -> Plane {
        parallel::bands(self.shape, &|first, band| self.write_rows(plane, first, band))
    }

    /// Fills `band` with the blurred plane's rows from `first` on.
    pub fn write_rows(&self, plane: &ArrayRef2<f32>, first: usize, band: &mut [f32]) {
        let ((rows, cols), reach, values) = (self.shape, self.taps.len() / 2, flat(plane));
        let within: Vec<_> = self.taps.iter().map(|&(tap, weight)| (tap * cols, weight)).collect();
        let (width, mut near_frame) = (cols + 2 * reach, within.clone());
        let mut lines = vec![0.0; LINES * width];
        for (first, band) in (first..).step_by(LINES).zip(band.chunks_mut(LINES * cols)) {
            for (y, line) in (first..first + band.len() / cols).zip(lines.chunks_exact_mut(width)) {
                let line = &mut line[reach..reach + cols];
                if reach <= y && y + reach < rows {
                    weighted_sum(line, &values[(y - reach) * cols..], &within);
                    continue;
                }
                let mut count = 0;
                for &(tap, weight) in &self.taps {
                    if let Some(row) = self.border.source((y + tap) as isize - reach as isize, rows)
                    {
                        near_frame[count] = (row * cols, weight);
                        count += 1;
                    }
                }
                weighted_sum(line, values, &near_frame[..count]);
            }
            for line in lines.chunks_exact_mut(width) {
                self.margins.iter().for_each(|&(to, from)| line[to] = line[from]);
            }
            for (out, line) in band.chunks_exact_mut(cols).zip(lines.chunks_exact(width)) {
                weighted_sum(out, line, &self.taps);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn a_gaussian_over_pixels_keeps_its_volume_and_its_centre() {
        let plane = over_pixels(9, 40.0, |y, x| (y - 1.0).powi(2) + (x / 1.5).powi(2));
        assert!((plane.sum() / 4.0 - 1.5 * std::f32::consts::TAU).abs() < 1e-3);
        assert!((plane[[9, 7]] - plane[[11, 11]]).abs() < 1e-6 && plane[[10, 9]] > 3.7);
    }

    #[test]
    fn matches_the_double_sum_even_when_wider_than_the_plane() {
        let plane = white_noise((7, 19), &mut seeded(1, 0));
        for border in [Border::Zero, Border::Mirror] {
            for sigma in [0.0, 0.8, 6.0] {
                let weights = kernel(sigma);
                let taps = |centre: usize, len| {
                    (centre as isize - weights.len() as isize / 2..)
                        .zip(&weights)
                        .filter_map(move |(at, w)| Some((border.source(at, len)?, w)))
                };
                for ((y, x), fast) in blur(&plane, sigma, border).indexed_iter() {
                    let row = |v| taps(x, 19).map(|(u, w)| w * plane[[v, u]]).sum::<f32>();
                    let plain: f32 = taps(y, 7).map(|(v, w)| w * row(v)).sum();
                    assert!((fast - plain).abs() < 1e-5);
                }
            }
        }
    }
}
