//! A slant from one stereo pair at a known tilt. Ours: the paper bounds the error of such an
//! estimate, but makes none.
//!
//! A discriminant like the paper's weighs the evidence for one slant against its neighbour.
//! Adding such verdicts along the range of slants gives a quasi-likelihood. It has the right
//! shape near the true slant, but far from it the discriminants mislead and raise false peaks. So
//! the height of each peak comes from a coarser read-out, which compares all slants at once.
//!
//! That holds only for a patch like the one assumed. So the log-likelihood is divided by the
//! patch's [`misfit`] at the likeliest slant, as a quasi-likelihood is by its dispersion.

use super::Model;
use super::covariance::Covariance;
use super::exact::{MIN_FANO, Pooled, ReadOut};
use super::geometry::Viewing;
use super::lesion::{Spared, StereoLesion};
use super::misfit::misfit;
use super::moments::Moments;
use super::options::SlantOptions;
use super::population::Population;
use super::subunits::{FIELD_PX, Subunits};
use super::texture::Texture;
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::threads::parallel;
use crate::{Error, Plane, Result};

/// The steepest slant that is considered: just past the paper's 85° (section 3.2).
const STEEPEST_DEG: f64 = 86.0;
/// The spans on each side of the central one. They are equal in [`stretched`] slant.
const SPANS: usize = 20;
/// The step between the slants at which the likelihood is worked out.
const STEP_DEG: f64 = 0.25;
/// Past this misfit, an interval would take in most slants, and still be no sure guide.
const MOST_MISFIT: f64 = 5.0;

/// Slant on a scale along which the images change at a steady rate: a span is 9° wide on a
/// surface that faces the eyes, and under 2° at a slant of 80°.
fn stretched(slant_deg: f64) -> f64 {
    slant_deg.to_radians().tan().asinh()
}

fn unstretched_deg(stretched: f64) -> f64 {
    stretched.sinh().atan().to_degrees()
}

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
    /// Whether it is too unlike them to be read, or a lesion leaves nothing to read.
    /// All slants are then equally likely, and the
    /// interval is from −90° to 90°.
    pub declined: bool,
}

/// What a decoder depends on: texture, viewing, orientation bandwidth, Fano factor, and the
/// subunits of each band that reach it.
pub(super) type Key = (Texture, Viewing, f64, f32, [Spared; 2]);

pub(super) struct Decoder {
    /// A band that is wholly silent has none.
    bands: [Option<BandDecoder>; 2],
    /// The width of a span, in stretched slant.
    span: f64,
}

/// Spans are listed from the lowest.
struct BandDecoder {
    /// For each span: its higher end against its lower.
    local: Vec<ReadOut>,
    /// For each span: its middle against all slants.
    global: Vec<ReadOut>,
}

impl BandDecoder {
    /// From the moments at the ends of the spans.
    fn new(ends: &[Moments], fano: f32) -> Result<Self> {
        let local = |span: &[Moments]| {
            Ok(Pooled::new(span, fano)?.discriminant(&span[0].mean, &span[1].mean))
        };
        let local = parallel::map(ends.len() - 1, &|at| local(&ends[at..at + 2]));
        let all = Pooled::new(ends, fano)?;
        let global = |span: &[Moments]| {
            let middle =
                span[0].mean.iter().zip(&span[1].mean).map(|(low, high)| (low + high) / 2.0);
            all.template(&middle.collect::<Vec<_>>())
        };
        Ok(Self {
            local: local.into_iter().collect::<Result<_>>()?,
            global: ends.windows(2).map(global).collect(),
        })
    }
}

impl Decoder {
    fn new(
        subunits: &Subunits,
        (texture, viewing, _, fano, spared): Key,
        progress: Progress,
    ) -> Result<Self> {
        let steepest = stretched(STEEPEST_DEG.min(viewing.horizon_limit_deg(FIELD_PX)));
        let span = steepest / (SPANS as f64 + 0.5);
        progress("covariances", 0.0);
        let at = |end: usize| {
            let slant_deg = unstretched_deg((end as f64 + 0.5) * span);
            Covariance::of_bands(subunits, &[0, 1], texture, &viewing, slant_deg)
        };
        let positive = parallel::map(SPANS + 1, &at);
        let population = Population::binocular();
        let [low, high] = [0, 1].map(|band| {
            progress("discriminants", (1 + band) as f32 / 3.0);
            if !spared[band].any() {
                return Ok(None);
            }
            let negative = positive.iter().rev().map(|bands| bands[band].at_opposite_slant());
            let all: Vec<_> =
                negative.chain(positive.iter().map(|bands| bands[band].clone())).collect();
            let moments =
                |end: usize| Moments::new(&population, &spared[band].covariance(&all[end]));
            BandDecoder::new(&parallel::map(all.len(), &moments), fano).map(Some)
        });
        Ok(Self { bands: [low?, high?], span })
    }

