//! The paper's predictions about context and bandwidth, tried on fields of short lines.

use super::case::{CELL_PX, Case, paired, published, stripes};
use crate::membranes::Preset;
use crate::membranes::continuation::schedule;
use crate::membranes::lines::Settings;
use crate::membranes::relaxation::Problem;
use crate::membranes::wavelets::{ORIENTATIONS, Transform};
use crate::parameters::{Options, about};
use crate::progress::Progress;
use crate::scores::Tally;
use crate::signal::Stack;
use crate::signal::threads::parallel;
use crate::stimuli::mosaic::segments::{SHAPE, Segments};
use crate::{Plane, Result};

/// The differences in orientation that are tried.
pub const STEPS_DEG: [f32; 10] = [0.0, 10.0, 20.0, 30.0, 40.0, 50.0, 60.0, 70.0, 80.0, 90.0];
/// Three lines to either side of the border, which is most of what a cell on it sees.
pub const SPARED_PX: f32 = 24.0;
/// Contours are scored this near the border, clear of where the spared lines meet the others.
const SCORED_PX: usize = 16;
const INSTANCES: u32 = 4;

crate::parameters! {
    /// Options of the test of Lee's predictions. The model has the Mondrian values of Fig 8.
    pub struct PredictionOptions {
        /// Each line is turned at random by up to this, either way.
        scatter: f32 = 50.0 => about("Scatter of the lines").unit("°").range(0.0, 90.0),
        /// How much turning of the texture one surface tolerates, in steps of 22.5°.
        gamma_orientation: f32 = 1.0 =>
            about("Coupling").symbol("γθ").range(0.0, 8.0).source("Lee 1995, Fig 8"),
        /// Each seed gives other fields of lines.
        seed: u32 = 1 => about("Seed"),
    }
}

/// What is found in one kind of field, at each of [`STEPS_DEG`].
pub struct Detection {
    /// The F measure of the contours near the border, over four fields. The share of the border
    /// that is found would count the tears that scatter makes by chance.
    pub found: Vec<f32>,
    /// The first of those fields, and its contours.
    pub examples: Vec<(Plane, Plane)>,
}

impl Detection {
    /// The step from which F stays above `criterion`, or 90° if none is enough.
    pub fn threshold_deg(&self, criterion: f32) -> f32 {
        match self.found.iter().rposition(|&found| found < criterion) {
            None => 0.0,
            Some(last) if last + 1 == STEPS_DEG.len() => STEPS_DEG[last],
            Some(at) => {
                let share = (criterion - self.found[at]) / (self.found[at + 1] - self.found[at]);
                STEPS_DEG[at] + share * (STEPS_DEG[at + 1] - STEPS_DEG[at])
            }
        }
    }
}

/// The mean response at each orientation, summed over scales, with the strongest in the middle.
pub struct Tuning(pub [f32; ORIENTATIONS]);

impl Tuning {
    fn of(channels: &Stack) -> Self {
        let mut responses = [0.0; ORIENTATIONS];
        for (channel, plane) in channels.outer_iter().enumerate() {
            responses[channel % ORIENTATIONS] += plane.sum() / plane.len() as f32;
        }
        let peak = responses.into_iter().fold(0.0, f32::max);
        let strongest = responses.iter().position(|&response| response == peak).unwrap_or(0);
        responses.rotate_left((strongest + ORIENTATIONS / 2) % ORIENTATIONS);
        Self(responses.map(|response| response / peak))
    }

    /// The width of a rectangle of the same height and area.
    pub fn width_deg(&self) -> f32 {
        180.0 * self.0.iter().sum::<f32>() / ORIENTATIONS as f32
    }
}

impl PredictionOptions {
    fn settings(&self) -> Settings {
        let mut settings = published(Preset::Mondrian);
        settings.priors.gamma_orientation = self.gamma_orientation;
        settings
    }

    fn field(&self, instance: u32, step_deg: f32, spared_px: f32, wavelets: &Transform) -> Case {
        let (seed, scatter_deg) = (self.seed.wrapping_mul(INSTANCES) + instance, self.scatter);
        // The instances share out the orientations evenly.
        let mean_deg = 180.0 * instance as f32 / INSTANCES as f32;
        Case::new(Segments { seed, mean_deg, step_deg, scatter_deg, spared_px }.render(), wavelets)
    }

    /// The border between fields that are regular, scattered, and scattered only far from it.
    pub fn context(&self, progress: Progress) -> Result<[Detection; 3]> {
        let field = |done: f32, spared_px| {
            progress("fields of lines", done / 3.0);
            self.detection(spared_px)
        };
        Ok([field(0.0, f32::INFINITY)?, field(1.0, 0.0)?, field(2.0, SPARED_PX)?])
    }

    /// The border between fields that are scattered beyond `spared_px` from it.
    pub fn detection(&self, spared_px: f32) -> Result<Detection> {
        self.validate()?;
        let (wavelets, settings) = (Transform::new(SHAPE, CELL_PX), self.settings());
        let (mut found, mut examples) = (Vec::new(), Vec::new());
        for step_deg in STEPS_DEG {
            let mut cases = parallel::map(INSTANCES as usize, &|instance| {
                let case = self.field(instance as u32, step_deg, spared_px, &wavelets);
                (case.contours(settings), case)
            });
            let mut tally = Tally::default();
            for (contours, case) in &cases {
                let mut near = contours.clone();
                near.indexed_iter_mut()
                    .for_each(|((_, x), l)| *l *= f32::from(x.abs_diff(SHAPE.1 / 2) < SCORED_PX));
                tally += paired(&near, &case.truth)?;
            }
            let (contours, case) = cases.swap_remove(0);
            found.push(tally.f() as f32);
            examples.push((case.image, contours));
        }
        Ok(Detection { found, examples })
    }

    /// The tuning of g and of the relaxed f, for a grating and for one field of scattered lines.
    pub fn bandwidth(&self) -> Result<[[Tuning; 2]; 2]> {
        self.validate()?;
        let Settings { priors, continuation, .. } = self.settings();
        let grating = Case::drawn(SHAPE, &|_, _| false, &|y, x, _| stripes(y, x, 0.0));
        let lines = self.field(0, 0.0, 0.0, &Transform::new(SHAPE, CELL_PX));
        Ok([grating, lines].map(|case| {
            let g = case.statistics();
            let f =
                Problem { g: &g, edges: None, priors }.descend(continuation, &schedule(), None).f;
            [Tuning::of(&g), Tuning::of(&f)]
        }))
    }
}
