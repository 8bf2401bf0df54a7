//! Module III (V4): lines along which one orientation's activity stands out from its flanks.

use super::energy::{BANDS, CHANNELS};
use super::field::{Blob, ORIENTATIONS, mean_of_channels, pictures};
use super::orientation::over_bands;
use super::outline::Outline;
use super::stage::{Stage, Transfer, positive};
use crate::Plane;
use crate::depth::grid::{Grid, Smoother};
use crate::signal::Stack;
use crate::signal::filters::stencil::{Padded, Stencil};
use crate::signal::threads::parallel;
use ndarray::Axis;

/// Fitted to our scenes.
pub const STAGE: Stage =
    Stage { transfer: Transfer::Linear, alpha: 1.0, gamma: 0.7, xi: 0.1, epsilon: 0.05 };

// Set by eye, on the folded body, the hemisphere and the terraces.

/// The σ of three Gaussians along and across the line, and their spacing, in cells.
const LENGTH: f32 = 2.8;
const WIDTH: f32 = 0.6;
const SPACING: f32 = 1.4;
/// The σ of the surround, in cells.
const SURROUND: f32 = 3.0;
/// A cell's threshold, in multiples of the root mean square response over the object.
const THRESHOLD: f32 = 2.8;
/// The least such response that is assumed, so that a very even texture draws nothing.
const LEAST_RESPONSE: f32 = 0.01;
/// How strongly the edge of the mask drives the cells.
const OUTLINE: f32 = 12.0;

fn gaussians() -> [(f32, Blob); 3] {
    let blob = |across| Blob { centre: (0.0, across), sigma: (LENGTH, WIDTH) };
    [(-1.0, blob(-SPACING)), (2.0, blob(0.0)), (-1.0, blob(SPACING))]
}

/// A second-derivative filter for each orientation, and the surround that they share.
pub struct LineDetectors {
    stencils: Vec<Stencil>,
    surround: Smoother,
    /// What the outline adds to each orientation. The Gabor filters are kept from seeing it.
    outline: Vec<Plane>,
    /// Falls to 0 at the frame, where the filters see a line that is not in the picture.
    clear: Plane,
}

impl LineDetectors {
    pub fn new(grid: &Grid, outline: &Outline) -> Self {
        let rim = &outline.rim * &grid.cover;
        let clear = (1.0 - &outline.frame * 3.0).mapv_into(positive) * &grid.cover;
        let detector = |channel| {
            let add =
                |sum: Stencil, (gain, blob): (f32, Blob)| sum.plus(gain, &blob.stencil(channel));
            let stencil = gaussians().into_iter().fold(Stencil::default(), add);
            let line = stencil.apply(&Padded::new(&rim, stencil.reach()));
            (stencil, line.mapv_into(|line| OUTLINE * positive(line)) * &rim)
        };
        let (stencils, outline) = parallel::map(ORIENTATIONS, &detector).into_iter().unzip();
        Self { stencils, surround: Smoother::new(grid, SURROUND), outline, clear }
    }

    /// Finds lines in each orientation of module II, pooled over its bands. Each band's cell then
    /// takes that band's share. The surround also divides, so that near and far are drawn alike.
    pub fn filter<'a>(
        &self,
        grouped: &'a Stack,
        grid: &Grid,
    ) -> impl Fn(usize) -> Plane + Sync + use<'a> {
        let Smoother { cover, blur, coverage } = &self.surround;
        let around = |plane: &Plane| blur.apply(&(plane * cover)) / coverage;
        let gain = &self.clear / (around(&mean_of_channels(grouped)) * BANDS as f32 + 1e-3);
        let lines = parallel::map(ORIENTATIONS, &|orientation| {
            let (sum, stencil) = (over_bands(grouped, orientation), &self.stencils[orientation]);
            let contrast = (&sum - around(&sum)) * &gain;
            let line = stencil.apply(&Padded::new(&contrast, stencil.reach()));
            (grid.mean(&line.pow2()), line, sum)
        });
        let unit = lines.iter().map(|line| line.0).sum::<f32>() / ORIENTATIONS as f32;
        let unit = unit.sqrt().max(LEAST_RESPONSE);
        let gains = parallel::map(ORIENTATIONS, &|orientation| {
            let (_, line, sum) = &lines[orientation];
            let drive = line.mapv(|line| positive(line / unit - THRESHOLD));
            (drive + &self.outline[orientation]) * BANDS as f32 / (sum + 1e-3)
        });
        move |channel| &grouped.index_axis(Axis(0), channel) * &gains[channel % ORIENTATIONS]
    }
}

/// The three alternating Gaussians of each cell.
pub fn fields() -> Vec<Plane> {
    pictures(CHANNELS, gaussians()[0].1.reach(), &|_, place| {
        gaussians().iter().map(|(gain, blob)| gain * blob.at(place)).sum()
    })
}
