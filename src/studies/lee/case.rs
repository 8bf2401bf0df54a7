//! A picture with its truth, and Lee's model alone run on it, without our regions.

use crate::membranes::lines::Settings;
use crate::membranes::relaxation::{Problem, State};
use crate::membranes::statistics::texton_statistics;
use crate::membranes::wavelets::Transform;
use crate::membranes::{Continuation, Preset, SegmentOptions, relax};
use crate::regions::Labels;
use crate::scores::{self, Tally};
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack};
use crate::stimuli::mosaic::{self, Borders, Drift, Mosaic, MosaicOptions, Textures};
use crate::{Plane, Result};

/// The side of a cell, by default.
pub const CELL_PX: usize = 4;
/// Values were fitted on seeds below 200.
const FIRST_SEED: u32 = 201;

/// A preset, solved as the paper's figures were: by graduated non-convexity.
pub fn published(preset: Preset) -> Settings {
    Settings::new(&SegmentOptions { preset, ..Default::default() }, Some(Continuation::Graduated))
}

/// The same settings with both couplings at `gamma`.
pub fn coupled(mut settings: Settings, gamma: f32) -> Settings {
    (settings.priors.gamma_scale, settings.priors.gamma_orientation) = (gamma, gamma);
    settings
}

/// A picture, its true regions and its wavelets' power.
pub struct Case {
    pub image: Plane,
    pub truth: Labels,
    power: Stack,
}

impl Case {
    pub fn new(Mosaic { image, labels, .. }: Mosaic, wavelets: &Transform) -> Self {
        Self { power: wavelets.power(&image), image, truth: labels }
    }

    /// A picture of `grey(y, x)`, whose regions are `inside(y, x)` and the rest.
    pub fn drawn(
        shape: Shape,
        inside: &dyn Fn(f32, f32) -> bool,
        grey: &dyn Fn(f32, f32, bool) -> f32,
    ) -> Self {
        let labels = Labels::from_shape_fn(shape, |(y, x)| u32::from(inside(y as f32, x as f32)));
        let image =
            Plane::from_shape_fn(shape, |(y, x)| grey(y as f32, x as f32, labels[[y, x]] > 0));
        Self::new(Mosaic { image, labels, textures: Vec::new() }, &Transform::new(shape, CELL_PX))
    }

    /// Mosaics of 256 px, with the numbers of regions in `regions` in turn.
    pub fn mosaics(
        count: usize,
        textures: Textures,
        drift: Drift,
        regions: &[usize],
    ) -> Result<Vec<Self>> {
        let wavelets = Transform::new((256, 256), CELL_PX);
        let mut cases = Vec::new();
        for n in 0..count {
            let (seed, borders) = (FIRST_SEED + n as u32, Borders::ALL[n / regions.len() % 2]);
            let regions = regions[n % regions.len()];
            let options =
                MosaicOptions { seed, textures, drift, regions, borders, ..Default::default() };
            cases.push(Self::new(mosaic::render(&options)?, &wavelets));
        }
        Ok(cases)
    }

    /// The input g.
    pub fn statistics(&self) -> Stack {
        texton_statistics(&self.power)
    }

    /// The state after each turn of `kappas`.
    pub fn history(&self, settings: Settings, kappas: &[f32]) -> Vec<State> {
        let (g, mut states) = (self.statistics(), Vec::new());
        let problem = Problem { g: &g, edges: None, priors: settings.priors };
        problem.descend(settings.continuation, kappas, Some(&mut |state| states.push(state)));
        states
    }

    /// The ridges of the line process, above the default threshold.
    pub fn contours(&self, settings: Settings) -> Plane {
        let threshold = SegmentOptions::default().threshold;
        let ridges = relax(&self.image, &self.power, settings).ridges(&|_| true);
        ridges.mapv_into(|height| if height > threshold { height } else { 0.0 })
    }
}

/// Pairs contours with true borders, one to one within 4 px.
pub fn paired(contours: &Plane, truth: &Labels) -> Result<Tally> {
    scores::boundaries(contours, truth, &Default::default())
}

/// What one setting finds in a set of cases.
pub struct Outcome<'a> {
    cases: &'a [Case],
    contours: Vec<Plane>,
}

impl<'a> Outcome<'a> {
    pub fn of(cases: &'a [Case], settings: Settings) -> Self {
        Self { cases, contours: parallel::map(cases.len(), &|at| cases[at].contours(settings)) }
    }

    /// The F measure, pooled.
    pub fn f(&self) -> Result<f32> {
        Ok(self.tally(0)?.f() as f32)
    }

    /// The control of [`Self::f`].
    pub fn chance(&self) -> Result<(&'static str, f32)> {
        Ok(("another picture's borders", self.tally(1)?.f() as f32))
    }

    /// The percentage of true border that is found.
    pub fn recall(&self) -> Result<f32> {
        Ok(100.0 * self.tally(0)?.recall() as f32)
    }

    /// The mean length of contour that follows no true border, in pixels.
    pub fn false_px(&self) -> Result<f32> {
        let Tally { found, paired, .. } = self.tally(0)?;
        Ok((found - paired) as f32 / self.cases.len() as f32)
    }

    /// Scores each picture's contours against the truth of the one `shift` after it.
    fn tally(&self, shift: usize) -> Result<Tally> {
        let mut tally = Tally::default();
        for (at, contours) in self.contours.iter().enumerate() {
            tally += paired(contours, &self.cases[(at + shift) % self.cases.len()].truth)?;
        }
        Ok(tally)
    }
}

/// A grating of 8 px, with its stripes `degrees` from horizontal.
pub fn stripes(y: f32, x: f32, degrees: f32) -> f32 {
    let (sin, cos) = degrees.to_radians().sin_cos();
    0.5 + 0.3 * (std::f32::consts::TAU * (x * sin + y * cos) / 8.0).sin()
}

/// Whether a place lies in a disc at the centre of a picture of 192 px.
pub fn in_disc(y: f32, x: f32, radius_px: f32) -> bool {
    (y - 95.5).hypot(x - 95.5) < radius_px
}

/// The mean of some values.
pub fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

/// The greatest difference between two lists.
pub fn greatest_error(found: &[f32], predicted: &[f32]) -> f32 {
    found.iter().zip(predicted).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}
