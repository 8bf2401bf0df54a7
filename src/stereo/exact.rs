//! The best linear discriminant between two slants, in closed form. Ours: it is what the paper's
//! training would reach with endless samples.

use super::moments::Moments;
use super::span::SPAN_DEG;
use crate::signal::lanes::dot;
use crate::signal::solvers::cholesky::Cholesky;
use crate::signal::solvers::ridged::Ridged;
use crate::{Error, Result};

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
    /// The log-likelihood of a span's higher end over its lower, with their mean covariance.
    pub fn of_span(ends: &[Moments], fano: f32) -> Result<Self> {
        Ok(Self::between(&ends[0].mean, &ends[1].mean, span_weights(ends, fano)?))
    }

    /// It is 0 halfway from one mean response to the other.
    fn between(low: &[f32], high: &[f32], weights: Vec<f32>) -> Self {
        Self { bias: dot(&weights, low) + dot(&weights, &change(low, high)) / 2.0, weights }
    }

    /// Its value for one response of the population.
    pub fn read(&self, energies: &[f32]) -> f64 {
        (dot(&self.weights, energies) - self.bias).into()
    }
}

impl Pooled {
    /// From the noise-free moments at each slant.
    pub fn new(slants: &[Moments], fano: f32) -> Result<Self> {
        let covariance = noisy(slants, fano).factorise().ok_or_else(|| too_little_noise(fano))?;
        Ok(Self { centre: centre(slants), covariance })
    }

    /// Reads out the log-likelihood of mean response `high` over `low`, with w = Σ⁻¹ (high − low).
    pub fn discriminant(&self, low: &[f32], high: &[f32]) -> ReadOut {
        ReadOut::between(low, high, self.covariance.solve(&change(low, high)))
    }

    /// Reads out the log-likelihood of a mean response over the mean of them all.
    pub fn template(&self, mean: &[f32]) -> ReadOut {
        self.discriminant(&self.centre, mean)
    }
}

/// Eq 3.3 for the best discriminant between the two ends of a span, in 1/degree².
pub fn information(ends: &[Moments], fano: f32) -> Result<f64> {
    let change = change(&ends[0].mean, &ends[1].mean);
    Ok(f64::from(dot(&span_weights(ends, fano)?, &change)) / SPAN_DEG.powi(2))
}

/// w = Σ⁻¹ (high − low), for the two ends of a span.
fn span_weights(ends: &[Moments], fano: f32) -> Result<Vec<f32>> {
    let change = change(&ends[0].mean, &ends[1].mean);
    noisy(ends, fano).solve(&change).ok_or_else(|| too_little_noise(fano))
}

/// Σ: the slants' mean covariance. Noise adds `fano` × mean to each variance.
fn noisy(slants: &[Moments], fano: f32) -> Ridged<'_> {
    let ridge = centre(slants).iter().map(|mean| fano * mean.max(LEAST_RESPONSE)).collect();
    Ridged { matrices: slants.iter().map(|at| &at.covariance).collect(), ridge }
}

fn centre(slants: &[Moments]) -> Vec<f32> {
    let mean = |unit| slants.iter().map(|at| at.mean[unit]).sum::<f32>() / slants.len() as f32;
    (0..slants[0].mean.len()).map(mean).collect()
}

fn change(low: &[f32], high: &[f32]) -> Vec<f32> {
    low.iter().zip(high).map(|(low, high)| high - low).collect()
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
