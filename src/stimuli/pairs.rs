//! Two textures of micropatterns side by side (Malik & Perona 1990, Figs 4, 6, 7, 9 and 11).

use super::bands::Bands;
use super::micropatterns::{Figure, Micropattern, Point};
use crate::parameters::{Options, about};
use crate::signal::random::seeded;
use crate::{Error, Plane, Result};
use rand::RngExt;
use std::f32::consts::TAU;
use std::ops::Range;

/// The most lines that a drawn element may have.
const MAX_STROKES: usize = 32;

crate::parameters! {
    /// Options of a texture pair.
    pub struct PairOptions {
        /// The element that fills the left half.
        left: Micropattern = Micropattern::L => about("Left element").source("Table 3"),
        /// The element that fills the right half.
        right: Micropattern = Micropattern::Plus => about("Right element").source("Table 3"),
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
    options.validate()?;
    let figures = [
        options.left.figure(options.crossing, strokes("leftStrokes", &options.left_strokes)?),
        options.right.figure(options.crossing, strokes("rightStrokes", &options.right_strokes)?),
    ];
    let half = (options.size as f32 / options.spacing / 2.0).round().max(1.0) as usize;
    let step = options.size as f32 / (2 * half) as f32;
    let (mut ink, mut random) =
        (Plane::zeros((options.size, options.size)), seeded(options.seed, 0));
    for (row, column) in ndarray::indices((2 * half, 2 * half)) {
        let centre = [column, row].map(|place| {
            (place as f32 + 0.5) * step + options.jitter * (2.0 * random.random::<f32>() - 1.0)
        });
        let turn = TAU * random.random::<f32>() * f32::from(options.rotate);
        match &figures[column / half] {
            Figure::Stripes(contrasts) => draw_stripes(&mut ink, contrasts, centre, options),
            Figure::Lines(lines) => {
                let (sin, cos) =
                    (options.element_size * turn.sin(), options.element_size * turn.cos());
                let place =
                    |[x, y]: Point| [centre[0] + x * cos - y * sin, centre[1] + x * sin + y * cos];
                lines
                    .iter()
                    .for_each(|line| draw_line(&mut ink, line.map(place), options.line_width));
            }
        }
    }
    let ground =
        if figures.iter().any(|figure| matches!(figure, Figure::Stripes(_))) { 0.5 } else { 0.0 };
    ink.mapv_inplace(|ink| ground + (1.0 - ground) * options.contrast * ink.clamp(-1.0, 1.0));
    Ok(options.bands.keep(ink))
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

/// The pixels that `low..high` touches, within the frame.
fn touched(low: f32, high: f32, len: usize) -> Range<usize> {
    low.max(0.0) as usize..(high.ceil().max(0.0) as usize).min(len)
}

/// How much of a pixel's width, centred on `at`, lies within `low..high`.
fn overlap(at: f32, low: f32, high: f32) -> f32 {
    (high.min(at + 0.5) - low.max(at - 0.5)).max(0.0)
}

/// A line with round ends. Where lines cross, the brighter one shows.
fn draw_line(ink: &mut Plane, [[ax, ay], [bx, by]]: [Point; 2], width: f32) {
    let (dx, dy, reach) = (bx - ax, by - ay, width / 2.0 + 0.5);
    let squared = (dx * dx + dy * dy).max(1e-12);
    for y in touched(ay.min(by) - reach, ay.max(by) + reach, ink.nrows()) {
        for x in touched(ax.min(bx) - reach, ax.max(bx) + reach, ink.ncols()) {
            let (px, py) = (x as f32 + 0.5 - ax, y as f32 + 0.5 - ay);
            let along = ((px * dx + py * dy) / squared).clamp(0.0, 1.0);
            let distance = ((px - along * dx).powi(2) + (py - along * dy).powi(2)).sqrt();
            let cover = overlap(distance, -width / 2.0, width / 2.0);
            if cover > 0.0 {
                ink[[y, x]] = ink[[y, x]].max(cover);
            }
        }
    }
}

/// Each stripe is two lines wide, and starts on a whole pixel so that it is sharp.
fn draw_stripes(ink: &mut Plane, contrasts: &[f32], [cx, cy]: Point, options: &PairOptions) {
    let width = 2.0 * options.line_width;
    let left = (cx - width * contrasts.len() as f32 / 2.0).round();
    let top = (cy - options.element_size / 2.0).round();
    let bottom = top + options.element_size;
    for (stripe, contrast) in contrasts.iter().enumerate() {
        let low = left + stripe as f32 * width;
        for y in touched(top, bottom, ink.nrows()) {
            for x in touched(low, low + width, ink.ncols()) {
                let cover = overlap(x as f32 + 0.5, low, low + width)
                    * overlap(y as f32 + 0.5, top, bottom);
                ink[[y, x]] += contrast * cover;
            }
        }
    }
}
