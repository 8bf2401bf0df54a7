//! The study: Fisher information about slant, binocular against monocular (Greenwald & Knill
//! 2009, sections 3.3 and 4).

use super::exact::{self, check_noise};
use super::moments::Moments;
use super::options::{FisherMethod, FisherOptions};
use super::population::Population;
use super::span::{self, Span};
use super::subunits::FIELD_PX;
use super::trained::{Sampler, Stopping, Training};
use crate::Result;
use crate::parameters::Options;
use crate::signal::threads::parallel;

crate::released!(fisher);

/// The information at one slant, in 1/degree², with the two bands' added.
#[derive(Debug, Clone, Copy, PartialEq)]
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

/// Refuses options out of range, slants past the horizon, and too little noise for the closed form.
pub(crate) fn check(options: &FisherOptions) -> Result<()> {
    options.validate()?;
    options.viewing().check_slants(&options.slants, span::SPAN_DEG / 2.0, FIELD_PX)?;
    if options.method == FisherMethod::Exact { check_noise(options.fano) } else { Ok(()) }
}

/// Each slant that must be measured, once, and next to its opposite.
pub(crate) fn slants_to_measure(options: &FisherOptions) -> Vec<f64> {
    let mut slants = Vec::new();
    for slant in options.slants.iter().flat_map(|&slant| [slant, -slant]) {
        if (options.average_signs || options.slants.contains(&slant)) && !slants.contains(&slant) {
            slants.push(slant);
        }
    }
    slants
}

/// Eq 3.3 over one band's span, for the binocular and for the monocular units.
pub(crate) fn of_span(span: &Span, options: &FisherOptions) -> Result<Information> {
    let populations = [Population::binocular(), Population::monocular()];
    let [binocular, monocular] = match options.method {
        FisherMethod::Exact => populations.map(|population| {
            let moments = |end: usize| Moments::new(&population, &span.ends[end]);
            exact::information(&parallel::map(2, &moments), options.fano)
        }),
        FisherMethod::Trained => {
            let (training, samplers) =
                (training(span, options), span.ends.each_ref().map(Sampler::new));
            populations.map(|population| Ok(training.information(&population, &samplers)))
        }
    };
    Ok(Information { binocular: binocular?, monocular: monocular? })
}

/// Each span has textures of its own, whichever other slants are asked for.
fn training(span: &Span, options: &FisherOptions) -> Training {
    let number = 2 * (100.0 * (span.slant_deg + 90.0)).round() as u32 + span.band as u32;
    let seed = options.seed.wrapping_mul(0x9E37_79B9).wrapping_add(number);
    Training {
        fano: options.fano,
        samples: options.samples,
        seed,
        stopping: Stopping::SQUARED_ERROR,
    }
}

/// The information at each of the options' slants, from that in each band at each measured slant.
pub(crate) fn summed_over_bands(
    bands: &[(f64, Information)],
    options: &FisherOptions,
) -> Vec<Information> {
    let at = |slant: f64| {
        let bands = || bands.iter().filter(|(at, _)| *at == slant).map(|(_, band)| band);
        Information {
            binocular: bands().map(|band| band.binocular).sum(),
            monocular: bands().map(|band| band.monocular).sum(),
        }
    };
    let result = |&s: &f64| if options.average_signs { at(s).mean(at(-s)) } else { at(s) };
    options.slants.iter().map(result).collect()
}
