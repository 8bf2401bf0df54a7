//! The four modules of Gomez & Neumann 2016, and the feedback between them (Fig 2).

pub mod energy;
pub mod field;
pub mod grouping;
pub mod integration;
pub mod orientation;
pub mod sketch;
mod stage;

use super::DepthOptions;
use super::grid::Grid;
use crate::Plane;
use crate::progress::Progress;
use crate::signal::Stack;
use crate::signal::resample::resize;
use grouping::Bipoles;
use integration::Integrators;
use ndarray::Axis;
use sketch::LineDetectors;

/// The strength λ (Eq 3) of module II's feedback to module I. The other two are options.
const II_TO_I: f32 = 0.05;
/// The σ, in cells, with which the depth map is smoothed.
const SMOOTHING: f32 = 1.0;

/// The options on which the modules' activity depends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Wiring {
    cycles: usize,
    iii_to_ii: f32,
    iv_to_ii: f32,
    direction_deg: Option<f32>,
    grouping_length: f32,
    integration_length: f32,
}

impl From<&DepthOptions> for Wiring {
    fn from(options: &DepthOptions) -> Self {
        Self {
            cycles: if options.feedback { options.cycles } else { 0 },
            iii_to_ii: options.sketch_feedback,
            iv_to_ii: options.depth_feedback,
            direction_deg: options.direction,
            grouping_length: options.grouping_length,
            integration_length: options.integration_length,
        }
    }
}

/// The responses of the four modules after one sweep.
pub struct Activity {
    pub energy: Stack,
    /// Scaled to a mean of 1.
    pub grouped: Stack,
    pub sketch: Stack,
    /// On module IV's coarser grid.
    pub integrated: Stack,
    /// Module IV's mean over channels: the higher, the farther.
    distance: Plane,
}

/// One sweep forward, and then one more for each cycle of feedback.
pub fn run(amplitudes: &Stack, grid: &Grid, wiring: Wiring, progress: Progress) -> Activity {
    progress("receptive fields", 0.2);
    let input = energy::balanced(amplitudes, grid);
    let (bipoles, lines) = (Bipoles::new(grid, wiring.grouping_length), LineDetectors::new());
    let integrators = Integrators::new(grid, wiring.integration_length, wiring.direction_deg);
    let sweep = |cycle: usize, last: Option<Activity>| {
        let done = 0.25 + 0.45 * cycle as f32 / (wiring.cycles + 1) as f32;
        let distance = last.as_ref().map(|last| last.distance.clone().insert_axis(Axis(0)));
        let (into_i, into_ii) = match last.as_ref().zip(distance.as_ref()) {
            Some((last, distance)) => (
                vec![(II_TO_I, &last.grouped)],
                vec![(wiring.iii_to_ii, &last.sketch), (wiring.iv_to_ii, distance)],
            ),
            None => Default::default(),
        };
        progress("module I", done);
        let energy = energy::STAGE.respond(input.clone(), &into_i, grid);

        progress("module II", done);
        let mut grouped = grouping::STAGE.respond(bipoles.filter(&energy, grid), &into_ii, grid);
        let mut summed = mean_of_channels(&grouped);
        let gain = 1.0 / (grid.mean(&summed) + 1e-6);
        grouped *= gain;
        summed *= gain;

        progress("module III", done);
        let sketch = sketch::STAGE.respond(lines.filter(&grouped, grid), &[], grid);

        progress("module IV", done);
        let coarse = &integrators.grid;
        let rises = integrators.filter(&grid.shrink(&summed, coarse));
        let integrated = integration::STAGE.respond(rises, &[], coarse);
        let distance = resize(&mean_of_channels(&integrated), grid.shape());
        Activity { energy, grouped, sketch, integrated, distance }
    };
    (1..=wiring.cycles).fold(sweep(0, None), |last, cycle| sweep(cycle, Some(last)))
}

impl Activity {
    /// The paper's depth map, in units of activity.
    pub fn depth(&self, grid: &Grid, smoothing: f32) -> Plane {
        grid.smoother(SMOOTHING * smoothing)(&self.distance)
    }

    /// The strongest response of module III in each cell (Fig 12).
    pub fn outline(&self) -> Plane {
        self.sketch.fold_axis(Axis(0), 0.0, |most, value| value.max(*most))
    }
}

/// What the paper calls a module's summed activity, up to a constant.
pub fn mean_of_channels(activity: &Stack) -> Plane {
    activity.sum_axis(Axis(0)) / activity.dim().0 as f32
}
