//! Our read-out, which is no part of the paper: the surface that best explains module I's
//! amplitudes. `docs/depth-refined.md` gives the reasoning.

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
use evidence::length;
use fit::{Problem, Relief};
use outline::{Edge, Outline, ROUNDINGS};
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
    if curvature == 0.0 {
        let uneven = evidence.squeeze.each_ref().map(|part| part - evidence.trust.mean(part));
        let confidence = confidence(evidence, &length(&uneven));
        return Surface { confidence, notes: vec![FLAT], ..Surface::flat(grid) };
    }
    let outline = if direction_deg.is_none() { Outline::of(patch) } else { None };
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
        depth: along_axis(
            whole_height(&fitted.relief, edge.as_ref()) * to_depth_px,
            patch,
            perspective,
        ),
        rounded: rounded.map(|rounded| (grid.smoother(0.5)(height) * to_depth_px, rounded)),
        attitude: Attitude {
            doubled_tilt: [&x * &x - &y * &y, &x * &y * -2.0],
            slant_deg: length(&[x, y]).mapv_into(|slope| slope.atan().to_degrees()),
        },
        confidence: confidence(evidence, &fitted.residual) * (0.5 + 0.5 * curvature),
        notes: notes.into_iter().filter(|note| note.0).map(|note| note.1).collect(),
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
