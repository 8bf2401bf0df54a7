//! How badly a surface explains the measurements, and the gradient of that.
//!
//! The unknowns are heights at the corners of the cells, followed by the amount of each rounding
//! of the edge. A cell's slope g becomes the stereographic image of its normal,
//! n = g / (1 + √(1 + |g|²)), in which everything is simple: the foreshortening is μ = n², the
//! density goes with |n|², and bending is a change of n, which stays finite at the outline.

use super::outline::ROUNDINGS;
use crate::signal::lanes::{load, store};
use std::array::from_fn;
use wide::f32x4;

// Set on our renderings, with photographs in view.

/// Density for each unit of |μ|.
pub const DENSITY_GAIN: f32 = 0.65;
/// Changes of n from cell to cell beyond this cost in proportion, not as their square, so that
/// creases survive.
const CREASE: f32 = 0.15;
/// The pull toward facing the viewer fades beyond this |n|².
const GENTLE: f32 = 0.1;

/// A pair of planes in the padded layout of [`Energy`].
pub type Pair = [Vec<f32>; 2];
type Lanes = [f32x4; 2];

/// What was measured in each cell, up to an offset that all cells share.
pub enum Cue {
    /// μ, and the density above that of a surface that faces the viewer.
    Foreshortening(Pair, Vec<f32>),
    /// The slope itself.
    Slope(Pair),
}

/// Every array is a plane with rows of `stride`, with spare rows above and below. A cell has
/// the index of its top left corner.
pub struct Energy {
    pub stride: usize,
    pub cue: Cue,
    /// The weight of each cell's measurement.
    pub reliability: Vec<f32>,
    /// 1 for the cells of the surface.
    pub used: Vec<f32>,
    /// The slope of each rounding.
    pub roundings: [Pair; ROUNDINGS],
    /// How firmly each corner is held to the rounded edge.
    pub anchor: Vec<f32>,
    pub stiffness: f32,
    /// The pull toward facing the viewer.
    pub levelling: f32,
    /// The pull of the shared offset toward 0, relative to that of the measurements.
    pub offset_prior: f32,
}

/// What one evaluation leaves behind, in the layout of [`Energy`].
pub struct Workspace {
    pub slope: Pair,
    pub normal: Pair,
    /// Predicted minus measured.
    pub residual: Pair,
    /// The energy without the pull toward facing the viewer, by which fits are compared.
    pub misfit: f32,
    secant: Vec<f32>,
    /// The gradient with respect to n, from the link to the right and from the link below.
    bends: [Pair; 2],
    /// The gradient with respect to the slope.
    pull: Pair,
}

impl Workspace {
    pub fn new(len: usize) -> Self {
        let pair = || [vec![0.0; len], vec![0.0; len]];
        let (secant, bends) = (vec![0.0; len], [pair(), pair()]);
        Self {
            slope: pair(),
            normal: pair(),
            residual: pair(),
            misfit: 0.0,
            secant,
            bends,
            pull: pair(),
        }
    }
}

#[inline(always)]
fn get(pair: &Pair, at: usize) -> Lanes {
    [load(&pair[0], at), load(&pair[1], at)]
}

#[inline(always)]
fn put(pair: &mut Pair, at: usize, [x, y]: Lanes) {
    store(&mut pair[0], at, x);
    store(&mut pair[1], at, y);
}

fn total(lanes: f32x4) -> f32 {
    lanes.to_array().iter().sum()
}

impl Energy {
    fn cells(&self) -> impl Iterator<Item = usize> + use<> {
        (2 * self.stride..self.used.len() - 3 * self.stride).step_by(4)
    }

    /// The energy at `x`, whose gradient it writes.
    pub fn evaluate(&self, x: &[f32], gradient: &mut [f32], work: &mut Workspace) -> f32 {
        let (heights, amounts) = x.split_at(self.used.len());
        let (offset, offset_cost) = self.predict(heights, amounts, work);
        let bending = self.bend(work);
        let (data, levelling, by_amounts) = self.compare(offset, work);
        gradient[heights.len()..].copy_from_slice(&by_amounts);
        let mut anchoring = f32x4::ZERO;
        for at in self.cells() {
            let [own, left, above, both] =
                [0, 1, self.stride, self.stride + 1].map(|back| get(&work.pull, at - back));
            let across = (left[0] + both[0]) - (own[0] + above[0]);
            let down = (above[1] + both[1]) - (own[1] + left[1]);
            let (height, anchor) = (load(heights, at), load(&self.anchor, at));
            anchoring += anchor * height * height;
            store(gradient, at, 0.5 * (across + down) + 2.0 * anchor * height);
        }
        work.misfit = data + offset_cost + bending + total(anchoring);
        work.misfit + levelling
    }

