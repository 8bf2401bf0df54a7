//! Choosing among the surfaces that one field of squeezes allows.

use super::evidence::Evidence;
use super::fit::{Fitted, Problem, Relief};
use super::guesses::Steepness;
use super::outline::{Edge, Outline, ROUNDINGS};
use super::perspective;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::parallel;
use crate::signal::resample::resize;

/// The share of its misfit that a surface is let off for being convex, for being a floor and not
/// a ceiling, and for being farther where the texture is finer.
const CONVEX_BONUS: f32 = 0.3;
const FLOOR_BONUS: f32 = 0.03;
const PERSPECTIVE_BONUS: f32 = 0.3;
/// A masked surface is a rounded body unless an open one has less than this share of its misfit:
/// the first share if the texture is squeezed all along the outline, and the second if not.
const OPEN_MARGINS: (f32, f32) = (0.35, 0.75);
/// The rim, as a share of the greatest distance from the outline.
const RIM: f32 = 0.2;
/// A stretch of rim is cut, not rounded, if it has less than this share of the rim's mean squeeze.
/// An outline may have this share of cut rim.
const CUT_SQUEEZE: f32 = 0.3;
const MOST_CUT: f32 = 0.18;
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
    let edge = outline.map(|outline| outline.edge(shape));
    let (open, body) = parallel::join(
        || open_surface(coarse, &steepness, direction_deg),
        || edge.as_ref().map(|edge| body(coarse, &steepness, edge)),
    );

    let certainty = perspective::certainty(perspective::agreement(&open.relief.height, &evidence));
    let cut = edge.as_ref().is_some_and(|edge| cut_share(&evidence, edge) > MOST_CUT);
    let margin = if cut { OPEN_MARGINS.1 } else { OPEN_MARGINS.0 };
    let rounded = |body: &Fitted| open.misfit > margin * body.misfit;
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
    let (summit, crest) = (steepness.summit(), steepness.crest());
    let receding =
        || steepness.receding(direction_deg.unwrap_or_else(|| evidence.finer_toward_deg()));
    let guesses: &[&(dyn Fn() -> Plane + Sync)] = &[
        &receding,
        &|| -receding(),
        &|| steepness.rising_from_border(),
        &|| steepness.falling_from(crest),
        &|| steepness.falling_from(summit.unwrap_or(crest)),
    ];
    let tried = if direction_deg.is_some() { 1 } else { 4 + usize::from(summit.is_some()) };
    let (solve, (rows, cols)) = (problem.solver(), grid.shape());
    // The dome has no incline, or any plane that rose toward its top would count as convex.
    let off = |at: usize, len: usize| at.abs_diff(len / 2).pow(2) as f32;
    let mut dome = Plane::from_shape_fn((rows, cols), |(y, x)| -off(y, rows) - off(x, cols));
    let [right, down] = grid.trend(&dome);
    dome.indexed_iter_mut().for_each(|((y, x), dome)| *dome -= right * x as f32 + down * y as f32);
    let floor = Plane::from_shape_fn((rows, cols), |(y, _)| y as f32);
    let trial = |index: usize| {
        let fitted = solve(&Relief { height: guesses[index](), roundings: [0.0; ROUNDINGS] });
        let height = &fitted.relief.height;
        let bonus = CONVEX_BONUS * grid.correlation(height, &dome)
            + FLOOR_BONUS * grid.correlation(height, &floor)
            + PERSPECTIVE_BONUS * perspective::agreement(height, evidence).max(0.0);
        (fitted.misfit * (1.0 - bonus), fitted)
    };
    let trials = parallel::map(tried, &trial);
    trials.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("at least one guess").1
}

/// The best surface that turns out of sight at the outline.
fn body(problem: Problem, steepness: &Steepness, edge: &Edge) -> Fitted {
    let height = steepness.rising_from_outline(edge);
    // The guess starts with the rounding that matches it near the outline.
    let rim = rim(edge, problem.grid);
    let amount = rim.mean(&height) / (rim.mean(&edge.height) + 1e-6);
    let guess = Relief { height: height - &edge.height * amount, roundings: [amount, 0.0] };
    problem.with_edge(Some(edge)).solver()(&guess)
}

fn rim(edge: &Edge, grid: &Grid) -> Grid {
    Grid::new(edge.inwardness.mapv(|far| f32::from(far < RIM)) * &grid.cover)
}

/// The share of the outline against which the texture is not squeezed, as at a cylinder's ends.
fn cut_share(evidence: &Evidence, edge: &Edge) -> f32 {
    let (rim, [real, imaginary]) = (rim(edge, &evidence.trust), &evidence.squeeze);
    let against = Plane::from_shape_fn(rim.shape(), |at| {
        let (x, y) = (edge.slopes[0][0][at], edge.slopes[0][1][at]);
        let (real, imaginary) = (real[at] - evidence.grain[0], imaginary[at] - evidence.grain[1]);
        (real * (x * x - y * y) + imaginary * 2.0 * x * y) / (x * x + y * y + 1e-9)
    });
    let least = (CUT_SQUEEZE * rim.mean(&against)).max(0.02);
    rim.mean(&rim.smoother(2.0)(&against).mapv_into(|squeeze| f32::from(squeeze < least)))
}
