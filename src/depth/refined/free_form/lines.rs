//! Slopes from contour lines, read as evenly spaced parallel cuts through the surface.
//!
//! The number of the cut at each place is then height plus a plane. Its gradient points across the
//! lines, and is as long as they are dense.

use super::fit::{Fitted, MARGIN, Problem, Relief};
use super::foreshortening::Foreshortening;
use super::outline::ROUNDINGS;
use crate::Plane;
use crate::depth::cascade::field::Vectors;
use crate::depth::cascade::orientation::magnitude;
use crate::depth::grid::neighbours;
use crate::depth::patch::Patch;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::resize;
use crate::signal::flat;
use crate::signal::threads::parallel;
use ndarray::{Zip, s};
use std::collections::BinaryHeap;

// Set on our renderings, with photographs in view.

/// A texture whose alignment is above this is made of lines.
const COHERENT: f32 = 0.72;
/// Contour lines swing round hills: at least this share of them lie more than 45° from their mean
/// direction. Stripes on cloth, or on a plane, are seldom turned that far.
const LEAST_SWUNG: f32 = 0.04;
/// They also add up to a surface, which leaves at most this share of their slopes' variance.
const MOST_UNEXPLAINED: f32 = 0.2;
/// The σ, in cells, over which the grey between dark and light is found.
const SURROUND: f32 = 5.0;
/// A line's edge is the passage through this share of the contrast either side of that grey.
const EDGE: f32 = 0.4;
/// The σ that calms pixel noise, in working pixels, and that over which directions are pooled, in
/// cells.
const DENOISE: f32 = 0.5;
const DIRECTION: f32 = 0.7;

/// Whether the texture is made of lines that may be contours. With a known direction, any are.
pub fn present(evidence: &Foreshortening, direction_deg: Option<f32>) -> bool {
    let (reliability, [x, y]) = (&evidence.reliability, &evidence.coherence);
    let swung = || {
        let along_mean =
            reliability.smoother(DIRECTION)(&(x * reliability.mean(x) + y * reliability.mean(y)));
        reliability.mean(&along_mean.mapv_into(|along| f32::from(along < 0.0)))
    };
    evidence.alignment > COHERENT && (direction_deg.is_some() || swung() > LEAST_SWUNG)
}

/// Integrates the slopes that lines give, with the sign that makes the surface convex, or that
/// makes it recede in the given direction. Also gives the share of them that it leaves unexplained.
/// `None` if they add up to no surface.
pub fn fit(patch: &Patch, problem: Problem, direction_deg: Option<f32>) -> Option<(Fitted, f32)> {
    let slopes = slopes(patch, problem.evidence);
    let (grid, reliability) = (problem.grid, &problem.evidence.reliability);
    let mean = slopes.each_ref().map(|part| reliability.mean(part));
    let (slopes, agreement) = match direction_deg.map(|angle| angle.to_radians().sin_cos()) {
        Some((sin, cos)) => (slopes, sin * mean[1] - cos * mean[0]),
        None => {
            let slopes = [0, 1].map(|axis| &slopes[axis] - mean[axis]);
            let spreading = reliability.trend(&slopes[0])[0] + reliability.trend(&slopes[1])[1];
            (slopes, -spreading)
        }
    };
    let slopes = slopes.map(|part| part * agreement.signum());
    let level = Relief { height: Plane::zeros(grid.shape()), roundings: [0.0; ROUNDINGS] };
    let problem = Problem { slopes: Some(&slopes), ..problem };
    let fit = |edge| problem.with_edge(edge).solver()(&level);
    let fitted = match parallel::join(|| fit(None), || problem.edge.map(|edge| fit(Some(edge)))) {
        (open, Some(body)) if open.misfit > MARGIN * body.misfit => body,
        (open, _) => open,
    };
    let unexplained = problem.evidence.unexplained(&slopes, &fitted.residual);
    (unexplained < MOST_UNEXPLAINED).then_some((fitted, unexplained))
}

/// The slope in each cell, up to a shared sign and a shared offset. The cuts are taken to lean
/// at 45°, which sets the scale.
fn slopes(patch: &Patch, evidence: &Foreshortening) -> Vectors {
    let crossings = crossings(patch);
    let smooth = evidence.reliability.smoother(DIRECTION);
    let [cos, sin] = evidence.coherence.each_ref().map(|part| smooth(&(part * &crossings)));
    let angle = Zip::from(&cos).and(&sin).map_collect(|cos, sin| sin.atan2(*cos) / 2.0);
    let across = [angle.cos(), angle.sin()];
    let density = crossings / (across[0].abs() + across[1].abs());
    let signs = consistent_signs(&across, &(magnitude(&[cos, sin]) * &patch.grid.cover));
    let signed = signs * &density / (evidence.reliability.mean(&density) + 1e-9);
    across.map(|part| part * &signed)
}

/// How often a step to the right and a step down cross the edge of a line, in each cell.
fn crossings(patch: &Patch) -> Plane {
    let (surround, shape) = (patch.grid.smoother(SURROUND), patch.grey.dim());
    let around = |plane: &Plane| resize(&surround(&patch.on_grid(plane)), shape);
    let mut side =
        blur(&((&patch.grey - around(&patch.grey)) * &patch.inside), DENOISE, Border::Mirror);
    let contrast = around(&side.abs());
    side.zip_mut_with(&contrast, |side, contrast| {
        *side = (*side / (EDGE * contrast + 1e-6)).clamp(-1.0, 1.0)
    });
    let mut steps = Plane::zeros(shape);
    for (from, to) in [(s![.., ..-1], s![.., 1..]), (s![..-1, ..], s![1.., ..])] {
        let change = (&side.slice(to) - &side.slice(from)).abs() * 0.5;
        steps.slice_mut(from).scaled_add(1.0, &change);
        steps.slice_mut(to).scaled_add(1.0, &change);
    }
    patch.on_grid(&steps)
}

/// Signs that make a field of directions continuous. They spread along the densest lines first,
/// so that a summit, where the direction really does reverse, is surrounded before it is crossed.
fn consistent_signs(across: &Vectors, density: &Plane) -> Plane {
    let (shape, density, [x, y]) =
        (density.dim(), flat(density), across.each_ref().map(|p| flat(p)));
    let (mut signs, mut votes) = (vec![0.0; density.len()], vec![0.0_f32; density.len()]);
    let densest = (0..density.len()).max_by(|&a, &b| density[a].total_cmp(&density[b]));
    let mut front = BinaryHeap::from([(0, densest.unwrap_or(0))]);
    while let Some((_, cell)) = front.pop() {
        if signs[cell] != 0.0 {
            continue;
        }
        signs[cell] = 1_f32.copysign(votes[cell]);
        for next in neighbours(cell, shape).filter(|&next| signs[next] == 0.0) {
            let agreement = x[cell] * x[next] + y[cell] * y[next];
            votes[next] += signs[cell] * agreement.powi(3) * density[cell].min(density[next]);
            front.push((votes[next].abs().to_bits(), next));
        }
    }
    Plane::from_shape_fn(shape, |(y, x)| signs[y * shape.1 + x])
}
