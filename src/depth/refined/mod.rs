//! Our read-out, which is no part of the paper: the surface that best explains module I's
//! amplitudes. `docs/depth-refined.md` gives the reasoning.

mod energy;
mod evidence;
mod fit;
mod guesses;
mod lines;
mod outline;

pub use evidence::Evidence;

use super::cascade::orientation::Attitude;
use super::grid::Grid;
use super::patch::Patch;
use super::surface::Surface;
use crate::Plane;
use crate::signal::resample::resize;
use evidence::length;
use fit::{Fitted, Problem, Relief};
use guesses::Steepness;
use outline::{Edge, Outline, ROUNDINGS};
use rayon::prelude::*;

/// Steps of descent for each guess, on a grid of half the resolution, and for the best of them.
const TRIAL_STEPS: f32 = 14.0;
const FINAL_STEPS: f32 = 14.0;
/// A masked surface is a rounded body unless an open surface has less than this share of its misfit.
const OPEN_MARGIN: f32 = 0.7;
const LINE_MARGIN: f32 = 0.7;
/// The change of fineness across a surface, in octaves, from which it counts as perspective.
const PERSPECTIVE: f32 = 0.05;
const SIZE_WEIGHT: f32 = 0.3;
/// The residual at which confidence has halved.
const DOUBTFUL: f32 = 0.25;

const FLAT: &str = "The texture is squeezed alike everywhere, so the surface is taken as flat.";
const FAINT: &str = "The texture varies little more than by chance, so the relief is scaled down.";
const LINES: &str = "The texture is made of lines. They are read as parallel cuts through the \
    surface, so the depth's scale is a guess.";

/// Fits a surface. `direction_deg` says which way it recedes, if that is known.
pub fn read_out(
    patch: &Patch,
    evidence: &Evidence,
    smoothing: f32,
    direction_deg: Option<f32>,
) -> Surface {
    let (grid, curvature) = (&patch.grid, evidence.curvature());
    if curvature == 0.0 {
        let uneven = evidence.squeeze.each_ref().map(|part| part - evidence.trust.mean(part));
        let confidence = confidence(evidence, &length(&uneven));
        return Surface { confidence, notes: vec![FLAT], ..Surface::flat(grid) };
    }
    let outline = if direction_deg.is_none() { Outline::of(patch) } else { None };
    let edge = outline.as_ref().map(|outline| outline.edge(grid.shape()));
    let problem =
        Problem { grid, evidence, slopes: None, edge: edge.as_ref(), coarseness: 1.0, smoothing };
    let lines = lines::present(evidence);
    let fitted = if lines {
        from_lines(patch, problem, direction_deg)
    } else {
        from_squeeze(problem, outline.as_ref(), direction_deg)
    };

    let Relief { height, roundings } = &fitted.relief;
    let to_depth_px = -curvature * patch.cell_px();
    let rounded = outline.filter(|_| *roundings != [0.0; ROUNDINGS]).map(|outline| {
        let mut depth = patch.enlarge(&outline.distance);
        let scale = -curvature * patch.reduction;
        depth.mapv_inplace(|distance| scale * outline.height(*roundings, distance));
        depth
    });
    let [x, y] = fitted.slope.each_ref().map(|part| part * curvature);
    let notes = [(lines, LINES), (curvature < 0.8, FAINT)];
    Surface {
        depth: whole_height(&fitted.relief, edge.as_ref()) * to_depth_px,
        rounded: rounded.map(|rounded| (grid.smoother(0.5)(height) * to_depth_px, rounded)),
        attitude: Attitude {
            doubled_tilt: [&x * &x - &y * &y, &x * &y * -2.0],
            slant_deg: length(&[x, y]).mapv_into(|slope| slope.atan().to_degrees()),
        },
        confidence: confidence(evidence, &fitted.residual) * (0.5 + 0.5 * curvature),
        notes: notes.into_iter().filter(|note| note.0).map(|note| note.1).collect(),
    }
}

