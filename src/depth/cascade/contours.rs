//! The gate for contour lines (ours; Figs 20-22).
//!
//! Lines are read as evenly spaced cuts through the surface. The vector that points across them,
//! and is as long as they are dense, is then the surface's slope plus a constant: the lean of the
//! cuts. Adapting to that vector's mean over the object leaves the slope.

use super::adaptation::Adapted;
use super::field::{ORIENTATIONS, Vectors, channels, mean_of_channels};
use super::gradient::{saturated, smoothed};
use super::orientation::{magnitude, resultant, weakest};
use super::slopes::Slopes;
use super::stage::positive;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::pointwise::combine;
use ndarray::Axis;

// Fitted to our scenes, or set by hand where the scores hardly move.

/// The σ, in cells, over which lines run in parallel and the edges of spots do not.
const PARALLEL: f32 = 1.2;
/// Of Eq 4 on squared amplitudes, a mean |R| above this is more than slant gives spots.
const ALIGNED: f32 = 0.67;
/// The power of frequency that weights the bands in that measure.
const ALIGNED_EMPHASIS: f32 = 0.5;

// Fitted to our scenes. The mean density of the lines is 1.

/// The power of frequency that weights the bands, and the power of their sum, that together make
/// that sum proportional to the number of lines in a cell.
const DENSITY_EMPHASIS: f32 = 1.8;
const DENSITY_POWER: f32 = 1.2;
/// The length that is first assumed for the lean.
const LEAN: f32 = 1.2;
/// The weight of the gradient beside the lean, and the sum at which their cells begin to saturate.
const GRADIENT: f32 = 0.69;
const SATURATION: f32 = 0.095;
/// How often the lean and the signs settle on each other, in each sweep.
const STEPS: usize = 3;
/// The σ, in radii, over which the density of an inclined surface's lines is compared.
const INCLINE_SIGMA: f32 = 0.05;

/// If the texture has a single orientation at nearly every place, the resultant of its lines
/// (Eq 4), made as long as they are dense.
pub fn lines(input: &Adapted, grid: &Grid) -> Option<Vectors> {
    let energy = input.tuning(ALIGNED_EMPHASIS).mapv_into(|amplitude| amplitude * amplitude);
    let parallel = grid.smoother(PARALLEL);
    let energy =
        channels(ORIENTATIONS, grid.shape(), &|at| parallel(&energy.index_axis(Axis(0), at)));
    if grid.mean(&magnitude(&resultant(&energy))) < ALIGNED {
        return None;
    }
    // Noise excites all orientations alike, so the weakest one measures it.
    let tuning = input.tuning(DENSITY_EMPHASIS);
    let density = (mean_of_channels(&tuning) - weakest(&tuning))
        .mapv_into(|excess| positive(excess).powf(DENSITY_POWER));
    let resultant = resultant(&tuning);
    let gain = &density / (grid.mean(&density) + 1e-20) / (magnitude(&resultant) + 1e-6);
    Some(resultant.map(|part| part * &gain))
}

/// The slopes, given the gradient that the last cycle left in module II.
pub fn slopes(
    lines: &Slopes,
    [right, down]: &Vectors,
    grid: &Grid,
    direction: Option<(f32, f32)>,
) -> Vectors {
    let Slopes { size, axis: [x, y], .. } = lines;
    let mean = |signed: &Plane| [x, y].map(|part| (part * signed).sum() / grid.area);
    let rise = x * right + y * down;
    let rise = &rise * (GRADIENT / (grid.mean(&(right.pow2() + down.pow2())).sqrt() + 1e-9));

    // The cuts lean toward the side on which a receding surface has the denser lines.
    let toward = direction.map_or_else(|| mean(&(size.pow2() * &rise)), <[f32; 2]>::from);
    let mut lean = toward.map(|part| LEAN * part / (toward[0].hypot(toward[1]) + 1e-9));
    let mut across = size.clone();
    for _ in 0..STEPS {
        across = combine([size, x, y, &rise], move |[size, x, y, rise]| {
            size * saturated((x * lean[0] + y * lean[1] + rise) / SATURATION)
        });
        lean = mean(&across);
    }

    // A surface that recedes everywhere faces the viewer where its lines are sparsest.
    let share = direction.map_or(1.0, |_| {
        let along = smoothed(&((x * lean[0] + y * lean[1]) * &across), grid, INCLINE_SIGMA);
        let spread = grid.covariance(&along, &along).sqrt();
        (1.0 - 2.0 * spread / (lean[0] * lean[0] + lean[1] * lean[1] + 1e-9)).max(0.0)
    });
    [(x, lean[0]), (y, lean[1])].map(|(part, lean)| part * &across - &grid.cover * (share * lean))
}
