//! The study: Fisher information about slant, binocular against monocular (Greenwald & Knill
//! 2009, sections 3.3 and 4).

use super::Model;
use super::covariance::Covariance;
use super::exact::{check_noise, information};
use super::moments::Moments;
use super::options::{FisherMethod, FisherOptions};
use super::population::Population;
use super::subunits::FIELD_PX;
use super::trained::{Sampler, Stopping, Training};
use crate::Result;
use crate::parameters::Options;
use crate::progress::Progress;
use rayon::prelude::*;

/// The information at a slant is that between the two slants half of this either side.
pub const SPAN_DEG: f64 = 5.0;

/// The information at one slant, in 1/degree², with the two bands' added.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Information {
    /// In the 916 binocular units.
    pub binocular: f64,
    /// In the 36 monocular units.
    pub monocular: f64,
}

impl Information {
    /// What the paper puts down to orientation disparity (section 4.1). It can be negative.
    pub fn disparity(&self) -> f64 {
        self.binocular - self.monocular
    }

    /// The mean of two.
    pub fn mean(self, other: Self) -> Self {
        Self {
            binocular: (self.binocular + other.binocular) / 2.0,
            monocular: (self.monocular + other.monocular) / 2.0,
        }
    }
}

/// The least standard deviation of an unbiased estimate: infinite without positive information.
pub fn deviation_deg(information: f64) -> f64 {
    if information > 0.0 { information.sqrt().recip() } else { f64::INFINITY }
}

/// One band's subunits at the lower and the higher slant of a span.
type Span = [Covariance; 2];

/// The information in each band's span, in closed form.
fn exact(populations: &[Population; 2], bands: &[Span], fano: f32) -> Result<Information> {
    let in_band = |span: &Span| {
        populations.each_ref().map(|population| {
            let moments = |side: usize| Moments::new(population, &span[side]);
            information(&rayon::join(|| moments(0), || moments(1)).into(), fano)
        })
    };
    let mut sum = Information::default();
    for [binocular, monocular] in bands.par_iter().map(in_band).collect::<Vec<_>>() {
        sum.binocular += binocular?;
        sum.monocular += monocular?;
    }
    Ok(sum)
}

/// The information in each band's span, by the paper's procedure. Bands take turns, so that only
/// one's samples are in memory.
fn trained(populations: &[Population; 2], bands: &[Span], training: Training) -> Information {
    let mut sum = Information::default();
    for (band, span) in (0..).zip(bands) {
        let samplers = span.each_ref().map(Sampler::new);
        let training = Training { seed: training.seed.wrapping_add(band), ..training };
        sum.binocular += training.information(&populations[0], &samplers);
        sum.monocular += training.information(&populations[1], &samplers);
    }
    sum
}

/// The spans about the opposite slant.
fn opposite(bands: &[Span]) -> Vec<Span> {
    bands.iter().map(|[low, high]| [high.at_opposite_slant(), low.at_opposite_slant()]).collect()
}

impl Model {
    /// The information at each of the options' slants.
    pub fn fisher(
        &mut self,
        options: &FisherOptions,
        progress: Progress,
    ) -> Result<Vec<Information>> {
        options.validate()?;
        let (viewing, slants) = (options.viewing(), &options.slants);
        viewing.check_slants(slants, SPAN_DEG / 2.0, FIELD_PX)?;
        if options.method == FisherMethod::Exact {
            check_noise(options.fano)?;
        }
        let subunits = self.subunits(options.orientation_width);
        let populations = [Population::binocular(), Population::monocular()];

        // A slant and its opposite share their covariances, so they are worked out together.
        let mut found: Vec<(f64, Information)> = Vec::new();
        let lookup = |found: &[(f64, Information)], slant: f64| {
            found.iter().find(|(at, _)| *at == slant).map(|(_, information)| *information)
        };
        for &slant in slants {
            if lookup(&found, slant).is_some() {
                continue;
            }
            let done = slants.iter().filter(|&&slant| lookup(&found, slant).is_some()).count();
            let share = done as f32 / slants.len() as f32;
            progress("covariances", share);
            let at = |side: f64| {
                let steepness = slant.abs() + side * SPAN_DEG / 2.0;
                Covariance::of_bands(subunits, &[0, 1], options.texture, &viewing, steepness)
            };
            let (low, high) = rayon::join(|| at(-1.0), || at(1.0));
            let bands: Vec<Span> = low.into_iter().zip(high).map(Span::from).collect();
            let measure = |slant: f64| {
                let bands = if slant < 0.0 { opposite(&bands) } else { bands.clone() };
                let information = match options.method {
                    FisherMethod::Exact => exact(&populations, &bands, options.fano)?,
                    FisherMethod::Trained => {
                        trained(&populations, &bands, training(options, slant))
                    }
                };
                Ok((slant, information))
            };
            progress("discriminants", share);
            let both = slant != 0.0 && (options.average_signs || slants.contains(&-slant));
            let signed = &[slant, -slant][..1 + usize::from(both)];
            let measured: Vec<Result<_>> = match options.method {
                FisherMethod::Exact => signed.par_iter().map(|&slant| measure(slant)).collect(),
                FisherMethod::Trained => signed.iter().map(|&slant| measure(slant)).collect(),
            };
            found.extend(measured.into_iter().collect::<Result<Vec<_>>>()?);
        }
        let at = |slant: f64| lookup(&found, slant).unwrap_or_default();
        let result = |&s: &f64| if options.average_signs { at(s).mean(at(-s)) } else { at(s) };
        Ok(slants.iter().map(result).collect())
    }
}

/// Each slant has textures of its own, whichever other slants are asked for.
fn training(options: &FisherOptions, slant_deg: f64) -> Training {
    let hundredths = (100.0 * (slant_deg + 90.0)).round() as u32;
    let seed = options.seed.wrapping_mul(0x9E37_79B9).wrapping_add(2 * hundredths);
    Training {
        fano: options.fano,
        samples: options.samples,
        seed,
        stopping: Stopping::SQUARED_ERROR,
    }
}