    /// The slants considered, and the log-likelihood of each.
    fn decode(&self, energies: &[Vec<f32>; 2]) -> (Vec<f64>, Vec<f64>) {
        // Both bands' read-outs, added, and interpolated to any number of spans from the lowest.
        let profile = |of: fn(&BandDecoder) -> &[ReadOut]| {
            let mut values = vec![0.0; 2 * SPANS + 1];
            for (band, energies) in self.bands.iter().zip(energies) {
                let read_outs = values.iter_mut().zip(band.iter().flat_map(of));
                read_outs.for_each(|(value, read_out)| *value += read_out.read(energies));
            }
            move |place: f64| {
                let below = (place as usize).min(values.len() - 2);
                values[below] + (values[below + 1] - values[below]) * (place - below as f64)
            }
        };
        let (gain_per_span, overall) = (profile(|band| &band.local), profile(|band| &band.global));
        let steps = (unstretched_deg(SPANS as f64 * self.span) / STEP_DEG) as i32;
        let slants_deg: Vec<f64> =
            (-steps..=steps).map(|step| f64::from(step) * STEP_DEG).collect();
        let place = |step: usize| SPANS as f64 + stretched(slants_deg[step]) / self.span;
        let mut logs = vec![0.0; slants_deg.len()];
        for step in 1..logs.len() {
            let (from, to) = (place(step - 1), place(step));
            logs[step] = logs[step - 1] + gain_per_span((from + to) / 2.0) * (to - from);
        }
        set_peaks(&mut logs, |step| overall(place(step)));
        (slants_deg, logs)
    }
}

/// Shifts each hill of a curve, from valley to valley, so that its peak is at `height(peak)`.
fn set_peaks(curve: &mut [f64], height: impl Fn(usize) -> f64) {
    let mut start = 0;
    while start < curve.len() {
        let last_while = |from: usize, rising: bool| {
            from + curve[from..].windows(2).take_while(|pair| (pair[1] > pair[0]) == rising).count()
        };
        let peak = last_while(start, true);
        let (end, shift) = (last_while(peak, false) + 1, height(peak) - curve[peak]);
        curve[start..end].iter_mut().for_each(|value| *value += shift);
        start = end;
    }
}

impl Estimate {
    /// From the log-likelihood at each slant, and the misfit that weakens it. There is none if no
    /// unit is read.
    fn from_logs(slants_deg: Vec<f64>, logs: &[f64], misfit: Option<f64>) -> Self {
        let (declined, misfit) =
            misfit.map_or((true, 0.0), |misfit| (misfit > MOST_MISFIT, misfit));
        let trust = if declined { 0.0 } else { misfit.max(1.0).recip() };
        let peak = logs.iter().copied().fold(f64::MIN, f64::max);
        let likelihood = |log: &f64| (trust * (log - peak)).exp();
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

impl Model {
    /// The slant of the surface at fixation, given its tilt and its class of texture.
    pub fn estimate(
        &mut self,
        pair: [&Plane; 2],
        options: &SlantOptions,
        progress: Progress,
    ) -> Result<Estimate> {
        options.validate()?;
        let (response, linear) = self.respond_at(pair, &options.fixation())?;
        if response.blank.contains(&true) {
            return Err(Error::Input(
                "There is no texture at the point of fixation, so nothing shows the slant. \
                 Look at a textured part of the images."
                    .into(),
            ));
        }
        // Noise-free responses are read with the discriminants for the least noise there can be.
        let (width_deg, fano) = (options.orientation_width, options.fano.max(MIN_FANO));
        let spared = [0, 1].map(|band| self.lesion.read(band));
        let key =
            (options.texture, options.texture.seen_as(options.viewing()), width_deg, fano, spared);
        let subunits = self.subunits.get(width_deg, || Subunits::new(width_deg));
        let decoder = self.decoders[usize::from(self.lesion != StereoLesion::default())]
            .get(key, || Decoder::new(subunits, key, progress));
        let (slants_deg, logs) =
            decoder.as_ref().map_err(Error::clone)?.decode(&response.binocular);

        let best =
            (0..logs.len()).fold(0, |best, at| if logs[at] > logs[best] { at } else { best });
        let assumed = Covariance::of_bands(subunits, &[0, 1], key.0, &key.1, slants_deg[best]);
        let misfits = (0..2).filter(|&band| spared[band].any()).map(|band| {
            let responses = spared[band].responses(&linear[band]);
            misfit(responses.column(0), &spared[band].covariance(&assumed[band]), fano)
        });
        Ok(Estimate::from_logs(slants_deg, &logs, misfits.reduce(f32::max).map(f64::from)))
    }
}
