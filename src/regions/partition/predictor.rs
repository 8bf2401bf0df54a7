//! A model of one region's pixels, which sees only 3 px and so can place an outline closely.

use super::pixels::{CELL_PX, Pixels, REACH_PX};
use crate::signal::Shape;
use crate::signal::lanes::{dot, load};
use crate::signal::solvers::covariance::{LEN, Moments, Vector};
use wide::f32x4;

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// The most pixels that a model is fitted to.
const SAMPLES: usize = 800;
/// The degrees of freedom of Student's t for the errors.
const DEGREES_OF_FREEDOM: f32 = 4.0;

/// An autoregression with heavy-tailed errors.
pub struct Predictor {
    /// Offsets among the pixels, and the weights that give the scaled error. The last offset is 0.
    taps: Vec<(usize, f32)>,
    constant: f32,
    log_scale: f32,
}

impl Predictor {
    /// Fits pixels spread over `cells`, of which there must be some.
    pub fn fit(pixels: &Pixels, cells: &[Shape]) -> Self {
        let (reach, count) = (REACH_PX as isize, SAMPLES.min(cells.len() * CELL_PX * CELL_PX));
        let offsets: Vec<usize> = (0..=reach)
            .flat_map(|down| (-reach..=reach).map(move |right| (down, right)))
            .filter(|&(down, right)| {
                (down, right) > (0, 0) && down * down + right * right <= reach * reach + 1
            })
            .map(|(down, right)| (down * pixels.stride as isize + right) as usize)
            .chain([0])
            .collect();
        let sites = (0..count).map(|k| {
            let (row, column) = (7 * k / CELL_PX % CELL_PX, 7 * k % CELL_PX);
            pixels.corner(cells[k * cells.len() / count]) + row * pixels.stride + column
        });
        let mean = sites.clone().map(|at| pixels.greys[at]).sum::<f32>() / count as f32;
        let sample = |at: usize| {
            let mut values = [0.0; LEN];
            for (value, offset) in values.iter_mut().zip(&offsets) {
                *value = pixels.greys[at + offset] - mean;
            }
            values
        };
        let (samples, own): (Vec<Vector>, _) = (sites.map(sample).collect(), offsets.len() - 1);
        let average =
            |of: &dyn Fn(&Vector) -> f32| samples.iter().map(of).sum::<f32>() / count as f32;

        // The row of L⁻¹ for the pixel itself is its error, given the others.
        let moments = Moments::of(&samples).scaled(1.0 / count as f32);
        let factor = moments.cholesky(|variance| 1e-5 + 0.002 * variance);
        let weights = factor.weights(&std::array::from_fn(|index| f32::from(index == own)));
        let scale =
            average(&|sample| dot(sample, &weights).abs()).max(0.2) * DEGREES_OF_FREEDOM.sqrt();
        let weights = weights.map(|weight| weight / scale);

        Self {
            constant: -mean * weights.iter().sum::<f32>(),
            log_scale: -weights[own].ln(),
            taps: offsets.into_iter().zip(weights).collect(),
        }
    }

    /// The negative log-likelihood of a pixel, averaged over each quarter of a cell. Pixels are
    /// predicted both forwards and backwards, or outlines would be pushed one way.
    pub fn surprisal(&self, pixels: &Pixels, cell: Shape) -> f32x4 {
        let (greys, stride, corner) = (&pixels.greys[..], pixels.stride, pixels.corner(cell));
        let mut errors = [[f32x4::splat(self.constant); 2]; CELL_PX];
        for &(offset, weight) in &self.taps {
            for (row, [forwards, backwards]) in errors.iter_mut().enumerate() {
                *forwards += weight * load(greys, corner + row * stride + offset);
                *backwards += weight * load(greys, corner + row * stride - offset);
            }
        }
        let rows = errors.map(|[a, b]| ((1.0 + a * a) * (1.0 + b * b)).sqrt());
        let ([a, b, c, d], [e, f, g, h]) =
            ((rows[0] * rows[1]).to_array(), (rows[2] * rows[3]).to_array());
        let student =
            f32x4::from([a * b, c * d, e * f, g * h]).ln() * ((DEGREES_OF_FREEDOM + 1.0) / 2.0);
        student / 4.0 + self.log_scale
    }
}
