//! Figure from ground, which Gomez & Neumann 2016 leave as future work.

mod borders;
mod objects;
mod outline;
mod parts;

pub use objects::objects;
pub use parts::Reduced;

use crate::Plane;
use crate::signal::components::components;
use crate::signal::gaussian::{Border, blur};
use crate::signal::resample::resize;
use ndarray::Array2;
use outline::{Roughly, sharpen, within};
use parts::Parts;
use std::f64::consts::PI;

/// An object covers at least this share of the image,
const LEAST_AREA: f32 = 0.015;
/// and this share of the largest object.
const LEAST_RELATIVE_AREA: f32 = 0.1;
/// How far from an edge the wavelets feel it, in the pixels of the regions.
const FILTER_REACH_PX: f32 = 20.0;
/// The σ, in those pixels, that takes the texture's own bumps out of an outline on a textured ground.
const SMOOTHING_PX: f32 = 4.0;
/// A faint object covers at least this share of the image,
const FAINT_AREA: f64 = 0.25;
/// and of the area of the ellipse with its second moments,
const FAINT_ROUNDNESS: f64 = 0.97;
/// and at most this share of the frame.
const FAINT_FRAME: f64 = 0.08;

/// The pixels of the textured objects that stand against a plain or a textured ground, if any do.
pub fn find(image: &Plane, reduced: &Reduced) -> Option<Array2<bool>> {
    parts_and_figure(image, reduced).1
}

/// An image's regions, and the pixels of its objects if there are any.
///
/// Curvature and shading make an object's texture vary, which can hide its difference from a
/// textured ground. So if nothing stands out, faint borders count too, provided that they enclose
/// something that chance seldom draws.
fn parts_and_figure(image: &Plane, reduced: &Reduced) -> (Parts, Option<Array2<bool>>) {
    let parts = reduced.parts();
    if let Some(figure) = figure(image, &parts) {
        return (parts, Some(figure));
    }
    let faint = reduced.faint_parts();
    match figure(image, &faint).filter(is_one_large_rounded_body) {
        Some(figure) => (faint, Some(figure)),
        None => (parts, None),
    }
}

fn is_one_large_rounded_body(figure: &Array2<bool>) -> bool {
    let (rows, cols) = figure.dim();
    let pixels = || figure.indexed_iter().filter(|(_, inside)| **inside).map(|(at, _)| at);
    let area = pixels().count() as f64;
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        pixels().map(|(y, x)| of(y as f64, x as f64)).sum::<f64>() / area
    };
    let (v, u) = (mean(&|y, _| y), mean(&|_, x| x));
    let spread = mean(&|y, _| (y - v).powi(2)) * mean(&|_, x| (x - u).powi(2))
        - mean(&|y, x| (y - v) * (x - u)).powi(2);
    let on_frame = pixels().filter(|&(y, x)| y.min(x) == 0 || y + 1 == rows || x + 1 == cols);
    area >= FAINT_AREA * figure.len() as f64
        && area >= FAINT_ROUNDNESS * 4.0 * PI * spread.sqrt()
        && on_frame.count() as f64 <= FAINT_FRAME * 2.0 * (rows + cols) as f64
}

fn figure(image: &Plane, parts: &Parts) -> Option<Array2<bool>> {
    if !parts.ground.contains(&true) {
        return None;
    }
    let enlarged = |chosen: Array2<bool>| {
        resize(&blur(&chosen.mapv(f32::from), 1.0, Border::Mirror), image.dim()).mapv(|v| v > 0.5)
    };
    let whose = |test: &dyn Fn(usize) -> bool| parts.labels.mapv(|label| test(label as usize));
    let plain_ground = whose(&|region| parts.ground[region] && parts.plain[region]);
    let open = reaching_the_frame(&(&plain_ground & &parts.quiet));
    // Beside its own outline a faint texture is quiet too, but the outline shuts it in.
    let shut_in = plain_ground & !within(&open, FILTER_REACH_PX);
    let figure = enlarged(large_pieces(&(whose(&|region| !parts.ground[region]) | shut_in))?);
    let (plain, shrink) = (enlarged(open), (image.len() as f32 / parts.labels.len() as f32).sqrt());
    if !plain.iter().any(|&plain| plain) {
        return smoothed(&figure, SMOOTHING_PX * shrink);
    }
    let backdrop = enlarged(whose(&|region| parts.ground[region] && !parts.plain[region]));
    let sharp = sharpen(image, &Roughly { figure, plain, backdrop, shrink });
    smoothed(&sharp, 1.5 * shrink)
}

fn smoothed(figure: &Array2<bool>, sigma_px: f32) -> Option<Array2<bool>> {
    large_pieces(&blur(&figure.mapv(f32::from), sigma_px, Border::Mirror).mapv(|v| v > 0.5))
}

fn reaching_the_frame(marked: &Array2<bool>) -> Array2<bool> {
    let ((pieces, areas), (rows, cols)) = (components(marked), marked.dim());
    let mut reaches = vec![false; areas.len()];
    let sides = (0..rows).flat_map(|y| [[y, 0], [y, cols - 1]]);
    for at in sides.chain((0..cols).flat_map(|x| [[0, x], [rows - 1, x]])) {
        reaches[pieces[at] as usize] = marked[at];
    }
    pieces.mapv(|piece| reaches[piece as usize])
}

fn large_pieces(figure: &Array2<bool>) -> Option<Array2<bool>> {
    let (pieces, mut areas) = components(figure);
    pieces.iter().zip(figure).filter(|(_, inside)| !**inside).for_each(|(&piece, _)| {
        areas[piece as usize] = 0;
    });
    let largest = areas.iter().copied().max()? as f32;
    let least = (LEAST_AREA * figure.len() as f32).max(LEAST_RELATIVE_AREA * largest);
    (largest >= least).then(|| pieces.mapv(|piece| areas[piece as usize] as f32 >= least))
}

/// The value that `share` of the others lie below; 0 if there is none.
fn quantile(mut values: Vec<f32>, share: f32) -> f32 {
    if values.is_empty() {
        return 0.0;
    }
    let rank = (share * (values.len() - 1) as f32) as usize;
    *values.select_nth_unstable_by(rank, f32::total_cmp).1
}
