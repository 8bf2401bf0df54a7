//! Module III (V4): lines along which the grouped activity stands out from its flanks.

use super::energy::{BANDS, CHANNELS};
use super::field::{Blob, ORIENTATIONS, pictures, pooled};
use super::outline::Outline;
use super::stage::{Stage, Transfer, positive};
use crate::Plane;
use crate::depth::grid::{Grid, Smoother};
use crate::signal::pointwise::combine;
use crate::signal::stencil::{Padded, Stencil};
use crate::signal::{Stack, parallel};

pub const STAGE: Stage =
    Stage { transfer: Transfer::Linear, alpha: 0.3, gamma: 0.6, xi: 1.0, epsilon: 0.1 };

/// The middle one of three Gaussians, in cells, and how far the other two lie to its sides.
const LENGTH: f32 = 2.0;
const WIDTH: f32 = 0.55;
const SPACING: f32 = 1.2;
/// The σ of the surround, in cells.
const SURROUND: f32 = 3.0;
/// The contrast of the object's outline.
const OUTLINE: f32 = 0.5;
/// A cell's threshold, in multiples of its band's mean contrast, and its gain above that.
const THRESHOLD: f32 = 1.0;
const GAIN: f32 = 20.0;

fn gaussians() -> [(f32, Blob); 3] {
    let blob = |across| Blob { centre: (0.0, across), sigma: (LENGTH, WIDTH) };
    [(-1.0, blob(-SPACING)), (2.0, blob(0.0)), (-1.0, blob(SPACING))]
}

/// A second-derivative filter for each orientation, and the surround that they share.
pub struct LineDetectors {
    stencils: Vec<Stencil>,
    surround: Smoother,
}

impl LineDetectors {
    pub fn new(grid: &Grid) -> Self {
        let detector = |channel| {
            let add =
                |sum: Stencil, (gain, blob): (f32, Blob)| sum.plus(gain, &blob.stencil(channel));
            gaussians().into_iter().fold(Stencil::default(), add)
        };
        let stencils = parallel::map(ORIENTATIONS, &detector);
        Self { stencils, surround: Smoother::new(grid, SURROUND) }
    }

    /// Filters each band of module II, summed over orientation. The surround is applied first,
    /// once instead of eight times. It divides, so that the sketch is alike near and far.
    pub fn filter(
        &self,
        grouped: &Stack,
        grid: &Grid,
        outline: &Outline,
    ) -> impl Fn(usize) -> Plane + Sync {
        let margin = self.stencils.iter().map(Stencil::reach).max().unwrap_or(0);
        let Smoother { cover, blur, seen } = &self.surround;
        let bands: Vec<(Padded, f32)> = parallel::map(BANDS, &|band| {
            let band = pooled(grouped, &|channel| f32::from(channel / ORIENTATIONS == band));
            let around = blur.apply(&(&band * cover)) / seen;
            let contrast = (band - &around) / (around + 1e-3) * cover;
            let threshold = THRESHOLD * grid.mean(&contrast.abs());
            let lines = combine([&contrast, &outline.rim, cover], |[contrast, rim, cover]| {
                contrast + OUTLINE * rim * cover
            });
            (Padded::new(&lines, margin), threshold)
        });
        move |channel| {
            let (band, threshold) = &bands[channel / ORIENTATIONS];
            let line = self.stencils[channel % ORIENTATIONS].apply(band);
            line.mapv_into(|line| GAIN * positive(line - threshold))
        }
    }
}

/// The three alternating Gaussians of each cell.
pub fn fields() -> Vec<Plane> {
    pictures(CHANNELS, gaussians()[0].1.reach(), &|_, place| {
        gaussians().iter().map(|(gain, blob)| gain * blob.at(place)).sum()
    })
}
