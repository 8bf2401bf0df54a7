//! Module III (V4): lines along which the grouped activity stands out from its flanks.

use super::energy::{BANDS, CHANNELS};
use super::field::{Blob, ORIENTATIONS, pictures};
use super::stage::{Stage, Transfer, positive};
use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::gaussian::{Border, blur};
use crate::signal::stencil::{Padded, Stencil};
use crate::signal::{Stack, parallel};
use ndarray::{Axis, s};

pub const STAGE: Stage =
    Stage { transfer: Transfer::Linear, alpha: 1.0, gamma: 0.3, xi: 0.0, epsilon: 0.1 };

/// The middle one of three Gaussians, in cells, and how far the other two lie to its sides.
const MIDDLE: Blob = Blob { centre: (0.0, 0.0), sigma: (2.0, 0.67) };
const SPACING: f32 = 1.0;
/// The σ and the weight of the surround in the difference of Gaussians.
const SURROUND: (f32, f32) = (3.0, 0.5);

fn gaussians() -> [(f32, Blob); 3] {
    let flank = |across| (-1.0, Blob { centre: (0.0, across), ..MIDDLE });
    [flank(-SPACING), (2.0, MIDDLE), flank(SPACING)]
}

/// A second-derivative filter for each orientation.
pub struct LineDetectors(Vec<Stencil>);

impl LineDetectors {
    pub fn new() -> Self {
        let detector = |channel| {
            let add =
                |sum: Stencil, (gain, blob): (f32, Blob)| sum.plus(gain, &blob.stencil(channel));
            gaussians().into_iter().fold(Stencil::default(), add)
        };
        Self(parallel::map(ORIENTATIONS, &detector))
    }

    /// Filters each band of module II, summed over orientation. The difference of Gaussians is
    /// applied first, which gives the same result once instead of eight times.
    pub fn filter(&self, grouped: &Stack, grid: &Grid) -> impl Fn(usize) -> Plane + Sync {
        let margin = self.0.iter().map(Stencil::reach).max().unwrap_or(0);
        let bands: Vec<Padded> = parallel::map(BANDS, &|band| {
            let planes = grouped.slice(s![band * ORIENTATIONS..(band + 1) * ORIENTATIONS, .., ..]);
            let band = planes.sum_axis(Axis(0)) / ORIENTATIONS as f32;
            let mut band = (&band - grid.mean(&band)) * &grid.cover;
            band -= &(blur(&band, SURROUND.0, Border::Zero) * SURROUND.1);
            Padded::new(&band, margin)
        });
        move |channel| {
            let line = self.0[channel % ORIENTATIONS].apply(&bands[channel / ORIENTATIONS]);
            line.mapv_into(positive)
        }
    }
}

/// The three alternating Gaussians of each cell.
pub fn fields() -> Vec<Plane> {
    pictures(CHANNELS, MIDDLE.reach(), &|_, place| {
        gaussians().iter().map(|(gain, blob)| gain * blob.at(place)).sum()
    })
}
