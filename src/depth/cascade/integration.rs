//! Module IV (V4 and IT): the gradient of the summed activity, integrated along its direction.
//!
//! Its fields grow with the object, as the paper asks, so it has a grid of its own on which every
//! object has about the same size.

use super::field::{Blob, ORIENTATIONS, angle_deg, axes, channels, pictures};
use super::stage::{Stage, Transfer};
use crate::Plane;
use crate::depth::grid::{Grid, Lobe};
use crate::signal::Stack;
use crate::signal::fft::{Complex, Fft2, Scratch, fast_len, frequency};
use rayon::prelude::*;
use std::f32::consts::PI;

pub const STAGE: Stage =
    Stage { transfer: Transfer::Root, alpha: 1.0, gamma: 0.15, xi: 0.8, epsilon: 0.05 };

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
    Scale { flank: 0.035, threshold: 1.3, offset: 0.95, length: 0.87, width: 1.65, weight: 2.6 };
const FINE: Scale =
    Scale { flank: 0.065, threshold: 1.3, offset: 0.29, length: 0.26, width: 0.073, weight: 0.05 };
pub const SCALES: [&str; 2] = ["Coarse", "Fine"];
const CHANNELS: usize = SCALES.len() * ORIENTATIONS;
/// Cells across the grid, taken as the root of its area.
const CELLS_ACROSS: f32 = 30.0;

impl Scale {
    fn of(channel: usize) -> Self {
        [COARSE, FINE][channel / ORIENTATIONS]
    }

    /// The lobe that lies `across` the stripes on the positive side, cut off at the cell itself.
    fn lobe(&self, length: f32) -> impl Fn((f32, f32)) -> f32 + use<> {
        let (centre, sigma) = ((0.0, self.offset * length), (self.width, self.length * length));
        move |place| {
            let side = place.1 / 0.03;
            Blob { centre, sigma }.at(place) * (0.5 + 0.5 * side / (1.0 + side * side).sqrt())
        }
    }
}

/// One orientation at one scale.
struct Path {
    flanks: [Lobe; 2],
    /// Turns the flanks' difference into a gradient per radius.
    per_radius: f32,
    /// The spectrum of the lobe behind the cell. The lobe ahead is its mirror image.
    lobe: Vec<Complex>,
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
            let (scale, axes) = (Scale::of(channel), axes(channel));
            let sigma = (scale.flank * radius).max(0.5);
            let flank = |across| Blob { centre: (0.0, across), sigma: (1.25 * sigma, sigma) };
            let (weight, lobe) =
                (scale.weight / (scale.width * radius * radius), scale.lobe(length));
            let place = |at: usize, len: usize| frequency(at, len) * len as f32 / radius;
            let mut lobe: Vec<Complex> = (0..rows * cols)
                .map(|at| lobe(axes(place(at / cols, rows), place(at % cols, cols))))
                .map(|value| (value * weight / (rows * cols) as f32).into())
                .collect();
            fft.forward(&mut lobe, &mut Scratch::default());
            let heading = |turn: f32| match direction_deg {
                Some(direction) => (angle_deg(channel) + turn - direction).to_radians().cos(),
                None => 1.0,
            };
            Path {
                flanks: [-0.5, 0.5]
                    .map(|side| Lobe::new(flank(side * sigma).stencil(channel), &grid)),
                per_radius: radius / sigma,
                lobe,
                weights: [90.0, 270.0].map(|turn| heading(turn).max(0.0).powi(2)),
            }
        };
        let paths = (0..CHANNELS).into_par_iter().map(path).collect();
        Self { grid, fft, paths }
    }

    /// How much the activity has risen on the way to each cell, by the better of two opposite
    /// paths. `summed` lies on this module's grid.
    pub fn filter(&self, summed: &Plane) -> Stack {
        let flanks = self.paths.iter().flat_map(|path| &path.flanks);
        let summed = self.grid.padded(summed, flanks.map(Lobe::reach).max().unwrap_or(0));
        let ((rows, cols), stride) = (self.grid.shape(), self.fft.shape().1);
        // The second path is turned half round, so that one transform and one lobe serve both.
        let slots = |y: usize, x: usize| (y * stride + x, (rows - 1 - y) * stride + cols - 1 - x);
        channels(CHANNELS, (rows, cols), |channel| {
            let (path, threshold) = (&self.paths[channel], Scale::of(channel).threshold);
            let change = path.flanks[1].average(&summed) - path.flanks[0].average(&summed);
            let (mut both, mut scratch) =
                (vec![Complex::ZERO; path.lobe.len()], Scratch::default());
            for ((y, x), change) in change.indexed_iter() {
                let (gradient, cover) = (change * path.per_radius, self.grid.cover[[y, x]]);
                both[slots(y, x).0].re = (gradient * cover - threshold).max(0.0);
                both[slots(y, x).1].im = (-gradient * cover - threshold).max(0.0);
            }
            self.fft.forward(&mut both, &mut scratch);
            both.iter_mut().zip(&path.lobe).for_each(|(value, lobe)| *value *= lobe);
            self.fft.inverse(&mut both, rows, &mut scratch);
            Plane::from_shape_fn((rows, cols), |(y, x)| {
                let (behind, ahead) = (both[slots(y, x).0].re, both[slots(y, x).1].im);
                (behind * path.weights[0]).max(ahead * path.weights[1]).max(0.0)
            })
        })
    }
}

/// The two lobes of each integrating cell, which have opposite signs.
pub fn fields(length: f32) -> Vec<Plane> {
    pictures(CHANNELS, 2.5, |scale, (along, across)| {
        let lobe = Scale::of(scale * ORIENTATIONS).lobe(length);
        lobe((along, -across)) - lobe((along, across))
    })
}
