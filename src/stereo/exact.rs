//! The best linear discriminant between two slants, in closed form. Ours: it is what the paper's
//! training would reach with endless samples.

use super::moments::Moments;
use super::span::SPAN_DEG;
use crate::signal::lanes::dot;
use crate::signal::solvers::cholesky::Cholesky;
use crate::{Error, Result};
use ndarray::Array2;

/// Without noise the units' covariance is singular, and below this it is too nearly so.
pub const MIN_FANO: f32 = 0.01;

/// Keeps the noise of a unit that never responds above zero.
const LEAST_RESPONSE: f32 = 1e-6;

/// The noisy responses at several slants, taken to share their mean covariance Σ.
pub struct Pooled {
    /// μ of Eq 3.3: the mean response over the slants.
    centre: Vec<f32>,
    covariance: Cholesky,
}

/// A linear read-out of the responses A: w · A − bias.
pub struct ReadOut {
    weights: Vec<f32>,
    bias: f32,
}

impl ReadOut {
    /// Its value for one response of the population.
    pub fn read(&self, energies: &[f32]) -> f64 {
        (dot(&self.weights, energies) - self.bias).into()
    }
}

impl Pooled {
    /// From the noise-free moments at each slant. Noise adds `fano` × mean to each variance.
    pub fn new(slants: &[Moments], fano: f32) -> Result<Self> {
        let share = 1.0 / slants.len() as f32;
        let mean = |unit: usize| share * slants.iter().map(|at| at.mean[unit]).sum::<f32>();
        let centre: Vec<f32> = (0..slants[0].mean.len()).map(mean).collect();
        let mut covariance = Array2::zeros((centre.len(), centre.len()));
        for at in slants {
            covariance.scaled_add(share, &at.covariance);
        }
        for (unit, mean) in centre.iter().enumerate() {
            covariance[[unit, unit]] += fano * mean.max(LEAST_RESPONSE);
        }
        let covariance = Cholesky::new(covariance).ok_or_else(|| too_little_noise(fano))?;
        Ok(Self { centre, covariance })
    }

    /// Reads out the log-likelihood of mean response `high` over `low`, with w = Σ⁻¹ (high − low).
    pub fn discriminant(&self, low: &[f32], high: &[f32]) -> ReadOut {
        let change: Vec<f32> = low.iter().zip(high).map(|(low, high)| high - low).collect();
        let weights = self.covariance.solve(&change);
        ReadOut { bias: dot(&weights, low) + dot(&weights, &change) / 2.0, weights }
    }

    /// Reads out the log-likelihood of a mean response over the mean of them all.
    pub fn template(&self, mean: &[f32]) -> ReadOut {
        self.discriminant(&self.centre, mean)
    }
}

/// Eq 3.3 for the best discriminant between the two ends of a span, in 1/degree².
pub fn information(ends: &[Moments], fano: f32) -> Result<f64> {
    let change: Vec<f32> = ends[0].mean.iter().zip(&ends[1].mean).map(|(l, h)| h - l).collect();
    let weights = Pooled::new(ends, fano)?.covariance.solve(&change);
    Ok(f64::from(dot(&weights, &change)) / SPAN_DEG.powi(2))
}

/// Refuses a Fano factor at which the closed form has no reliable answer.
pub fn check_noise(fano: f32) -> Result<()> {
    if fano < MIN_FANO { Err(too_little_noise(fano)) } else { Ok(()) }
}

fn too_little_noise(fano: f32) -> Error {
    Error::Option(format!(
        "The exact method needs neural noise, and a Fano factor of {fano} is too little: the \
         units' covariance cannot be inverted. Raise fano (the least is {MIN_FANO}), or use the \
         method \"trained\", which works without noise."
    ))
}
