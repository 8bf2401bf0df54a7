//! One way to read Greenwald & Knill 2009, and the information that follows from it.

use crate::rendering::Rendering;
use cortexture::stereo::covariance::Covariance;
use cortexture::stereo::exact;
use cortexture::stereo::fisher::{Information, SPAN_DEG};
use cortexture::stereo::moments::Moments;
use cortexture::stereo::population::{LEFT_STEP_DEG, Population};
use cortexture::stereo::subunits::{BANDS, PIXELS, SUBUNITS, Subunits, envelope_px};
use cortexture::stereo::trained::{Sampler, Stopping, Training};
use ndarray::{Array2, Axis, concatenate, s};

/// The choices that the paper leaves open.
#[derive(Clone, Copy)]
pub struct Reading {
    /// The full orientation bandwidth at half amplitude.
    pub width_deg: f64,
    /// The full frequency bandwidth at half amplitude.
    pub octaves: f64,
    /// The stripes of the subunit labelled 0°, where the list of pairs has its seam.
    pub seam_deg: f64,
    /// Whether there are units that pair orientations across the seam as well.
    pub across_seam: bool,
    /// Whether both bands share one normalising pool.
    pub shared_pool: bool,
    /// What each band's information counts for.
    pub band_weights: [f64; 2],
    /// How far to the right of fixation each eye's fields are centred.
    pub offsets_px: [f64; 2],
    /// Whether the tilts called 0° and 90° are exchanged.
    pub tilts_exchanged: bool,
    pub rendering: Rendering,
    pub stopping: Stopping,
}

impl Reading {
    /// The library's.
    pub const OURS: Self = Self {
        width_deg: 28.0,
        octaves: 1.0,
        seam_deg: 0.0,
        across_seam: false,
        shared_pool: false,
        band_weights: [1.0, 1.0],
        offsets_px: [0.0, 0.0],
        tilts_exchanged: false,
        rendering: Rendering::Point,
        stopping: Stopping::SQUARED_ERROR,
    };

    /// In closed form at a Fano factor of 0.3, averaged over the slant and its negative.
    pub fn exact(&self, tilt_deg: f64, slant_deg: f64) -> Information {
        let [positive, negative] = [slant_deg, -slant_deg].map(|slant_deg| {
            let ends = self.span(tilt_deg, slant_deg);
            let [binocular, monocular] = [self.binocular(), Population::monocular()].map(|units| {
                self.sum_bands(&units, |population| {
                    let moments = ends.each_ref().map(|end| Moments::new(population, end));
                    exact::information(&moments, 0.3).expect("enough noise")
                })
            });
            Information { binocular, monocular }
        });
        positive.mean(negative)
    }

    /// In the binocular units at a tilt of 90°, by the paper's training at its sample size.
    pub fn trained(&self, slant_deg: f64, fano: f32) -> f64 {
        let samplers = self.span(90.0, slant_deg).each_ref().map(Sampler::new);
        let training = Training { fano, samples: 10_000, seed: 1, stopping: self.stopping };
        self.sum_bands(&self.binocular(), |population| training.information(population, &samplers))
    }

    fn binocular(&self) -> Population {
        let mut population = Population::binocular();
        if self.across_seam {
            let lefts = 180 / LEFT_STEP_DEG;
            let pairs = (0..lefts).flat_map(|left| (0..2 * lefts).map(move |right| (left, right)));
            let beyond = pairs.filter(|(left, right)| (2 * left).abs_diff(*right) >= 20);
            population.units.extend(beyond.map(|(left, right)| [left, lefts + right]));
        }
        population
    }

    /// Wires the units to each band in turn, among the subunits of both.
    fn sum_bands(&self, units: &Population, measure: impl Fn(&Population) -> f64) -> f64 {
        let in_band = |band: usize| {
            let bands = if self.shared_pool { vec![band, 1 - band] } else { vec![band] };
            let mut population =
                Population { inputs: vec![], pool: vec![], units: units.units.clone() };
            let half = units.inputs.len() / 2;
            for (inputs, pool) in units.inputs.chunks(half).zip(units.pool.chunks(half)) {
                for band in &bands {
                    population.inputs.extend(inputs.iter().map(|input| band * SUBUNITS + input));
                    population.pool.extend(pool.iter().map(|weight| weight / bands.len() as f32));
                }
            }
            measure(&population)
        };
        self.band_weights[0] * in_band(0) + self.band_weights[1] * in_band(1)
    }

    /// The covariance of both bands' subunits, at each end of the span about a slant.
    fn span(&self, tilt_deg: f64, slant_deg: f64) -> [Covariance; 2] {
        let tilt_deg = if self.tilts_exchanged { 90.0 - tilt_deg } else { tilt_deg };
        let share = (self.octaves.exp2() - 1.0) / (self.octaves.exp2() + 1.0);
        let envelope = |frequency| {
            let (across_px, along_px) = envelope_px(frequency, self.width_deg);
            (across_px / (3.0 * share), along_px)
        };
        let subunits = Subunits::with(envelope, self.seam_deg);
        let filter = |pixels: &Array2<f32>| {
            let eyes =
                [0, PIXELS].map(|first| pixels.slice(s![first..first + PIXELS, ..]).to_owned());
            // Equal gain at each band's own frequency, which matters only in a shared pool.
            let [low, high] =
                [0, 1].map(|band| subunits.respond(band, &eyes) * BANDS[band].powi(2) as f32);
            concatenate![Axis(0), low, high]
        };
        [-0.5, 0.5].map(|side| {
            let pixels = self.rendering.pixel_covariance(
                tilt_deg,
                slant_deg + side * SPAN_DEG,
                self.offsets_px,
            );
            Covariance(filter(&filter(&pixels).reversed_axes()))
        })
    }
}
