//! The four modules of Gomez & Neumann 2016, and the feedback between them (Fig 2).

pub mod energy;
pub mod field;
pub mod grouping;
pub mod integration;
mod network;
pub mod orientation;
pub mod sketch;
pub mod stage;

use super::DepthOptions;
use super::grid::Grid;
use crate::Plane;
use crate::progress::Progress;
use crate::signal::lanes::weighted_sum;
use crate::signal::memo::Memo;
use crate::signal::resample::resize;
use crate::signal::{Stack, flat, flat_mut, parallel};
use ndarray::Axis;
use network::{Network, Reach};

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
    reach: Reach,
}

impl From<&DepthOptions> for Wiring {
    fn from(options: &DepthOptions) -> Self {
        Self {
            cycles: if options.feedback { options.cycles } else { 0 },
            iii_to_ii: options.sketch_feedback,
            iv_to_ii: options.depth_feedback,
            reach: options.into(),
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

/// The cascade over one object's grid, which remembers its last network and activity.
#[derive(Default)]
pub struct Cascade {
    network: Memo<Reach, Network>,
    activity: Memo<Wiring, Activity>,
}

impl Cascade {
    /// Lays out the cells, which needs no amplitudes and so can be done beside the filters.
    pub fn lay_out(&mut self, grid: &Grid, wiring: Wiring) {
        self.network.get(wiring.reach, || Network::new(grid, wiring.reach));
    }

    pub fn activity(
        &mut self,
        amplitudes: &Stack,
        grid: &Grid,
        wiring: Wiring,
        progress: Progress,
    ) -> &Activity {
        let network = self.network.get(wiring.reach, || Network::new(grid, wiring.reach));
        self.activity.get(wiring, || run(amplitudes, grid, network, wiring, progress))
    }
}

/// One sweep forward, and then one more for each cycle of feedback.
fn run(
    amplitudes: &Stack,
    grid: &Grid,
    network: &Network,
    wiring: Wiring,
    progress: Progress,
) -> Activity {
    let Network { bipoles, lines, integrators, layer, coarse_layer } = network;
    let input = energy::balanced(amplitudes, grid);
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
        let gabors = |channel| input.index_axis(Axis(0), channel).to_owned();
        let energy = energy::STAGE.respond(&gabors, &into_i, layer);

        progress("module II", done);
        let lobes = |channel| bipoles.filter(&energy, grid, channel);
        let mut grouped = grouping::STAGE.respond(&lobes, &into_ii, layer);
        let mut summed = mean_of_channels(&grouped);
        let gain = 1.0 / (grid.mean(&summed) + 1e-6);
        summed *= gain;
        parallel::chunks(flat_mut(&mut grouped), summed.len(), &|_, channel| {
            channel.iter_mut().for_each(move |value| *value *= gain);
        });

        // Both read module II alone.
        progress("modules III and IV", done);
        let (sketch, (distance, integrated)) = parallel::join(
            || sketch::STAGE.respond(&lines.filter(&grouped, grid), &[], layer),
            || {
                let rises = integrators.filter(&grid.shrink(&summed, &integrators.grid));
                let integrated = integration::STAGE.respond(&rises, &[], coarse_layer);
                (resize(&mean_of_channels(&integrated), grid.shape()), integrated)
            },
        );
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
        self.sketch.fold_axis(Axis(0), 0.0, |&most, &value| if value > most { value } else { most })
    }
}

/// What the paper calls a module's summed activity, up to a constant.
pub fn mean_of_channels(activity: &Stack) -> Plane {
    const PART: usize = 512;
    let (count, rows, cols) = activity.dim();
    let taps: Vec<_> =
        (0..count).map(|channel| (channel * rows * cols, 1.0 / count as f32)).collect();
    let mut mean = Plane::zeros((rows, cols));
    parallel::chunks(flat_mut(&mut mean), PART, &|index, part| {
        weighted_sum(part, &flat(activity)[index * PART..], &taps);
    });
    mean
}
