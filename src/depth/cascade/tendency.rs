//! Module IV's coarse scale, which gives "a coarse tendency of the depth ordering".
//!
//! Two cues compete for it. In perspective a far texture is finer, and so more active. Without
//! that, nothing tells a hill from a dent, and the model prefers the hill.

use super::field::Vectors;
use super::gate::Gate;
use super::gradient::{gradient, smoothed};
use super::integration::Lobes;
use super::outline::Outline;
use crate::Plane;
use crate::signal::Stack;

// Fitted to our scenes, or set by hand where the scores hardly move.

/// How much of module II's summed activity foreshortening accounts for, for each unit of γ.
const SLANT_SHARE: f32 = 0.075;
/// The σ, in radii, of the two Gaussians that pool what is left, and the weight of the wider.
const NEAR_SIGMA: f32 = 0.2;
const FAR_SIGMA: f32 = 0.7;
const FAR_WEIGHT: f32 = 6.9;
/// The spread of what is left, over γ − ½, that is as likely to be perspective as chance.
const PERSPECTIVE: f32 = 0.014;
/// How many times greater it must be in a body that shows its outline.
const AGAINST_OUTLINE: f32 = 1.3;
/// The gains of the gradient cells that serve each cue.
const TREND_GAIN: f32 = 1.8;
const CONVEX_GAIN: f32 = 5.0;
/// The weight of perspective, where convexity has 1.
const TREND_WEIGHT: f32 = 2.9;
/// How much more of the surface the farthest cell spans, for each unit of that spread.
const CONSTANCY: f32 = 46.0;
/// The most spread that counts toward that.
const MOST_SPREAD: f32 = 0.1;
/// A body's rim covers about this many cells for each cell of the root of its area.
const RIM_CELLS: f32 = 1.2;

/// The coarse scale's answer to the first sweep.
pub struct Tendency {
    /// A depth in cells, for each orientation.
    pub channels: Stack,
    /// From 0 for a body seen from far away to 1 for a surface in clear perspective.
    pub perspective: f32,
    /// How much more surface a cell spans at the farthest place than at the nearest, less 1.
    pub recession: f32,
}

/// `summed` is module II's activity, with a mean of 1. `direction` is the unit vector along which
/// the surface is assumed to recede.
pub fn tendency(
    summed: &Plane,
    gate: &Gate,
    spectral_slope: f32,
    (lobes, outline): (&Lobes, &Outline),
    direction: Option<(f32, f32)>,
) -> Tendency {
    let grid = lobes.grid;
    let fineness = match gate {
        Gate::Slant { foreshortening, .. } => {
            summed * (1.0 - foreshortening * (SLANT_SHARE * spectral_slope))
        }
        _ => summed.clone(),
    };
    let fineness = smoothed(&fineness, grid, NEAR_SIGMA);
    let spread = grid.covariance(&fineness, &fineness).sqrt() / (spectral_slope - 0.5).max(0.5);
    let enclosed = (grid.mean(&outline.rim) * grid.area.sqrt() / RIM_CELLS).min(1.0);
    let excess = (spread / (PERSPECTIVE * (1.0 + (AGAINST_OUTLINE - 1.0) * enclosed))).powi(4);
    let perspective = if let Gate::Lines(_) = gate { 0.0 } else { 1.0 - 1.0 / (1.0 + excess) };
    let recession = CONSTANCY * perspective * spread.min(MOST_SPREAD);

    let slopes = |plane: &Plane, gain: f32| -> Vectors {
        gate.signed(&gradient(&(plane * gain), grid), grid)
    };
    let cone = lobes.wide(&slopes(&smoothed(summed, grid, 0.0), CONVEX_GAIN), direction);
    if direction.is_some() {
        return Tendency { channels: cone, perspective: 1.0, recession };
    }
    let fineness = smoothed(&fineness, grid, FAR_SIGMA) * FAR_WEIGHT + fineness;
    let trend = lobes.narrow(&slopes(&fineness, TREND_GAIN), &Plane::zeros(grid.shape()));
    let channels = cone * (1.0 - perspective) + trend * (TREND_WEIGHT * perspective);
    Tendency { channels, perspective, recession }
}
