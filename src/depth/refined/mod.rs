//! Our read-out, which is no part of the paper: the surface that best explains module I's
//! amplitudes. `docs/depth-refined.md` gives the reasoning.

mod convergence;
mod energy;
mod evidence;
mod fit;
mod guesses;
mod lines;
mod outline;
mod perspective;
mod search;

pub use evidence::Evidence;

use super::cascade::orientation::Attitude;
use super::patch::Patch;
use super::surface::Surface;
use crate::Plane;
use crate::signal::pointwise::combine;
use convergence::Fan;
use evidence::length;
use fit::{Problem, Relief};
use outline::{Outline, ROUNDINGS};
use perspective::along_axis;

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
    let outline = if direction_deg.is_none() { Outline::of(patch) } else { None };
    if direction_deg.is_none()
        && outline.is_none()
        && let Some(fan) = Fan::find(evidence)
    {
        return fan.surface(patch, evidence);
    }
    if curvature == 0.0 {
        let uneven = evidence.squeeze.each_ref().map(|part| part - evidence.trust.mean(part));
        let confidence = confidence(evidence, &length(&uneven));
        return Surface { confidence, notes: vec![FLAT], ..Surface::flat(grid) };
    }
    let edge = outline.as_ref().map(|outline| outline.edge(grid.shape()));
    let problem = Problem {
        grid,
        evidence,
        slopes: None,
        edge: edge.as_ref(),
        coarseness: 1.0,
        smoothing,
        perspective: 0.0,
    };
    let lines = lines::present(evidence);
    let (fitted, perspective) = if lines {
        (lines::fit(patch, problem, direction_deg), 0.0)
    } else {
        search::best_fit(problem, outline.as_ref(), direction_deg)
    };

    let Relief { height, roundings } = &fitted.relief;
    let inner = grid.smoother(0.3)(height) * (-curvature * patch.cell_px());
    let mut depth = along_axis(inner, patch, perspective);
    if let Some(outline) = outline.filter(|_| *roundings != [0.0; ROUNDINGS]) {
        // The rounding is added pixel by pixel, for it is steepest within the outermost cells.
        let amounts = roundings.map(|amount| amount * curvature * patch.reduction);
        let parts = [&patch.enlarge(&depth), &patch.enlarge(&outline.distance)];
        depth = combine(parts, |[depth, distance]| depth - outline.height(amounts, distance));
    }
    let [x, y] = fitted.slope.each_ref().map(|part| part * curvature);
    let notes = [(lines, LINES), (curvature < 0.8, FAINT)];
    Surface {
        depth,
        attitude: Attitude {
            doubled_tilt: [&x * &x - &y * &y, &x * &y * -2.0],
            slant_deg: length(&[x, y]).mapv_into(|slope| slope.atan().to_degrees()),
        },
        confidence: confidence(evidence, &fitted.residual) * (0.5 + 0.5 * curvature),
        notes: notes.into_iter().filter(|note| note.0).map(|note| note.1).collect(),
    }
}

/// High where there is texture to measure and the surface explains it.
fn confidence(evidence: &Evidence, residual: &Plane) -> Plane {
    let misfit = evidence.trust.smoother(1.5)(&residual.pow2());
    evidence.support() / (misfit / (DOUBTFUL * DOUBTFUL) + 1.0)
}
