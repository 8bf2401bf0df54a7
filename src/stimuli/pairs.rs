//! Two textures of micropatterns: side by side (Malik & Perona 1990, Figs 4, 6, 7, 9 and 11), or
//! one as a patch in the other (Section 6).

use super::bands::Bands;
use super::micropatterns::{Figure, Micropattern};
use super::pen::Pen;
use crate::parameters::{Options, about};
use crate::signal::random::seeded;
use crate::{Error, Plane, Result};
use rand::RngExt;
use std::f32::consts::TAU;
use std::ops::Range;

/// The side of an element's portrait.
const PORTRAIT_PX: usize = 144;

/// The most lines that a drawn element may have.
const MAX_STROKES: usize = 32;

crate::parameters! {
    /// Options of a texture pair.
    pub struct PairOptions {
        /// The element that fills the left half.
        left: Micropattern = Micropattern::L => about("Left element").source("Table 3, Figs 4 and 6"),
        /// The element that fills the right half.
        right: Micropattern = Micropattern::Plus => about("Right element").source("Table 3, Figs 4 and 6"),
        /// The lines of a drawn left element: x₁, y₁, x₂, y₂ for each, from −1 to 1, with y down.
        left_strokes: Vec<f64> = vec![-1.0, 0.0, 1.0, 0.0] => about("Left drawing").range(-1.0, 1.0),
        /// The lines of a drawn right element, given in the same way.
        right_strokes: Vec<f64> = vec![0.0, -1.0, 0.0, 1.0] => about("Right drawing").range(-1.0, 1.0),
        /// The length of each line of a plus. The model's ranking of the pairs depends on it.
        element_size: f32 = 8.0 => about("Element size").unit("px").source("fitted").range(4.0, 24.0),
        /// The thickness of the lines. The ranking depends on this too.
        line_width: f32 = 1.0 => about("Line width").unit("px").source("fitted").range(0.5, 3.0),
        /// The angle between the lines of the X. At 90° it is a plus.
        crossing: f32 = 60.0 => about("Angle of the X").unit("°").source("fitted").range(20.0, 90.0),
        /// The distance between neighbouring elements, rounded so that each half holds whole columns.
        spacing: f32 = 12.8 => about("Spacing").unit("px").source("fitted").range(8.0, 48.0),
        /// How far each element may stray from its place on the grid.
        jitter: f32 = 1.5 => about("Jitter").unit("px").source("fitted").range(0.0, 8.0),
        /// Turns each figure made of lines by a random angle. Bars and edges stay upright.
        rotate: bool = true => about("Turn at random"),
        /// The strength of the elements, where 1 spans black to white.
        contrast: f32 = 1.0 => about("Contrast").range(0.0, 1.0),
        /// Removes bands of spatial frequency from the finished texture.
        bands: Bands = Bands::All => about("Frequencies kept").source("Figs 9 and 11"),
        /// The side of the square image.
        size: usize = 128 => about("Image size").unit("px").source("Fig 8").range(64.0, 512.0),
        /// Each seed gives another arrangement.
        seed: u32 = 1 => about("Seed"),
    }
}

/// Draws the pair, with its boundary down the middle. The ground is black, or mid-grey if either
/// element has dark parts.
pub fn texture_pair(options: &PairOptions) -> Result<Plane> {
    let count = elements_across(options)?;
    grid(options, count, &|_, column| (2 * column < count, 0.0))
}

/// Draws a square of the left element in a field of the right one, about two fifths as wide as the
/// image. Gives the rows that it spans too, which are also its columns.
pub fn texture_patch(options: &PairOptions) -> Result<(Plane, Range<usize>)> {
    let count = elements_across(options)?.max(4);
    let margin = (3 * count + 4) / 10;
    let inside = margin..count - margin;
    let image = grid(options, count, &|row, column| {
        (inside.contains(&row) && inside.contains(&column), 0.0)
    })?;
    let start = margin * options.size / count;
    Ok((image, start..options.size - start))
}

/// Draws the left element alone, turning through a right angle within the middle `share` of the width.
pub fn texture_turning(options: &PairOptions, share: f32) -> Result<Plane> {
    let count = elements_across(options)?;
    let across = |column| (column as f32 + 0.5) / count as f32 - 0.5;
    grid(options, count, &|_, column| {
        (true, TAU / 4.0 * (across(column) / share + 0.5).clamp(0.0, 1.0))
    })
}

/// An even number, so that each half holds whole columns.
fn elements_across(options: &PairOptions) -> Result<usize> {
    options.validate()?;
    Ok(2 * (options.size as f32 / options.spacing / 2.0).round().max(1.0) as usize)
}

/// Fills a jittered grid. `element(row, column)` says whether a place takes the left element, and
/// by how many radians it is turned.
fn grid(
    options: &PairOptions,
    count: usize,
    element: &dyn Fn(usize, usize) -> (bool, f32),
) -> Result<Plane> {
    let (figures, step) = (figures(options)?, options.size as f32 / count as f32);
    let (mut ink, mut random) =
        (Plane::zeros((options.size, options.size)), seeded(options.seed, 0));
    for (row, column) in ndarray::indices((count, count)) {
        let centre = [column, row].map(|place| {
            (place as f32 + 0.5) * step + options.jitter * (2.0 * random.random::<f32>() - 1.0)
        });
        let (is_left, turn) = element(row, column);
        let turn = turn + TAU * random.random::<f32>() * f32::from(options.rotate);
        let pen = Pen { size: options.element_size, width: options.line_width, centre, turn };
        pen.draw(&mut ink, &figures[usize::from(!is_left)]);
    }
    Ok(options.bands.keep(on_ground(ink, &figures, options.contrast)))
}

/// Each element alone and upright, magnified to span the middle two thirds of its picture.
pub fn portraits(options: &PairOptions) -> Result<[Plane; 2]> {
    options.validate()?;
    let (figures, size) = (figures(options)?, PORTRAIT_PX as f32 / 1.5);
    let width = size * options.line_width / options.element_size;
    let pen = Pen { size, width, centre: [PORTRAIT_PX as f32 / 2.0; 2], turn: 0.0 };
    Ok(figures.each_ref().map(|figure| {
        let mut ink = Plane::zeros((PORTRAIT_PX, PORTRAIT_PX));
        pen.draw(&mut ink, figure);
        on_ground(ink, &figures, 1.0)
    }))
}

fn figures(options: &PairOptions) -> Result<[Figure; 2]> {
    Ok([
        options.left.figure(options.crossing, strokes("leftStrokes", &options.left_strokes)?),
        options.right.figure(options.crossing, strokes("rightStrokes", &options.right_strokes)?),
    ])
}

fn on_ground(ink: Plane, figures: &[Figure], contrast: f32) -> Plane {
    let ground =
        if figures.iter().any(|figure| matches!(figure, Figure::Stripes(_))) { 0.5 } else { 0.0 };
    ink.mapv_into(|ink| ground + (1.0 - ground) * contrast * ink.clamp(-1.0, 1.0))
}

fn strokes<'a>(name: &str, numbers: &'a [f64]) -> Result<&'a [f64]> {
    if numbers.len().is_multiple_of(4) && numbers.len() <= 4 * MAX_STROKES {
        return Ok(numbers);
    }
    Err(Error::Option(format!(
        "{name} has {} numbers. Give four for each line (x1, y1, x2, y2), and at most {MAX_STROKES} lines.",
        numbers.len()
    )))
}
