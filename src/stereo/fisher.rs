//! The study: Fisher information about slant, binocular against monocular (Greenwald & Knill
//! 2009, sections 3.3 and 4).

use super::Model;
use super::covariance::Covariance;
use super::exact::{check_noise, information};
use super::moments::Moments;
use super::options::{FisherMethod, FisherOptions};
use super::population::Population;
use super::subunits::{BANDS, FIELD_PX, Subunits};
use super::trained::{Sampler, Stopping, Training};
use crate::Result;
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::threads::parallel;

/// The information at a slant is that between the two slants half of this either side.
pub const SPAN_DEG: f64 = 5.0;
/// Pairs of opposite slants between two progress reports: enough that threads seldom wait.
const PAIRS_AT_ONCE: usize = 3;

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

/// One band's subunits at the lower and the higher slant of a span.
type Span = [Covariance; 2];

/// One band's part of the study at one slant.
struct Task {
    slant_deg: f64,
    band: usize,
    span: Span,
}

impl Task {
    fn run(&self, options: &FisherOptions) -> Result<Information> {
        let populations = [Population::binocular(), Population::monocular()];
        let [binocular, monocular] = match options.method {
            FisherMethod::Exact => populations.map(|population| {
                let moments = |end: usize| Moments::new(&population, &self.span[end]);
                information(&parallel::map(2, &moments), options.fano)
            }),
            FisherMethod::Trained => {
                let (training, samplers) =
                    (self.training(options), self.span.each_ref().map(Sampler::new));
                populations.map(|population| Ok(training.information(&population, &samplers)))
            }
        };
        Ok(Information { binocular: binocular?, monocular: monocular? })
    }

    /// Each task has textures of its own, whichever other slants are asked for.
    fn training(&self, options: &FisherOptions) -> Training {
        let number = 2 * (100.0 * (self.slant_deg + 90.0)).round() as u32 + self.band as u32;
        let seed = options.seed.wrapping_mul(0x9E37_79B9).wrapping_add(number);
        Training {
            fano: options.fano,
            samples: options.samples,
            seed,
            stopping: Stopping::SQUARED_ERROR,
        }
    }
}

/// The tasks at a slant and, if `slants_deg` has it, its opposite. They share their covariances.
fn tasks(subunits: &Subunits, options: &FisherOptions, slants_deg: &[f64]) -> Vec<Task> {
    let end = |end: usize| {
        let slant_deg = slants_deg[0].abs() + (end as f64 - 0.5) * SPAN_DEG;
        Covariance::of_bands(subunits, &[0, 1], options.texture, &options.viewing(), slant_deg)
    };
    let ends = parallel::map(2, &end);
    let (low, high) = (&ends[0], &ends[1]);
    let task = |slant_deg: f64, band: usize| {
        let span = if slant_deg < 0.0 {
            [high[band].at_opposite_slant(), low[band].at_opposite_slant()]
        } else {
            [low[band].clone(), high[band].clone()]
        };
        Task { slant_deg, band, span }
    };
    slants_deg.iter().flat_map(|&slant_deg| [task(slant_deg, 0), task(slant_deg, 1)]).collect()
}

/// Each slant that must be measured, once, and next to its opposite.
fn slants_to_measure(options: &FisherOptions) -> Vec<f64> {
    let mut slants = Vec::new();
    for slant in options.slants.iter().flat_map(|&slant| [slant, -slant]) {
        if (options.average_signs || options.slants.contains(&slant)) && !slants.contains(&slant) {
            slants.push(slant);
        }
    }
    slants
}

impl Model {
    /// The information at each of the options' slants.
    pub fn fisher(
        &mut self,
        options: &FisherOptions,
        progress: Progress,
    ) -> Result<Vec<Information>> {
        options.validate()?;
        options.viewing().check_slants(&options.slants, SPAN_DEG / 2.0, FIELD_PX)?;
        let exact = options.method == FisherMethod::Exact;
        if exact {
            check_noise(options.fano)?;
        }
        let (subunits, slants) =
            (self.subunits(options.orientation_width), slants_to_measure(options));
        let mut found: Vec<(f64, Information)> = Vec::new();
        let share = |tasks_done: usize| tasks_done as f32 / (BANDS.len() * slants.len()) as f32;
        let pairs: Vec<&[f64]> = slants.chunk_by(|a, b| *a == -b).collect();
        for pairs in pairs.chunks(if exact { PAIRS_AT_ONCE } else { 1 }) {
            progress("covariances", share(found.len()));
            let tasks = parallel::map(pairs.len(), &|at| tasks(subunits, options, pairs[at]));
            let tasks: Vec<Task> = tasks.into_iter().flatten().collect();
            // Training has threads of its own, and takes turns so that one set of samples is held.
            for batch in tasks.chunks(if exact { tasks.len() } else { 1 }) {
                progress("discriminants", share(found.len()));
                let results = parallel::map(batch.len(), &|at| batch[at].run(options));
                for (task, result) in batch.iter().zip(results) {
                    found.push((task.slant_deg, result?));
                }
            }
        }
        let at = |slant: f64| {
            let bands = || found.iter().filter(|(at, _)| *at == slant).map(|(_, band)| band);
            Information {
                binocular: bands().map(|band| band.binocular).sum(),
                monocular: bands().map(|band| band.monocular).sum(),
            }
        };
        let result = |&s: &f64| if options.average_signs { at(s).mean(at(-s)) } else { at(s) };
        Ok(options.slants.iter().map(result).collect())
    }
}
