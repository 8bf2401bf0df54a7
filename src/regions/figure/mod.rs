//! Figure from ground, which Gomez & Neumann 2016 leave as future work.

mod borders;
mod objects;
mod outline;
mod parts;

use super::partition::FAINT;
use super::reduced::{Reduced, enlarged, smoothed};
use super::{Labels, Picture};
use crate::signal::flat;
use crate::signal::morphology::components::components;
use ndarray::Array2;
use outline::{CoarseMasks, sharpen, within};
use parts::Parts;
use std::f64::consts::PI;

// Our choices, checked on our own scenes.

/// An object covers at least this share of the image,
pub(super) const LEAST_AREA: f32 = 0.015;
/// and this share of the largest object. So does the figure, of a textured ground: anything less is
/// a mark on that surface.
const LEAST_RELATIVE_AREA: f32 = 0.1;
/// How far a plain ground may move the outline that the regions drew, in their pixels.
const LEEWAY_PX: f32 = 8.0;
/// The σ, in those pixels, that takes the texture's own bumps out of an outline on a textured ground.
const SMOOTHING_PX: f32 = 4.0;
/// A figure that covers less of the image than this needs more evidence, by the logarithm of how
/// much less: beside one strong mark, a faintly textured wall looks like a plain ground.
const AMPLE_AREA: f32 = 0.15;
/// A figure needs one of two signs, and is sure with both: this much evidence for its outline,
const STRONG_EVIDENCE: f32 = 1.5;
/// and no more than this share of the frame.
const CLEAR_OF_FRAME: f32 = 0.05;
/// Set with a second generator's scenes in view: a faint object covers at least this share of the
/// image,
const FAINT_AREA: f32 = 0.25;
/// and of the area of the ellipse with its second moments.
const FAINT_ROUNDNESS: f64 = 0.97;

/// The objects of a picture, taken together.
pub struct Foreground {
    /// Their pixels, at the picture's full size.
    pub inside: Array2<bool>,
    /// Whether they are clear of the frame.
    pub clear: bool,
    /// Whether there is strong evidence for their outline.
    strong: bool,
    parts: Parts,
}

impl Foreground {
    /// Whether there is little doubt that they are what the picture is of.
    pub fn is_sure(&self) -> bool {
        self.strong && self.clear
    }

    /// 0 on the ground, and from 1 up on the objects.
    pub fn objects(&self) -> Labels {
        objects::objects(&self.inside, &self.parts)
    }
}

/// The objects that stand against a plain or a textured ground, if any do.
///
/// Curvature and shading make an object's texture vary, which can hide its difference from a
/// textured ground. So if nothing stands out, faint borders count too, provided that they enclose
/// something that chance seldom draws.
pub fn find(picture: Picture, reduced: &Reduced) -> Option<Foreground> {
    let among = |labels: Labels, threshold: f32| {
        let parts = Parts::new(reduced, labels);
        let inside = figure(picture, &parts)?;
        let evidence = reduced.evidence(&inside)? + (area(&inside) / AMPLE_AREA).ln().min(0.0);
        let (strong, clear) =
            (evidence >= STRONG_EVIDENCE, share_of_frame(&inside) <= CLEAR_OF_FRAME);
        (strong || (clear && evidence >= threshold)).then_some(Foreground {
            inside,
            clear,
            strong,
            parts,
        })
    };
    among(reduced.labels.clone(), 0.0).or_else(|| {
        let faint = among(reduced.segmenter.regions_above(FAINT), FAINT);
        faint.filter(|faint| faint.clear && is_one_large_rounded_body(&faint.inside))
    })
}

/// The share of the image that a figure covers.
pub(super) fn area(figure: &Array2<bool>) -> f32 {
    flat(figure).iter().filter(|&&inside| inside).count() as f32 / figure.len() as f32
}

/// The share of the frame that it holds.
fn share_of_frame(figure: &Array2<bool>) -> f32 {
    let (rows, cols) = figure.dim();
    let sides = [figure.row(0), figure.row(rows - 1), figure.column(0), figure.column(cols - 1)];
    sides.iter().flatten().filter(|&&inside| inside).count() as f32 / (2 * (rows + cols)) as f32
}

fn is_one_large_rounded_body(figure: &Array2<bool>) -> bool {
    let pixels = || figure.indexed_iter().filter(|(_, inside)| **inside).map(|(at, _)| at);
    let count = pixels().count() as f64;
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        pixels().map(|(y, x)| of(y as f64, x as f64)).sum::<f64>() / count
    };
    let (v, u) = (mean(&|y, _| y), mean(&|_, x| x));
    let spread = mean(&|y, _| (y - v).powi(2)) * mean(&|_, x| (x - u).powi(2))
        - mean(&|y, x| (y - v) * (x - u)).powi(2);
    area(figure) >= FAINT_AREA && count >= FAINT_ROUNDNESS * 4.0 * PI * spread.sqrt()
}

fn figure(picture: Picture, parts: &Parts) -> Option<Array2<bool>> {
    if !parts.ground.contains(&true) {
        return None;
    }
    let full = |chosen: &Array2<bool>| enlarged(chosen, picture.grey.dim());
    let whose = |test: &dyn Fn(usize) -> bool| parts.labels.mapv(|label| test(label as usize));
    let objects = large_pieces(&whose(&|region| !parts.ground[region]))?;
    let backdrop = whose(&|region| parts.ground[region] && !parts.plain[region]);
    if area(&objects) < LEAST_RELATIVE_AREA * area(&backdrop) {
        return None;
    }
    let figure = full(&objects);
    let plain = full(&(whose(&|region| parts.plain[region]) & &parts.open));
    let shrink = (figure.len() as f32 / objects.len() as f32).sqrt();
    if !plain.iter().any(|&plain| plain) {
        return large_pieces(&smoothed(&figure, SMOOTHING_PX * shrink));
    }
    let sharp = sharpen(picture, &CoarseMasks { figure, plain, backdrop: full(&backdrop), shrink });
    let (least, most) = (!within(&!&objects, LEEWAY_PX), within(&objects, LEEWAY_PX));
    large_pieces(&smoothed(&(sharp & full(&most) | full(&least)), 1.5 * shrink))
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
