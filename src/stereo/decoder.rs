//! The likelihood of each slant, given the binocular units' response. Ours.
//!
//! A discriminant like the paper's weighs the evidence for one slant against its neighbour.
//! Adding such verdicts along the range of slants gives a quasi-likelihood. It has the right
//! shape near the true slant, but far from it the discriminants mislead and raise false peaks. So
//! the height of each peak comes from a coarser read-out, which compares all slants at once.

use super::covariance::Covariance;
use super::exact::{MIN_FANO, Pooled, ReadOut};
use super::geometry::Viewing;
use super::lesion::{Spared, StereoLesion};
use super::moments::Moments;
use super::options::SlantOptions;
use super::population::Population;
use super::subunits::{FIELD_PX, Subunits};
use super::texture::Texture;
use crate::Result;
use crate::signal::threads::parallel;

/// The steepest slant that is considered: just past the paper's 85° (section 3.2).
const STEEPEST_DEG: f64 = 86.0;
/// The spans on each side of the central one. They are equal in [`stretched`] slant.
const SPANS: usize = 20;
/// The step between the slants at which the likelihood is worked out.
pub const STEP_DEG: f64 = 0.25;

/// Slant on a scale along which the images change at a steady rate: a span is 9° wide on a
/// surface that faces the eyes, and under 2° at a slant of 80°.
fn stretched(slant_deg: f64) -> f64 {
    slant_deg.to_radians().tan().asinh()
}

fn unstretched_deg(stretched: f64) -> f64 {
    stretched.sinh().atan().to_degrees()
}

/// All that a decoder depends on.
#[derive(Clone, Copy, PartialEq)]
pub struct Assumptions {
    pub texture: Texture,
    pub viewing: Viewing,
    pub width_deg: f64,
    pub fano: f32,
    /// The subunits of each band that reach it.
    pub spared: [Spared; 2],
}

/// Both bands' covariances at the upper end of each span, from the central one up.
pub type Covariances = Vec<Vec<Covariance>>;

impl Assumptions {
    pub fn new(options: &SlantOptions, lesion: &StereoLesion) -> Self {
        Self {
            texture: options.texture,
            viewing: options.texture.canonical(options.viewing()),
            width_deg: options.orientation_width,
            // Noise-free responses are read with the discriminants for the least noise there can be.
            fano: options.fano.max(MIN_FANO),
            spared: [0, 1].map(|band| lesion.read(band)),
        }
    }

    /// The width of a span, in stretched slant.
    fn span(&self) -> f64 {
        stretched(STEEPEST_DEG.min(self.viewing.horizon_limit_deg(FIELD_PX))) / (SPANS as f64 + 0.5)
    }

    /// They depend on neither the noise nor a lesion.
    pub fn covariances(&self, subunits: &Subunits) -> Covariances {
        parallel::map(SPANS + 1, &|end| {
            let slant_deg = unstretched_deg((end as f64 + 0.5) * self.span());
            Covariance::of_bands(subunits, &[0, 1], self.texture, &self.viewing, slant_deg)
        })
    }

    /// One band's discriminants. A band that is wholly silent has none.
    pub fn discriminants(
        &self,
        positive: &Covariances,
        band: usize,
    ) -> Result<Option<BandDecoder>> {
        let (population, spared) = (Population::binocular(), &self.spared[band]);
        if !spared.any() {
            return Ok(None);
        }
        let negative = positive.iter().rev().map(|bands| bands[band].at_opposite_slant());
        let all: Vec<_> =
            negative.chain(positive.iter().map(|bands| bands[band].clone())).collect();
        let moments = |end: usize| Moments::new(&population, &spared.covariance(&all[end]));
        BandDecoder::new(&parallel::map(all.len(), &moments), self.fano).map(Some)
    }
}

pub struct Decoder {
    pub assumed: Assumptions,
    pub bands: [Option<BandDecoder>; 2],
}

/// Spans are listed from the lowest.
pub struct BandDecoder {
    /// For each span: its higher end against its lower.
    local: Vec<ReadOut>,
    /// For each span: its middle against all slants.
    global: Vec<ReadOut>,
}

impl BandDecoder {
    /// From the moments at the ends of the spans.
    fn new(ends: &[Moments], fano: f32) -> Result<Self> {
        let local = parallel::map(ends.len() - 1, &|at| ReadOut::of_span(&ends[at..at + 2], fano));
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
    /// The slants considered, and the log-likelihood of each.
    pub fn decode(&self, energies: &[Vec<f32>; 2]) -> (Vec<f64>, Vec<f64>) {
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
        let span = self.assumed.span();
        let steps = (unstretched_deg(SPANS as f64 * span) / STEP_DEG) as i32;
        let slants_deg: Vec<f64> =
            (-steps..=steps).map(|step| f64::from(step) * STEP_DEG).collect();
        let place = |step: usize| SPANS as f64 + stretched(slants_deg[step]) / span;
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
