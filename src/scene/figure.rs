//! Figure from ground, which Gomez & Neumann 2016 leave as future work.

use super::outline::{Roughly, sharpen, within};
use super::parts::Parts;
use crate::signal::components::components;
use crate::signal::gaussian::{Border, blur};
use crate::signal::resample::resize;
use crate::{Plane, Result, input};
use ndarray::Array2;

/// An object covers at least this share of the image,
pub(super) const LEAST_AREA: f32 = 0.015;
/// and this share of the largest object.
const LEAST_RELATIVE_AREA: f32 = 0.1;
/// How far from an edge the wavelets feel it, in the pixels of the regions.
const FILTER_REACH_PX: f32 = 20.0;

/// The objects in an image.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// 1 on the objects and 0 on the ground, or 1 everywhere if no object stands out.
    pub mask: Plane,
    /// Says so, if no object stands out.
    pub note: Option<String>,
}

/// Finds the textured objects that stand against a plain or a textured ground.
pub fn figure_ground(image: &Plane) -> Result<Figure> {
    input::check_image(image)?;
    Ok(match figure(image, &Parts::new(image)) {
        Some(figure) => Figure { mask: figure.mapv(f32::from), note: None },
        None => Figure {
            mask: Plane::ones(image.dim()),
            note: Some(
                "No object stands out from the background, so the whole picture is used.".into(),
            ),
        },
    })
}

/// The pixels of the objects, if there are any.
pub(super) fn figure(image: &Plane, parts: &Parts) -> Option<Array2<bool>> {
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
        return Some(figure);
    }
    let backdrop = enlarged(whose(&|region| parts.ground[region] && !parts.plain[region]));
    let sharp = sharpen(image, &Roughly { figure, plain, backdrop, shrink });
    large_pieces(&blur(&sharp.mapv(f32::from), 1.5 * shrink, Border::Mirror).mapv(|v| v > 0.5))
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
