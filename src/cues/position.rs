//! The position cue: each cell's disparity, refined by the phase that remains between the eyes.

use super::grid::{CELL, Grid, filled, mean_product};
use super::slopes::{Slopes, links, weaker};
use super::vergence::{Matches, SURFACE_STEP};
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::lanczos;
use crate::signal::filters::resample::to_pixels;
use crate::signal::pointwise::combine;
use crate::signal::solvers::multigrid::{Term, fit};
use crate::signal::threads::parallel;
use crate::signal::{Plane, flat};

// Our choices, checked on generated pairs. None is fitted to people.

/// The steps of refinement.
const PASSES: usize = 3;
/// About how many independent samples the responses in a cell amount to.
const SAMPLES: f32 = 4.0;
/// The least residual power that is believed, where a texture has 1.
const LEAST_NOISE: f32 = 0.01;
/// How far a cell's step to its neighbour usually is from the steps around, in pixels.
const ROUGHNESS: f32 = 0.1;
/// In the mean slope around a cell: the most precision that a link counts with, and the precision
/// below which the slopes further off count more.
const MOST_LINK_WEIGHT: f32 = 30.0;
const SURROUND_WEIGHT: f32 = 60.0;
/// A link gives way no further than at a step of this many pixels.
const LARGEST_STEP: f32 = 5.0;
/// The correlations between the eyes at which a cell starts to have weight, is taken as matched,
/// and has its full weight.
const CHANCE: f32 = 0.4;
const MATCHED: f32 = 0.65;
const CLEAR: f32 = 0.75;
/// The σ, in cells, of the patch to which a reliability refers. Texture is read at about this scale.
pub const PATCH: f32 = 2.0;
/// The finest gradient of disparity that can be told, however clean the images: about 2° of slant
/// at 50 cm.
const ACUITY: f32 = 0.004;

/// Position disparity on a grid.
#[derive(Debug, Clone)]
pub struct Disparity {
    /// In the units' pixels. It is continued across the cells in which nothing was found.
    pub map: Plane,
    /// One over the variance of each cell's own measurement.
    pub precision: Plane,
    /// 1 on the cells that the right eye clearly sees too.
    pub matched: Plane,
}

/// Refines `matches` on the two eyes' monocular responses.
pub fn refine(left: &Plane, right: &Plane, matches: &Matches, grid: &Grid) -> Disparity {
    let mean = |a: &Plane, b: &Plane| mean_product(&(a * &grid.mask), b);
    let (power, slope) = (mean(left, left), derivative(left, 0));
    let gradient_energy = mean(&slope, &slope);
    let mut map = filled(&matches.disparity, &matches.found, 1e-3);
    let (mut precision, mut correlation) = (matches.found.clone(), Plane::zeros(grid.shape()));
    for _ in 0..PASSES {
        let error = verged(right, &map) - left;
        let (cross_term, mismatch) = (mean(&slope, &error), mean(&error, &error));
        let [noise, signal, area] =
            [&mismatch, &power, &grid.cover].map(|p| blur(p, 1.0, Border::Zero));
        correlation =
            combine([&noise, &signal], |[noise, signal]| 1.0 - noise / (2.0 * signal + 1e-6));
        let inputs = [&gradient_energy, &noise, &area, &correlation, &matches.found];
        precision = combine(inputs, |[gradient_energy, noise, area, correlation, found]| {
            let validity = ((correlation - CHANCE) / (CLEAR - CHANCE)).clamp(0.0, 1.0);
            found * validity * SAMPLES * gradient_energy / (noise / (area + 1e-6) + LEAST_NOISE)
        });
        let measured = combine(
            [&map, &cross_term, &gradient_energy],
            |[disparity, cross_term, gradient_energy]| {
                disparity + (cross_term / (gradient_energy + 1e-3)).clamp(-1.0, 1.0)
            },
        );
        map = smoothed(&map, &measured, &precision);
    }
    let matched =
        combine([&correlation], |[correlation]| f32::from(correlation > MATCHED)) * &matches.found;
    Disparity { map, precision, matched }
}