/// Tries each guess on a coarse grid, and refines the one that fits best.
fn from_squeeze(full: Problem, outline: Option<&Outline>, direction_deg: Option<f32>) -> Fitted {
    let half = |cells: usize| cells.div_ceil(2).max(2);
    let shape = (half(full.grid.shape().0), half(full.grid.shape().1));
    let (grid, evidence) = (full.grid.resized(shape), full.evidence.shrunk(shape));
    let coarse = Problem { grid: &grid, evidence: &evidence, edge: None, coarseness: 2.0, ..full };
    let steepness = Steepness::new(&grid, &evidence);
    let guesses = match direction_deg {
        Some(direction) => vec![steepness.receding(direction)],
        None => vec![
            steepness.rising_from_border(true),
            steepness.falling_from_summit(0.0),
            steepness.falling_from_summit(2.0),
            steepness.nearer_where_coarse(),
        ],
    };
    let solve = coarse.solver();
    let trial = |height| {
        let fitted = solve(&Relief { height, roundings: [0.0; ROUNDINGS] }, TRIAL_STEPS as usize);
        let cost =
            fitted.misfit * (1.0 - SIZE_WEIGHT * perspective(&fitted.relief.height, &evidence));
        (cost, fitted)
    };
    let trials: Vec<_> = guesses.into_par_iter().map(trial).collect();
    let open = trials.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("a guess").1;
    let body = outline.map(|outline| {
        let (edge, height) = (outline.edge(shape), steepness.rising_from_border(false));
        // The guess starts with the roundings that match it near the outline.
        let rim = Grid::new(edge.inwardness.mapv(|far| f32::from(far < 0.2)) * &grid.cover);
        let amount = rim.mean(&height) / (rim.mean(&edge.heights[0]) + 1e-6);
        let guess = Relief { height: height - &edge.heights[0] * amount, roundings: [amount, 0.0] };
        coarse.with_edge(Some(&edge)).solver()(&guess, TRIAL_STEPS as usize)
    });
    let (best, edge) = match body {
        Some(body) if open.misfit > OPEN_MARGIN * body.misfit => (body.relief, full.edge),
        _ => (open.relief, None),
    };
    let height = resize(&grid.smoother(0.4)(&best.height), full.grid.shape()) * 2.0;
    full.with_edge(edge).solver()(&Relief { height, ..best }, FINAL_STEPS as usize)
}

/// From −1 to 1: how clearly the texture gets finer as the surface gets farther.
fn perspective(height: &Plane, Evidence { trust, fineness, .. }: &Evidence) -> f32 {
    let variance = |plane| trust.covariance(plane, plane);
    let spread = (variance(height) * (variance(fineness) + PERSPECTIVE * PERSPECTIVE)).sqrt();
    -trust.covariance(height, fineness) / (spread + 1e-9)
}

/// Integrates the slopes that lines give, with the sign that makes the surface convex, or that
/// makes it recede in the given direction.
fn from_lines(patch: &Patch, problem: Problem, direction_deg: Option<f32>) -> Fitted {
    let (grid, trust) = (problem.grid, &problem.evidence.trust);
    let slopes = lines::slopes(patch, problem.evidence);
    let mean = slopes.each_ref().map(|part| trust.mean(part));
    let (slopes, agreement) = match direction_deg.map(|angle| angle.to_radians().sin_cos()) {
        Some((sin, cos)) => (slopes, sin * mean[1] - cos * mean[0]),
        None => {
            let slopes = [0, 1].map(|axis| &slopes[axis] - mean[axis]);
            let place = |axis| Plane::from_shape_fn(grid.shape(), |(y, x)| [x, y][axis] as f32);
            let outward = [0, 1].map(|axis| trust.covariance(&place(axis), &slopes[axis]));
            (slopes, -outward[0] - outward[1])
        }
    };
    let slopes = slopes.map(|part| part * agreement.signum());
    let level = Relief { height: Plane::zeros(grid.shape()), roundings: [0.0; ROUNDINGS] };
    let problem = Problem { slopes: Some(&slopes), ..problem };
    let fit = |edge| problem.with_edge(edge).solver()(&level, FINAL_STEPS as usize);
    match rayon::join(|| fit(None), || problem.edge.map(|edge| fit(Some(edge)))) {
        (open, Some(body)) if open.misfit > LINE_MARGIN * body.misfit => body,
        (open, _) => open,
    }
}

/// The height with the rounded edge in it, in cells.
fn whole_height(relief: &Relief, edge: Option<&Edge>) -> Plane {
    let roundings = edge.iter().flat_map(|edge| edge.heights.iter().zip(relief.roundings));
    roundings.fold(relief.height.clone(), |sum, (height, amount)| sum + height * amount)
}

/// High where there is texture to measure and the surface explains it.
fn confidence(evidence: &Evidence, residual: &Plane) -> Plane {
    let misfit = evidence.trust.smoother(1.5)(&residual.pow2());
    (&evidence.trust.cover * 0.8 + 0.2) / (misfit / (DOUBTFUL * DOUBTFUL) + 1.0)
}
