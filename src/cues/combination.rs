//! Combines the cues' slopes in proportion to their reliability, as an ideal observer would if
//! their errors were independent.

use super::grid::{Grid, by_label};
use super::slopes::{Slopes, weaker};
use crate::signal::Plane;
use crate::signal::morphology::euclidean::distance_inside;
use crate::signal::pointwise::combine;

// Our choices, checked on generated pairs. None is fitted to people.

/// The error of slope at which the confidence is one half.
const TOLERABLE: f32 = 0.3;
/// The least slope, from rim to middle, of a hollow.
const LEAST_SLOPE: f32 = 0.03;

/// The weighted mean of some cues. It is level if there are none.
pub fn weighted_mean(cues: &[&Slopes], grid: &Grid) -> Slopes {
    let zeros = || Plane::zeros(grid.shape());
    let (mut sums, mut reliability) = ([zeros(), zeros()], zeros());
    let mut totals = [zeros() + 1e-30, zeros() + 1e-30];
    for cue in cues {
        // Where no cue sees anything, as just beyond an object, their extrapolated slopes stand.
        let floor = 1e-6 * grid.mean(&cue.reliability);
        for (axis, weight) in
            weaker(&cue.reliability).map(|weight| weight + floor).iter().enumerate()
        {
            sums[axis] += &(weight * &cue.links[axis]);
            totals[axis] += weight;
        }
        reliability += &cue.reliability;
    }
    Slopes { links: [0, 1].map(|axis| &sums[axis] / &totals[axis]), reliability }
}

/// Only position disparity sees a step from one surface to another, so on `steps` it counts alone.
pub fn keep_steps(combined: &mut Slopes, position: &Slopes, steps: &[Plane; 2]) {
    for ((slopes, own), steps) in combined.links.iter_mut().zip(&position.links).zip(steps) {
        *slopes = combine([slopes, own, steps], |[mean, own, step]| mean + step * (own - mean));
    }
}

/// From 0 to 1, how reliable some cues are together.
pub fn confidence<'a>(cues: impl Iterator<Item = &'a Slopes>, grid: &Grid) -> Plane {
    let total = cues.fold(Plane::zeros(grid.shape()), |sum, cue| sum + &cue.reliability);
    combine([&total], |[reliability]| reliability / (reliability + TOLERABLE.powi(-2)))
}

/// The standard deviation of slant that a slope's `reliability` implies at `slant_deg`.
pub fn slant_sd_deg(reliability: f32, slant_deg: f32) -> f32 {
    let slope_sd = (reliability + 1e-12).powf(-0.5);
    (slope_sd * slant_deg.to_radians().cos().powi(2)).to_degrees().min(90.0)
}

/// Whether the objects lie farther in their middles than at their rims, as few real things do.
pub fn is_hollow(depth: &Plane, grid: &Grid) -> bool {
    let within_objects = |map: &Plane| {
        let means = grid.means(map);
        map - by_label(&grid.labels, &|label| means[label as usize])
    };
    let (rows, cols) = grid.shape();
    let mut inside = distance_inside(&grid.cover);
    for ((y, x), distance) in inside.indexed_iter_mut() {
        *distance = distance.min((y + 1).min(x + 1).min(rows - y).min(cols - x) as f32);
    }
    let (depth, inside) = (within_objects(depth), within_objects(&inside));
    let mean = |a: &Plane, b: &Plane| grid.mean(&(a * b));
    let (both, spread) = (mean(&depth, &inside), mean(&inside, &inside));
    let (correlated, deep) = (
        0.5 * (mean(&depth, &depth) * spread).sqrt(),
        LEAST_SLOPE * grid.side_px() as f32 * spread,
    );
    both > correlated.max(deep) + 1e-3
}
