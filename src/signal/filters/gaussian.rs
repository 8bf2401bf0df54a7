//! Gaussian smoothing.

use crate::signal::lanes::weighted_sum;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, mirror};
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
        let (mut line, mut down) = (vec![0.0; cols + 2 * reach], self.taps.clone());
        for (y, out) in (first..).zip(band.chunks_exact_mut(cols)) {
            let mut count = 0;
            for &(tap, weight) in &self.taps {
                if let Some(row) = self.border.source((y + tap) as isize - reach as isize, rows) {
                    down[count] = (row * cols, weight);
                    count += 1;
                }
            }
            weighted_sum(&mut line[reach..reach + cols], values, &down[..count]);
            for &(to, from) in &self.margins {
                line[to] = line[from];
            }
            weighted_sum(out, &line, &self.taps);
        }
    }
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
