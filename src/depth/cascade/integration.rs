//! Module IV (V4 and IT): the gradient of the summed activity, integrated along its direction.
//!
//! Its fields grow with the object, as the paper asks, so it has a grid of its own on which every
//! object has about the same size.

use super::field::{Blob, ORIENTATIONS, angle_deg, axes, pictures};
use super::stage::{Stage, Transfer, positive};
use crate::Plane;
use crate::depth::grid::{Grid, Lobe};
use crate::signal::fft::{Fft2, Gains, fast_len, frequency};
use crate::signal::lanes::{load, store};
use crate::signal::parallel;
use crate::signal::{flat, flat_mut};
use std::f32::consts::PI;
use wide::f32x4;

pub const STAGE: Stage =
    Stage { transfer: Transfer::Root, alpha: 2.0, gamma: 0.9, xi: 0.2, epsilon: 0.35 };

/// The fields of one scale. Lengths are in radii of the object.
#[derive(Debug, Clone, Copy)]
struct Scale {
    /// The σ of the gradient filter's two flanks.
    flank: f32,
    /// Gradients weaker than this, per radius, are put down to the texture's own unevenness.
    threshold: f32,
    /// The distance to the centre of a lobe, and its σ along and across that line.
    offset: f32,
    length: f32,
    width: f32,
    weight: f32,
}

const COARSE: Scale =
    Scale { flank: 0.1, threshold: 0.5, offset: 1.2, length: 1.0, width: 5.0, weight: 0.01 };
const FINE: Scale =
    Scale { flank: 0.036, threshold: 1.5, offset: 0.6, length: 0.68, width: 15.0, weight: 1.4 };
pub const SCALES: [&str; 2] = ["Coarse", "Fine"];
pub const CHANNELS: usize = SCALES.len() * ORIENTATIONS;
/// Cells across the grid, taken as the root of its area.
const CELLS_ACROSS: f32 = 30.0;
/// The width, in radii, of the sigmoid that cuts a lobe off at the cell itself.
const CUT: f32 = 0.03;

impl Scale {
    fn of(channel: usize) -> Self {
        [COARSE, FINE][channel / ORIENTATIONS]
    }

    /// The lobe that lies on the positive side of the stripes, stretched by `length`.
    fn lobe(&self, length: f32, along: f32x4, across: f32x4) -> f32x4 {
        let (aside, away) = (along / self.width, (across / length - self.offset) / self.length);
        let bell = ((aside * aside + away * away).fast_min(f32x4::splat(40.0)) * -0.5).exp();
        bell * (0.5 + 0.5 * across / (across * across + CUT * CUT).sqrt())
    }

    /// The gains of a channel's lobe, on a grid where the object's radius is `radius` cells.
    fn gains(channel: usize, length: f32, radius: f32, fft: &Fft2) -> Gains {
        let (scale, axes, (rows, cols)) = (Self::of(channel), axes(channel), fft.shape());
        let gain = scale.weight / (scale.width * radius * radius);
        let place = |at: usize, len: usize| frequency(at, len) * len as f32 / radius;
        let (along, across): (Vec<_>, Vec<_>) =
            (0..cols).map(|x| axes(0.0, place(x, cols))).unzip();
        let mut lobe = Plane::zeros((rows, cols));
        for (y, row) in flat_mut(&mut lobe).chunks_exact_mut(cols).enumerate() {
            let start = axes(place(y, rows), 0.0);
            for x in (0..cols).step_by(4) {
                let weights =
                    scale.lobe(length, load(&along, x) + start.0, load(&across, x) + start.1);
                store(row, x, weights * gain);
            }
        }
        Gains::of_kernel(&fft.forward(&lobe, None), 0.0)
    }
}

/// One orientation at one scale.
struct Path {
    flanks: [Lobe; 2],
    /// Turns the flanks' difference into a gradient per radius.
    per_radius: f32,
    /// The lobe behind the cell. The lobe ahead is its mirror image.
    lobe: Gains,
    /// The weights of the lobes behind and ahead.
    weights: [f32; 2],
}

/// The fields of module IV, for one object.
pub struct Integrators {
    pub grid: Grid,
    fft: Fft2,
    paths: Vec<Path>,
}

impl Integrators {
    /// `length` scales the lobes. With a `direction_deg` (Figs 21-22), only lobes that integrate
    /// that way count.
    pub fn new(fine: &Grid, length: f32, direction_deg: Option<f32>) -> Self {
        let shrink = (CELLS_ACROSS / (fine.cover.len() as f32).sqrt()).min(1.0);
        let side = |cells: usize| ((cells as f32 * shrink).round() as usize).max(2);
        let grid = fine.resized((side(fine.shape().0), side(fine.shape().1)));
        let (rows, cols) = (fast_len(2 * grid.shape().0), fast_len(2 * grid.shape().1));
        let (fft, radius) = (Fft2::new((rows, cols)), (grid.area / PI).sqrt().max(1.0));
        let path = |channel: usize| {
            let scale = Scale::of(channel);
            let sigma = (scale.flank * radius).max(0.5);
            let flank = |across| Blob { centre: (0.0, across), sigma: (1.25 * sigma, sigma) };
            let heading = |turn: f32| match direction_deg {
                Some(direction) => (angle_deg(channel) + turn - direction).to_radians().cos(),
                None => 1.0,
            };
            Path {
                flanks: [-0.5, 0.5]
                    .map(|side| Lobe::new(flank(side * sigma).stencil(channel), &grid)),
                per_radius: radius / sigma,
                lobe: Scale::gains(channel, length, radius, &fft),
                weights: [90.0, 270.0].map(|turn| heading(turn).max(0.0).powi(2)),
            }
        };
        let paths = parallel::map(CHANNELS, &path);
        Self { grid, fft, paths }
    }

    /// How much the activity has risen on the way to each cell, by the better of two opposite
    /// paths. `summed` lies on this module's grid.
    pub fn filter(&self, summed: &Plane) -> impl Fn(usize) -> Plane + Sync + use<'_> {
        let flanks = self.paths.iter().flat_map(|path| &path.flanks);
        let summed = self.grid.padded(summed, flanks.map(Lobe::reach).max().unwrap_or(0));
        move |channel| {
            let (path, scale) = (&self.paths[channel], Scale::of(channel));
            let mut gradient = path.flanks[1].average(&summed) - path.flanks[0].average(&summed);
            gradient *= &self.grid.cover;
            let rise = |change: f32| positive(change * path.per_radius - scale.threshold);
            // The second path is turned half round, so that one transform and one lobe serve both.
            let rises = [gradient.mapv(rise), turned(gradient.mapv(|change| rise(-change)))];
            let both = self.fft.forward(&rises[0], Some(&rises[1]));
            let [mut behind, ahead] = self.fft.filtered(&both, &path.lobe, gradient.dim());
            for (value, ahead) in flat_mut(&mut behind).iter_mut().zip(flat(&turned(ahead))) {
                let (behind, ahead) = (*value * path.weights[0], ahead * path.weights[1]);
                *value = positive(behind + positive(ahead - behind));
            }
            behind
        }
    }
}

/// Half round.
fn turned(mut plane: Plane) -> Plane {
    flat_mut(&mut plane).reverse();
    plane
}

/// The two lobes of each integrating cell, which have opposite signs.
pub fn fields(length: f32) -> Vec<Plane> {
    pictures(CHANNELS, 2.5, &|scale, (along, across)| {
        let scale = Scale::of(scale * ORIENTATIONS);
        let lobes = scale.lobe(length, along.into(), [-across, across, 0.0, 0.0].into()).to_array();
        lobes[0] - lobes[1]
    })
}
