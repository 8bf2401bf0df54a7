//! A slant from one stereo pair at a known tilt. Ours: the paper bounds the error of such an
//! estimate, but makes none.
//!
//! The decoder's likelihood holds only for a patch like the one assumed. So its logarithm is divided
//! by the patch's misfit at the likeliest slant, as a quasi-likelihood is by its dispersion.

use super::covariance::Covariance;
use super::decoder::{Assumptions, Decoder, STEP_DEG};
use super::misfit::misfit;
use super::response::{Linear, Response};
use super::subunits::Subunits;

/// Past this misfit, an interval would take in most slants, and still be no sure guide. Our choice.
const MOST_MISFIT: f64 = 5.0;

/// What the population says about a slant, taking every slant as equally likely beforehand.
#[derive(Debug, Clone)]
pub struct Estimate {
    /// The mean of the distribution.
    pub slant_deg: f64,
    /// Its standard deviation.
    pub deviation_deg: f64,
    /// Its central 95%.
    pub interval_deg: [f64; 2],
    /// The slants considered.
    pub slants_deg: Vec<f64>,
    /// The probability per degree at each.
    pub density: Vec<f64>,
    /// How unlike the assumed plane and texture the patch is: seldom over 1 if it is as assumed.
    /// Above 1, the variance has been multiplied by about this.
    pub misfit: f64,
    /// Whether it is too unlike them to be read, or a lesion leaves nothing to read. All slants are
    /// then equally likely, and the interval is from −90° to 90°.
    pub declined: bool,
}

impl Estimate {
    /// Decodes the units' `response`, and tests the subunits' against what the decoder assumes.
    pub(crate) fn new(
        response: &Response,
        linear: &Linear,
        decoder: &Decoder,
        subunits: &Subunits,
    ) -> Self {
        let Assumptions { texture, viewing, fano, spared, .. } = decoder.assumed;
        let (slants_deg, logs) = decoder.decode(&response.binocular);
        let best =
            (0..logs.len()).fold(0, |best, at| if logs[at] > logs[best] { at } else { best });
        let assumed = Covariance::of_bands(subunits, &[0, 1], texture, &viewing, slants_deg[best]);
        let misfits = (0..2).filter(|&band| spared[band].any()).map(|band| {
            let responses = spared[band].responses(&linear[band]);
            misfit(responses.column(0), &spared[band].covariance(&assumed[band]), fano)
        });
        Self::from_logs(slants_deg, &logs, misfits.reduce(f32::max).map(f64::from))
    }

    /// From the log-likelihood at each slant, and the misfit that weakens it. There is none if no
    /// unit is read.
    fn from_logs(slants_deg: Vec<f64>, logs: &[f64], misfit: Option<f64>) -> Self {
        let (declined, misfit) =
            misfit.map_or((true, 0.0), |misfit| (misfit > MOST_MISFIT, misfit));
        let weight = if declined { 0.0 } else { misfit.max(1.0).recip() };
        let peak = logs.iter().copied().fold(f64::MIN, f64::max);
        let likelihood = |log: &f64| (weight * (log - peak)).exp();
        let sum: f64 = logs.iter().map(likelihood).sum();
        let shares: Vec<f64> = logs.iter().map(|log| likelihood(log) / sum).collect();
        let weighted = || slants_deg.iter().zip(&shares);
        let slant_deg: f64 = weighted().map(|(slant, share)| slant * share).sum();
        let variance: f64 =
            weighted().map(|(slant, share)| (slant - slant_deg).powi(2) * share).sum();
        let interval_deg = [0.025, 0.975].map(|quantile| {
            let mut below = 0.0;
            let crossing = weighted().find(|(_, share)| {
                below += *share;
                below >= quantile
            });
            crossing.map_or(slant_deg, |(slant, share)| {
                slant + STEP_DEG * (0.5 - (below - quantile) / share)
            })
        });
        Self {
            slant_deg,
            // Each slant stands for all those within half a step of it.
            deviation_deg: (variance + STEP_DEG.powi(2) / 12.0).sqrt(),
            interval_deg: if declined { [-90.0, 90.0] } else { interval_deg },
            density: shares.iter().map(|share| share / STEP_DEG).collect(),
            slants_deg,
            misfit,
            declined,
        }
    }
}
