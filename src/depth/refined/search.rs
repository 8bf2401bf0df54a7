//! Choosing among the surfaces that one field of squeezes allows.

use super::fit::{Fitted, Problem, Relief};
use super::guesses::Steepness;
use super::outline::{Outline, ROUNDINGS};
use super::perspective;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::resample::resize;
use rayon::prelude::*;

/// The share of its misfit that a surface is let off for being convex, and for being farther
/// where the texture is finer.
const CONVEX_BONUS: f32 = 0.1;
const PERSPECTIVE_BONUS: f32 = 0.3;
/// A masked surface is a rounded body unless an open one has less than this share of its misfit,
/// once both are given the misfit per cell that the model's own errors leave.
const OPEN_MARGIN: f32 = 0.62;
const MODEL_ERROR: f32 = 0.003;
/// The misfit, per cell across the surface, of an even texture. An uneven one is smoothed more,
/// in proportion, by up to this factor.
const EVEN_MISFIT: f32 = 0.25;
const MOST_SMOOTHING: f32 = 3.0;

/// Tries each guess at half the resolution, and refines the one that fits best. Also gives the
/// certainty that it is seen in perspective.
pub fn best_fit(
    full: Problem,
    outline: Option<&Outline>,
    direction_deg: Option<f32>,
) -> (Fitted, f32) {
    let half = |cells: usize| cells.div_ceil(2).max(2);
    let shape = (half(full.grid.shape().0), half(full.grid.shape().1));
    let (grid, evidence) = (full.grid.resized(shape), full.evidence.shrunk(shape));
    let coarse = Problem { grid: &grid, evidence: &evidence, edge: None, coarseness: 2.0, ..full };
    let steepness = Steepness::new(&grid, &evidence);
    let (open, body) = rayon::join(
        || open_surface(coarse, &steepness, direction_deg),
        || outline.map(|outline| body(coarse, &steepness, outline)),
    );

    let certainty = perspective::certainty(perspective::agreement(&open.relief.height, &evidence));
    let slack = MODEL_ERROR * evidence.trust.area;
    let rounded = |body: &Fitted| open.misfit + slack > OPEN_MARGIN * (body.misfit + slack);
    let unevenness = open.misfit / evidence.trust.area.sqrt() / EVEN_MISFIT;
    let smoothing = full.smoothing * unevenness.clamp(1.0, MOST_SMOOTHING);
    let (best, edge, perspective) = match body.filter(|body| rounded(body) && certainty < 1.0) {
        Some(body) => (body.relief, full.edge, 0.0),
        None => (open.relief, None, certainty),
    };
    let height = resize(&grid.smoother(0.4)(&best.height), full.grid.shape()) * 2.0;
    let solve = Problem { edge, perspective, smoothing, ..full }.solver();
    (solve(&Relief { height, ..best }), perspective)
}

/// The best surface whose border is free.
fn open_surface(problem: Problem, steepness: &Steepness, direction_deg: Option<f32>) -> Fitted {
    let (grid, evidence) = (problem.grid, problem.evidence);
    let guesses = match direction_deg {
        Some(direction) => vec![steepness.receding(direction)],
        None => vec![
            steepness.rising_from_border(true),
            steepness.falling_from_summit(0.0),
            steepness.falling_from_summit(2.0),
            steepness.receding(evidence.finer_toward_deg()),
        ],
    };
    let (solve, (rows, cols)) = (problem.solver(), grid.shape());
    let off = |at: usize, len: usize| ((at as f32 + 0.5) / len as f32 - 0.5).powi(2);
    let dome = Plane::from_shape_fn((rows, cols), |(y, x)| -off(y, rows) - off(x, cols));
    let trial = |height| {
        let fitted = solve(&Relief { height, roundings: [0.0; ROUNDINGS] });
        let height = &fitted.relief.height;
        let bonus = CONVEX_BONUS * grid.correlation(height, &dome)
            + PERSPECTIVE_BONUS * perspective::agreement(height, evidence).max(0.0);
        (fitted.misfit * (1.0 - bonus), fitted)
    };
    let trials: Vec<_> = guesses.into_par_iter().map(trial).collect();
    trials.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("at least one guess").1
}

/// The best surface that turns out of sight at the outline.
fn body(problem: Problem, steepness: &Steepness, outline: &Outline) -> Fitted {
    let (edge, height) = (outline.edge(problem.grid.shape()), steepness.rising_from_border(false));
    // The guess starts with the rounding that matches it near the outline.
    let rim = Grid::new(edge.inwardness.mapv(|far| f32::from(far < 0.2)) * &problem.grid.cover);
    let amount = rim.mean(&height) / (rim.mean(&edge.heights[0]) + 1e-6);
    let guess = Relief { height: height - &edge.heights[0] * amount, roundings: [amount, 0.0] };
    problem.with_edge(Some(&edge)).solver()(&guess)
}
