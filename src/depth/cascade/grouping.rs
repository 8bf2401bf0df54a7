//! Module II (V2): bipole cells, which respond only when both of their lobes do.

use super::energy::CHANNELS;
use super::field::{Blob, ORIENTATIONS, pictures};
use super::stage::{Stage, Transfer};
use crate::Plane;
use crate::depth::grid::{Grid, Lobe};
use crate::signal::{Stack, parallel};
use ndarray::Axis;

pub const STAGE: Stage =
    Stage { transfer: Transfer::Root, alpha: 1.0, gamma: 0.05, xi: 3.5, epsilon: 0.1 };

/// One lobe, in cells. The other mirrors it along the stripes.
const LOBE: Blob = Blob { centre: (1.6, 0.0), sigma: (1.4, 0.65) };

fn lobes(length: f32) -> [Blob; 2] {
    let sigma = (LOBE.sigma.0 * length, LOBE.sigma.1);
    [-length, length].map(|side| Blob { centre: (side * LOBE.centre.0, 0.0), sigma })
}

/// A pair of lobes for each orientation.
pub struct Bipoles(Vec<[Lobe; 2]>);

impl Bipoles {
    /// `length` scales the fields along the stripes.
    pub fn new(grid: &Grid, length: f32) -> Self {
        let pair = |channel| lobes(length).map(|blob| Lobe::new(blob.stencil(channel), grid));
        Self(parallel::map(ORIENTATIONS, &pair))
    }

    /// The product of the two lobes, in one channel of module I.
    pub fn filter(&self, input: &Stack, grid: &Grid, channel: usize) -> Plane {
        let [behind, ahead] = &self.0[channel % ORIENTATIONS];
        let plane = grid.padded(&input.index_axis(Axis(0), channel), ahead.reach() + 1);
        behind.average(&plane) * ahead.average(&plane)
    }
}

/// Both lobes of each cell.
pub fn fields(length: f32) -> Vec<Plane> {
    let [behind, ahead] = lobes(length);
    pictures(CHANNELS, ahead.reach(), &|_, place| behind.at(place) + ahead.at(place))
}
