//! Whether a pair looks as the slant read-out assumes: a Monte Carlo test of the subunits. Ours.
//!
//! On a plane of the assumed texture, tilt and slant, a band's subunits are jointly Gaussian with
//! a known [`Covariance`]. Another texture, a bend, a wrong tilt or eyes that look at different
//! places all leave a part of the responses that this distribution cannot explain.

use super::covariance::Covariance;
use super::population::Population;
use super::trained::Sampler;
use crate::signal::lanes::dot;
use crate::signal::random::seeded;
use crate::signal::solvers::cholesky::Cholesky;
use ndarray::{Array2, ArrayView1};

/// How many responses to the assumed texture are drawn for comparison.
const DRAWS: usize = 100;

/// The share of one band's `responses` that `assumed` leaves unexplained, over the share that 95%
/// of its own responses stay under. Contrast makes no difference.
///
/// Only what the units could see should count, so the fit allows each subunit the variance that
/// their noise hides.
pub fn misfit(responses: ArrayView1<f32>, assumed: &Covariance, fano: f32) -> f32 {
    let Population { inputs, units, .. } = Population::binocular();
    let (count, Covariance(all)) = (inputs.len(), assumed);
    let variance = inputs.iter().map(|&at| all[[at, at]]).sum::<f32>() / count as f32;
    // By Eq 3.1, each unit that a subunit feeds holds 1 / (2 · fano) of information about it.
    let units_fed = (4 * units.len()) as f32 / count as f32;
    let hidden = 2.0 * fano / units_fed;
    let entry = |(i, j): (usize, usize)| {
        all[[inputs[i], inputs[j]]] / variance + if i == j { hidden } else { 0.0 }
    };
    let Some(noisy) = Cholesky::new(Array2::from_shape_fn((count, count), entry)) else {
        return f32::INFINITY;
    };
    // The best fit to x leaves hidden · (covariance + hidden)⁻¹ x. The factor cancels below.
    let unexplained = |responses: ArrayView1<f32>| {
        let observed: Vec<f32> = inputs.iter().map(|&at| responses[at]).collect();
        let residual = noisy.solve(&observed);
        dot(&residual, &residual) / dot(&observed, &observed).max(f32::MIN_POSITIVE)
    };
    let drawn = Sampler::new(assumed).draw(DRAWS, &mut seeded(0, 0));
    let mut usual: Vec<f32> = drawn.columns().into_iter().map(unexplained).collect();
    usual.sort_by(f32::total_cmp);
    unexplained(responses) / usual[DRAWS * 95 / 100 - 1]
}
