//! The four modules of Gomez & Neumann 2016, the feedback between them (Fig 2), and our slant gate.
//!
//! `docs/depth.md` lists the departures from the paper, and says how the constants were fitted.

mod adaptation;
mod contours;
pub mod energy;
pub mod field;
mod gate;
mod gradient;
pub mod grouping;
pub mod integration;
mod network;
mod ordering;
pub mod orientation;
mod outline;
mod read_out;
pub mod sketch;
pub mod stage;
mod tendency;

pub use network::Network;
pub use read_out::Activity;

use super::grid::Grid;
use super::patch::Patch;
use super::{DepthLesion, DepthOptions};
use crate::circuit::silenced_if;
use crate::progress::Progress;
use crate::signal::threads::parallel;
use crate::signal::{Stack, flat_mut};
use field::mean_of_channels;
use ndarray::Axis;
use ordering::{Integrator, Ordering};

/// The strengths λ of Eq 3. The options multiply the last two. Fitted.
const II_TO_I: f32 = 0.05;
const III_TO_II: f32 = 0.4;
const IV_TO_II: f32 = 9.0;

/// The options on which the modules' activity depends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Wiring {
    cycles: usize,
    ii_to_i: f32,
    iii_to_ii: f32,
    iv_to_ii: f32,
    slant_gate: bool,
    /// Which of module I's channels are silent, and whether modules II to IV are.
    silent_i: [bool; energy::CHANNELS],
    silent_ii: bool,
    silent_iii: bool,
    silent_iv: bool,
    /// Whether module IV gets module II's summed activity.
    ii_to_iv: bool,
    direction_deg: Option<f32>,
    integration_length: f32,
    /// What the [`Network`] must have been made with.
    pub grouping_length: f32,
}

impl Wiring {
    pub fn new(options: &DepthOptions, slant_gate: bool, lesion: &DepthLesion) -> Self {
        let unless = |cut: bool, strength: f32| if cut { 0.0 } else { strength };
        Self {
            cycles: if options.feedback { options.cycles } else { 0 },
            ii_to_i: unless(lesion.grouping_to_energy, II_TO_I),
            iii_to_ii: unless(lesion.sketch_to_grouping, III_TO_II * options.sketch_feedback),
            iv_to_ii: unless(
                lesion.integration_to_grouping || lesion.integration,
                IV_TO_II * options.depth_feedback,
            ),
            slant_gate,
            silent_i: std::array::from_fn(|channel| lesion.silences(channel)),
            // Feedback cannot create activity, so a module without its input is silent.
            silent_ii: lesion.grouping || lesion.energy_to_grouping,
            silent_iii: lesion.sketch || lesion.grouping_to_sketch,
            silent_iv: lesion.integration,
            ii_to_iv: !lesion.grouping_to_integration,
            direction_deg: options.direction,
            integration_length: options.integration_length,
            grouping_length: options.grouping_length,
        }
    }
}

/// The responses of the four modules in one sweep.
struct Sweep {
    energy: Stack,
    /// Scaled to a mean of 1.
    grouped: Stack,
    sketch: Stack,
    ordering: Ordering,
}

/// One sweep forward from the Gabor filters' `amplitudes`, and one more for each cycle of feedback.
pub fn run(
    amplitudes: &Stack,
    patch: &Patch,
    network: &Network,
    wiring: Wiring,
    progress: Progress,
) -> Activity {
    let (Network { bipoles, lines, layer, outline }, grid) = (network, &patch.grid);
    let mut input = adaptation::adapt(amplitudes, patch);
    for channel in (0..energy::CHANNELS).filter(|&channel| wiring.silent_i[channel]) {
        input.channels.index_axis_mut(Axis(0), channel).fill(0.0);
    }
    let mut integrator = None;
    let mut sweep = |cycle: usize, last: Option<Sweep>| {
        let done = 0.25 + 0.45 * cycle as f32 / (wiring.cycles + 1) as f32;
        let depth = last.as_ref().map(|last| last.ordering.feedback.clone().insert_axis(Axis(0)));
        let (into_i, into_ii) = match last.as_ref().zip(depth.as_ref()) {
            Some((last, depth)) => (
                vec![(wiring.ii_to_i, &last.grouped)],
                vec![(wiring.iii_to_ii, &last.sketch), (wiring.iv_to_ii, depth)],
            ),
            None => Default::default(),
        };
        progress("module I", done);
        let gabors = |channel| input.channels.index_axis(Axis(0), channel).to_owned();
        let energy = energy::STAGE.respond(&gabors, &into_i, layer);

        progress("module II", done);
        let lobes = |channel| bipoles.filter(&energy, grid, channel);
        let grouped = grouping::STAGE.respond(&lobes, &into_ii, layer);
        let grouped = with_unit_mean(silenced_if(wiring.silent_ii, grouped), grid);

        // Both read module II alone.
        progress("modules III and IV", done);
        let (ordering, sketch) = parallel::join(
            || {
                let first = || Integrator::new(&grouped, &input, (grid, outline), wiring);
                let last = last.as_ref().map(|last| &last.ordering);
                integrator.get_or_insert_with(first).respond(
                    &silenced_if(!wiring.ii_to_iv, mean_of_channels(&grouped)),
                    cycle,
                    last,
                )
            },
            || sketch::STAGE.respond(&lines.filter(&grouped, grid), &[], layer),
        );
        Sweep { energy, grouped, sketch: silenced_if(wiring.silent_iii, sketch), ordering }
    };
    let first = sweep(0, None);
    let last = (1..=wiring.cycles).fold(first, |last, cycle| sweep(cycle, Some(last)));
    let integrator = integrator.expect("the first sweep has set module IV up");
    let mut activity = Activity::new(last, &integrator, input, grid);
    activity.integrated = silenced_if(wiring.silent_iv, activity.integrated);
    activity
}

fn with_unit_mean(mut activity: Stack, grid: &Grid) -> Stack {
    let gain = 1.0 / (grid.mean(&mean_of_channels(&activity)) + 1e-6);
    parallel::chunks(flat_mut(&mut activity), grid.cover.len(), &|_, channel| {
        channel.iter_mut().for_each(move |value| *value *= gain);
    });
    activity
}