    /// Finds slopes, normals and residuals, and gives the best offset with its cost.
    fn predict(&self, heights: &[f32], amounts: &[f32], work: &mut Workspace) -> ([f32; 2], f32) {
        let (mut sums, mut weight) = ([f32x4::ZERO; 2], f32x4::ZERO);
        for at in self.cells() {
            let corner = |by: usize| load(heights, at + by);
            let (falling, rising) =
                (corner(self.stride + 1) - corner(0), corner(1) - corner(self.stride));
            let (mut gx, mut gy) = (0.5 * (falling + rising), 0.5 * (falling - rising));
            for (rounding, &amount) in self.roundings.iter().zip(amounts) {
                let [x, y] = get(rounding, at);
                (gx, gy) = (gx + x * amount, gy + y * amount);
            }
            let secant = (1.0 + gx * gx + gy * gy).sqrt();
            let shrink = 1.0 / (1.0 + secant);
            let (nx, ny) = (gx * shrink, gy * shrink);
            let ([x, y], [measured_x, measured_y]) = match &self.cue {
                Cue::Foreshortening(measured, _) => {
                    ([nx * nx - ny * ny, 2.0 * nx * ny], get(measured, at))
                }
                Cue::Slope(measured) => ([gx, gy], get(measured, at)),
            };
            let (residual, reliability) =
                ([x - measured_x, y - measured_y], load(&self.reliability, at));
            (sums, weight) = (
                [sums[0] + reliability * residual[0], sums[1] + reliability * residual[1]],
                weight + reliability,
            );
            put(&mut work.slope, at, [gx, gy]);
            put(&mut work.normal, at, [nx, ny]);
            put(&mut work.residual, at, residual);
            store(&mut work.secant, at, secant);
        }
        let weight = total(weight) + 1e-9;
        let [x, y] = sums.map(|sum| -total(sum) / (weight * (1.0 + self.offset_prior)));
        ([x, y], self.offset_prior * weight * (x * x + y * y))
    }

    fn bend(&self, work: &mut Workspace) -> f32 {
        let mut sum = f32x4::ZERO;
        for (bends, by) in work.bends.iter_mut().zip([1, self.stride]) {
            for at in self.cells() {
                let link =
                    load(&self.used, at) * load(&self.used, at + by) * (2.0 * self.stiffness);
                let (own, next) = (get(&work.normal, at), get(&work.normal, at + by));
                let (dx, dy) = (next[0] - own[0], next[1] - own[1]);
                let root = (1.0 + (dx * dx + dy * dy) * (1.0 / (CREASE * CREASE))).sqrt();
                sum += link * (root - 1.0);
                let gain = link / root;
                put(bends, at, [dx * gain, dy * gain]);
            }
        }
        CREASE * CREASE * total(sum)
    }

    /// The energies of the measurements and of levelling, and the gradient by the roundings.
    fn compare(&self, offset: [f32; 2], work: &mut Workspace) -> (f32, f32, [f32; ROUNDINGS]) {
        let (mut data, mut levelling) = (f32x4::ZERO, f32x4::ZERO);
        let mut by_amounts = [f32x4::ZERO; ROUNDINGS];
        for at in self.cells() {
            let ([nx, ny], [rx, ry]) = (get(&work.normal, at), get(&work.residual, at));
            let (rx, ry, reliability) =
                (rx + offset[0], ry + offset[1], load(&self.reliability, at));
            put(&mut work.residual, at, [rx, ry]);
            data += reliability * (rx * rx + ry * ry);

            let squared = nx * nx + ny * ny;
            let (level, fade) =
                (load(&self.used, at) * self.levelling, GENTLE / (squared + GENTLE));
            levelling += level * squared * fade;
            let mut outward = 2.0 * level * fade * fade;
            let [right, down] = &work.bends;
            let links =
                [get(right, at - 1), get(right, at), get(down, at - self.stride), get(down, at)];
            let [mut x, mut y] = from_fn(|k| links[0][k] - links[1][k] + links[2][k] - links[3][k]);
            let mut direct = [f32x4::ZERO; 2];
            match &self.cue {
                Cue::Foreshortening(_, density) => {
                    let excess = squared * DENSITY_GAIN - load(density, at);
                    data += reliability * excess * excess;
                    outward += reliability * excess * (4.0 * DENSITY_GAIN);
                    x += 4.0 * reliability * (rx * nx + ry * ny);
                    y += 4.0 * reliability * (ry * nx - rx * ny);
                }
                Cue::Slope(_) => direct = [2.0 * reliability * rx, 2.0 * reliability * ry],
            }
            let (x, y, secant) = (x + outward * nx, y + outward * ny, load(&work.secant, at));
            let (radial, shrink) = ((x * nx + y * ny) / secant, 0.5 * (1.0 - squared));
            let pull = [direct[0] + x * shrink - radial * nx, direct[1] + y * shrink - radial * ny];
            put(&mut work.pull, at, pull);
            for (sum, rounding) in by_amounts.iter_mut().zip(&self.roundings) {
                let [x, y] = get(rounding, at);
                *sum += x * pull[0] + y * pull[1];
            }
        }
        (total(data), total(levelling), by_amounts.map(total))
    }
}
