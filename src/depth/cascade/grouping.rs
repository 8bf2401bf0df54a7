//! Module II (V2): bipole cells, which respond only when both of their lobes do.

use super::energy::{CHANNELS, wavelength};
use super::field::{Blob, ORIENTATIONS, pictures};
use super::stage::{Stage, Transfer};
use crate::Plane;
use crate::depth::grid::{Grid, Lobe};
use crate::signal::Stack;
use crate::signal::threads::parallel;
use ndarray::Axis;

// Fitted to our scenes, or set by hand where the scores hardly move.

pub const STAGE: Stage =
    Stage { transfer: Transfer::Root, alpha: 0.05, gamma: 0.002, xi: 0.03, epsilon: 0.01 };

/// In the finest band, the distance to a lobe and its σ along the stripes, in cells.
const LENGTH: f32 = 0.75;
/// A lobe's σ across the stripes, in cells: about the least that the grid can hold.
const WIDTH: f32 = 0.5;

/// The two lobes of a band's cells. They grow as the root of its wavelength.
fn lobes(band: usize, length: f32) -> [Blob; 2] {
    let length = length * LENGTH * (wavelength(band) / wavelength(0)).sqrt();
    [-length, length].map(|along| Blob { centre: (along, 0.0), sigma: (length, WIDTH) })
}

/// A pair of lobes for each channel.
pub struct Bipoles(Vec<[Lobe; 2]>);

impl Bipoles {
    /// `length` scales the fields along the stripes.
    pub fn new(grid: &Grid, length: f32) -> Self {
        Self(parallel::map(CHANNELS, &|channel| {
            lobes(channel / ORIENTATIONS, length).map(|blob| Lobe::new(blob.stencil(channel), grid))
        }))
    }

    /// The product of the two lobes, in one channel of module I.
    pub fn filter(&self, input: &Stack, grid: &Grid, channel: usize) -> Plane {
        let [behind, ahead] = &self.0[channel];
        let plane = grid.padded(&input.index_axis(Axis(0), channel), ahead.reach() + 1);
        behind.average(&plane) * ahead.average(&plane)
    }
}

/// Both lobes of each cell.
pub fn fields(length: f32) -> Vec<Plane> {
    let reach = lobes((CHANNELS - 1) / ORIENTATIONS, length)[0].reach();
    pictures(CHANNELS, reach, &|band, place| {
        lobes(band, length).iter().map(|lobe| lobe.at(place)).sum()
    })
}
