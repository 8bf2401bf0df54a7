//! The four modules of Gomez & Neumann 2016, the feedback between them (Fig 2), and our slant gate.
//!
//! The paper's constants are lost. Ours were fitted to our own scenes (`stimuli::scene`) with the
//! gate on, or set by hand where the scores hardly move. `docs/depth.md` lists the departures.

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
mod slopes;
pub mod stage;
mod tendency;
mod wiring;

pub use network::Network;
pub use read_out::Activity;
pub use wiring::Wiring;

use super::grid::Grid;
use super::patch::Patch;
use crate::circuit::silenced_if;
use crate::signal::threads::parallel;
use crate::signal::{Stack, flat_mut};
use adaptation::Adapted;
use energy::Amplitudes;
use field::mean_of_channels;
use ndarray::Axis;
use ordering::{Integrator, Ordering};
use std::sync::Arc;

/// The four modules, laid over one object. Each is a function of the modules below it and of the
/// `last` sweep, which supplies its feedback.
pub struct Cascade<'a> {
    input: Adapted,
    grid: &'a Grid,
    network: &'a Network,
    wiring: Wiring,
}

/// The responses of the four modules in one sweep.
pub struct Sweep<'a> {
    pub energy: Stack,
    /// Scaled to a mean of 1.
    pub grouped: Stack,
    pub sketch: Stack,
    pub ordering: Ordering<'a>,
}

impl<'a> Cascade<'a> {
    pub fn new(
        gabors: &Amplitudes,
        patch: &'a Patch,
        network: &'a Network,
        wiring: Wiring,
    ) -> Self {
        let mut input = adaptation::adapt(&gabors.channels, patch);
        for channel in (0..energy::CHANNELS).filter(|&channel| wiring.silent_i[channel]) {
            input.channels.index_axis_mut(Axis(0), channel).fill(0.0);
        }
        Self { input, grid: &patch.grid, network, wiring }
    }

    /// The Gabor filters' amplitudes, with feedback from module II.
    pub fn module_i(&self, last: Option<&Sweep>) -> Stack {
        let gabors = |channel| self.input.channels.index_axis(Axis(0), channel).to_owned();
        let feedback = last.map(|last| (self.wiring.ii_to_i, &last.grouped));
        energy::STAGE.respond(&gabors, feedback.as_slice(), &self.network.layer)
    }

    /// Bipole cells on module I, with feedback from modules III and IV.
    pub fn module_ii(&self, energy: &Stack, last: Option<&Sweep>) -> Stack {
        let Self { grid, network, wiring, .. } = self;
        let bipoles = |channel| network.bipoles.filter(energy, grid, channel);
        let feedback = last.map(|last| {
            [(wiring.iii_to_ii, &last.sketch), (wiring.iv_to_ii, &last.ordering.feedback)]
        });
        let grouped =
            grouping::STAGE.respond(&bipoles, feedback.as_slice().as_flattened(), &network.layer);
        with_unit_mean(silenced_if(wiring.silent_ii, grouped), grid)
    }

    /// Line detectors on module II.
    pub fn module_iii(&self, grouped: &Stack) -> Stack {
        let lines = self.network.lines.filter(grouped, self.grid);
        silenced_if(self.wiring.silent_iii, sketch::STAGE.respond(&lines, &[], &self.network.layer))
    }

    /// The gradient of module II's summed activity, gated and integrated. The first sweep sets
    /// the gate.
    pub fn module_iv(&self, grouped: &Stack, last: Option<&Sweep<'a>>) -> Ordering<'a> {
        let Self { input, grid, network, wiring } = self;
        let last = last.map(|last| &last.ordering);
        let first = || Arc::new(Integrator::new(grouped, input, (grid, &network.outline), *wiring));
        let integrator = last.map_or_else(first, |last| Arc::clone(&last.integrator));
        integrator.respond(&silenced_if(!wiring.ii_to_iv, mean_of_channels(grouped)), last)
    }

    /// What the `last` sweep leaves.
    pub fn activity(&self, last: Sweep) -> Activity {
        let mut activity = Activity::new(last, &self.input, self.grid);
        activity.integrated = silenced_if(self.wiring.silent_iv, activity.integrated);
        activity
    }
}

fn with_unit_mean(mut activity: Stack, grid: &Grid) -> Stack {
    let gain = 1.0 / (grid.mean(&mean_of_channels(&activity)) + 1e-6);
    parallel::chunks(flat_mut(&mut activity), grid.cover.len(), &|_, channel| {
        channel.iter_mut().for_each(move |value| *value *= gain);
    });
    activity
}
