//! Module IV (V4 and IT): the gradient of module II's summed activity, gated and integrated into
//! a depth ordering.

use super::Wiring;
use super::adaptation::Adapted;
use super::field::mean_of_channels;
use super::gate::Gate;
use super::gradient::{gradient, smoothed};
use super::integration::{Lobes, normalised};
use super::outline::Outline;
use super::tendency::{Tendency, tendency};
use crate::Plane;
use crate::circuit::silenced_if;
use crate::depth::grid::Grid;
use crate::signal::Stack;
use ndarray::Axis;
use std::sync::Arc;

// Fitted to our scenes, or set by hand where the scores hardly move.

/// The σ, in radii, that the fine scale's gradient cells start with and tend to, and the share of
/// the difference that each cycle after the first leaves.
const FIRST_SIGMA: f32 = 0.19;
const LAST_SIGMA: f32 = 0.105;
const NARROWING: f32 = 0.3;
/// The weight of the coarse scale in the depth, where the fine one has 1.
const COARSE_WEIGHT: f32 = 0.021;

/// What module IV takes from the first sweep, and holds through the cycles of feedback.
pub struct Integrator<'a> {
    pub gate: Gate,
    pub tendency: Tendency,
    lobes: Lobes<'a>,
    /// What each slope gains from the outline, and how far the surface runs on beyond it.
    rounding: Plane,
    open: Plane,
    direction: Option<(f32, f32)>,
}

/// Module IV's response in one sweep.
pub struct Ordering<'a> {
    pub(super) integrator: Arc<Integrator<'a>>,
    /// How many cycles of feedback came before it.
    cycle: usize,
    /// The fine scale's depth in cells, for each orientation.
    pub fine: Stack,
    /// The sum of the scales: the higher, the farther.
    pub depth: Plane,
    /// What is fed back to module II, from 0 to 1, as one channel.
    pub feedback: Stack,
}

impl<'a> Integrator<'a> {
    /// `grouped` is module II's first response, with a mean of 1.
    pub fn new(
        grouped: &Stack,
        input: &Adapted,
        (grid, outline): (&'a Grid, &Outline),
        wiring: Wiring,
    ) -> Self {
        let summed = mean_of_channels(grouped);
        let gate =
            if wiring.slant_gate { Gate::new(grouped, &summed, input, grid) } else { Gate::Absent };
        let summed = silenced_if(!wiring.ii_to_iv, summed);
        let lobes = Lobes { grid, length: wiring.integration_length };
        let direction =
            wiring.direction_deg.map(|angle| (angle.to_radians().cos(), -angle.to_radians().sin()));
        let tendency = tendency(&summed, &gate, input.spectral_slope, (&lobes, outline), direction);
        // In clear perspective, an outline is more likely the edge of a sheet than of a body.
        let body = 1.0 - tendency.perspective;
        let rounding = &outline.rim * (body * gate.rim_gain(grid)) + 1.0;
        let open = 1.0 - outline.closed() * body;
        Self { gate, tendency, lobes, rounding, open, direction }
    }

    /// The response to module II's `summed` activity, in the sweep after `last`. Coarse
    /// fields answer first: the first feedback is theirs alone, and each cycle sees finer detail.
    pub fn respond(self: Arc<Self>, summed: &Plane, last: Option<&Ordering>) -> Ordering<'a> {
        let Self { gate, tendency, lobes, rounding, open, direction } = &*self;
        let (grid, cycle) = (lobes.grid, last.map_or(0, |last| last.cycle + 1));
        let sigma =
            LAST_SIGMA + (FIRST_SIGMA - LAST_SIGMA) * NARROWING.powi(cycle.max(1) as i32 - 1);
        let gradient = gradient(&smoothed(summed, grid, sigma), grid);

        let mut gain = rounding.clone();
        let mut start = Plane::zeros(grid.shape());
        if let Some(last) = last {
            gain *= &(&last.feedback.index_axis(Axis(0), 0) * tendency.recession + 1.0);
            // A body's outline is taken as level. Elsewhere a lobe starts from the last depth.
            if cycle > 1 {
                start = smoothed(&last.depth, grid, 0.0) * open;
            }
        }
        let slopes = gate.slopes(&gradient, grid, *direction).map(|part| part * &gain);
        let (fine, coarse) = (lobes.narrow(&slopes, &start), mean_of_channels(&tendency.channels));
        let depth = mean_of_channels(&fine) + &coarse * COARSE_WEIGHT;
        let feedback = normalised(if cycle == 0 { &coarse } else { &depth }, grid);
        Ordering { integrator: self, cycle, fine, depth, feedback: feedback.insert_axis(Axis(0)) }
    }

    /// The channels of both scales, whose mean is the depth but for a constant.
    pub fn channels(&self, ordering: &Ordering) -> Vec<Plane> {
        let scaled = |stack: &Stack, gain: f32| -> Vec<Plane> {
            stack.outer_iter().map(|plane| &plane * (2.0 * gain)).collect()
        };
        [scaled(&self.tendency.channels, COARSE_WEIGHT), scaled(&ordering.fine, 1.0)].concat()
    }
}