impl Disparity {
    /// Its gradients. Their reliability is that of a plane fitted to a patch.
    pub fn gradients(&self, grid: &Grid) -> Slopes {
        let leverage = 4.0 * std::f32::consts::PI * PATCH.powi(4) * (CELL * CELL) as f32 / 2.0;
        let reliability =
            combine([&grid.pooled(&self.precision, PATCH)], |[p]| limited(p * leverage, ACUITY));
        Slopes::of(&self.map, CELL as f32, reliability)
    }

    /// 1 on the links that cross from one surface to another, which no slope describes.
    pub fn steps(&self) -> [Plane; 2] {
        links(&self.map, &|here, next| f32::from((next - here).abs() > SURFACE_STEP))
    }

    /// The median over the cells in which it was measured, or 0.
    pub fn median(&self) -> f32 {
        let known = self.map.iter().zip(&self.precision).filter(|(_, precision)| **precision > 0.0);
        let mut known: Vec<f32> = known.map(|(disparity, _)| *disparity).collect();
        match known.len() {
            0 => 0.0,
            len => *known.select_nth_unstable_by(len / 2, f32::total_cmp).1,
        }
    }
}

/// A measurement's precision, once internal noise of standard deviation `acuity` is added.
pub fn limited(precision: f32, acuity: f32) -> f32 {
    precision / (1.0 + precision * acuity * acuity)
}

/// The right eye's plane, moved into the left eye's frame by a map of disparity on cells.
pub fn verged(right: &Plane, disparity: &Plane) -> Plane {
    let (disparity, cols) = (to_pixels(disparity, CELL, right.dim()), right.ncols());
    parallel::rows(right.dim(), &|y, row| {
        let [source, shifts] = [right, &disparity].map(|plane| &flat(plane)[y * cols..][..cols]);
        for (x, (value, shift)) in row.iter_mut().zip(shifts).enumerate() {
            *value = lanczos::along(source, x as f32 - shift);
        }
    })
}

/// The central difference to the right (axis 0) or down (axis 1).
pub fn derivative(plane: &Plane, axis: usize) -> Plane {
    let ((rows, cols), values) = (plane.dim(), flat(plane));
    let (by, inner) = if axis == 0 { (1, 0..rows) } else { (cols, 1..rows - 1) };
    parallel::rows((rows, cols), &|y, row| {
        if inner.contains(&y) {
            let [before, after] = [y * cols + 1 - by, y * cols + 1 + by].map(|at| &values[at..]);
            let ends = before.iter().zip(after);
            row[1..cols - 1].iter_mut().zip(ends).for_each(|(out, (a, b))| *out = 0.5 * (b - a));
        }
    })
}

/// The map that fits the measurements and keeps to the slope around each cell. Where the `last`
/// map departs far from that slope, as at an occluding edge, the link gives way.
fn smoothed(last: &Plane, measured: &Plane, precision: &Plane) -> Plane {
    let (steps, known) = (links(last, &|here, next| next - here), weaker(precision));
    let terms = [0, 1].map(|axis| {
        let (step, known) = (&steps[axis], &known[axis]);
        let weight = combine([step, known], |[step, known]| {
            f32::from(step.abs() < SURFACE_STEP) * known.min(MOST_LINK_WEIGHT) / (1.0 + step * step)
        });
        let usual = filled(step, &weight, SURROUND_WEIGHT);
        let stiffness = combine([step, &usual], |[step, usual]| {
            1.0 / (ROUGHNESS * ROUGHNESS + (step - usual).powi(2)).min(LARGEST_STEP * LARGEST_STEP)
        });
        (usual, stiffness)
    });
    let values = Term { target: measured, weight: &(precision + 1e-4) };
    fit(values, terms.each_ref().map(|(target, weight)| Term { target, weight }))
}
