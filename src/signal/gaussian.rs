//! Gaussian smoothing.

use super::lanes::weighted_sum;
use super::{Plane, flat, mirror, parallel};
use ndarray::ArrayRef2;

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

/// Convolves with a round Gaussian, σ in samples.
pub fn blur(plane: &ArrayRef2<f32>, sigma: f32, border: Border) -> Plane {
    let kernel = kernel(sigma);
    separable(plane, &kernel, &kernel, border)
}

/// Correlates with the outer product of two kernels of odd length.
pub fn separable(
    plane: &ArrayRef2<f32>,
    along_y: &[f32],
    along_x: &[f32],
    border: Border,
) -> Plane {
    let (rows, cols) = plane.dim();
    let (reach_y, reach_x) = (along_y.len() as isize / 2, along_x.len() / 2);
    let across: Vec<(usize, f32)> = along_x.iter().copied().enumerate().collect();
    let margins: Vec<(usize, usize)> = (0..reach_x)
        .chain(reach_x + cols..2 * reach_x + cols)
        .filter_map(|x| Some((x, reach_x + border.source(x as isize - reach_x as isize, cols)?)))
        .collect();
    parallel::bands((rows, cols), &|first, band| {
        let (mut line, mut down) =
            (vec![0.0; cols + 2 * reach_x], Vec::with_capacity(along_y.len()));
        for (y, out) in (first as isize..).zip(band.chunks_exact_mut(cols)) {
            down.clear();
            down.extend((y - reach_y..).zip(along_y).filter_map(|(at, &weight)| {
                border.source(at, rows).map(|row| (row * cols, weight))
            }));
            weighted_sum(&mut line[reach_x..reach_x + cols], flat(plane), &down);
            for &(to, from) in &margins {
                line[to] = line[from];
            }
            weighted_sum(out, &line, &across);
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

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
