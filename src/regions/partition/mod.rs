//! Closed regions: our addition to Lee's model, on the responses of his wavelets and on colour.
//!
//! Lee 1995 names two limits of the membranes: their contours need not close, and one set of priors
//! serves the whole image. Here every cell has a label, and every region has statistics of its own.

mod competition;
mod evidence;
mod features;
mod graph;
mod outlines;
mod palette;
mod pieces;
mod pixels;
mod predictor;
mod seeds;
mod survey;

use super::{Labels, Picture, count, neighbours};
use crate::signal::filters::resample::{resize, to_cells};
use crate::signal::{Plane, Shape, Stack};
use competition::{Rules, claims, compete};
use features::Measurements;
use graph::Graph;
use ndarray::Array2;
use pixels::{CELL_PX, Pixels};

/// The area of a first region, in cells.
const SEED_CELLS: usize = 150;
/// How far below the bar a border's evidence must be for it to go, in each round. A wrong merge is
/// never undone, so the doubtful borders wait until they have settled.
const MARGINS: [f32; 3] = [1.8, 1.1, 0.5];
/// The least evidence of a faint border.
pub const FAINT: f32 = -2.0;
const RULES: Rules = Rules { sigma: 1.7, cohesion: 2.0, turns: 3 };

/// Divides a grey image into connected regions: `given` of them, or as many as there is evidence
/// for. `power` is its wavelet transform on cells of `cell_px`.
pub fn find(image: &Plane, power: &Stack, cell_px: usize, given: Option<usize>) -> Labels {
    Segmenter::new(image.into(), power, cell_px).regions(given)
}

/// As [`find`], but keeps borders that have too little evidence to be believed by themselves.
pub fn find_faint(image: &Plane, power: &Stack, cell_px: usize) -> Labels {
    Segmenter::new(image.into(), power, cell_px).regions_above(FAINT)
}

/// A picture, measured so that it can be divided.
pub struct Segmenter {
    pixels: Pixels,
    measured: Measurements,
    cell_px: usize,
    shape: Shape,
}

impl Segmenter {
    /// `power` is the wavelet transform of the picture's grey, on cells of `cell_px`.
    pub fn new(picture: Picture, power: &Stack, cell_px: usize) -> Self {
        let shape = picture.grey.dim();
        let measure = |picture: Picture| {
            let pixels = Pixels::new(picture.grey);
            Self { measured: Measurements::new(picture, &pixels, power), pixels, cell_px, shape }
        };
        if cell_px <= CELL_PX {
            return measure(picture);
        }
        let side = |len: usize| (len * CELL_PX).div_ceil(cell_px);
        let reduced = (side(shape.0), side(shape.1));
        let chroma = picture.chroma.map(|chroma| chroma.resized(reduced));
        measure(Picture { grey: &resize(picture.grey, reduced), chroma: chroma.as_ref() })
    }

    /// Connected regions: `given` of them, or as many as there is evidence for.
    pub fn regions(&self, given: Option<usize>) -> Labels {
        self.divide(given, 0.0)
    }

    /// The regions whose borders have at least `bar` of evidence, as log odds.
    pub fn regions_above(&self, bar: f32) -> Labels {
        self.divide(None, bar)
    }

    /// The evidence, as log odds, for the outline of the pixels that are `inside`, with all that
    /// is outside taken as one region. `None` if there is no outline.
    pub fn evidence(&self, inside: &Array2<bool>) -> Option<f32> {
        let cells =
            to_cells(&inside.mapv(f32::from), self.cell_px).mapv(|share| u32::from(share > 0.5));
        let both = cells.iter().any(|&cell| cell != cells[[0, 0]]);
        both.then(|| Graph::new(&self.measured, &cells).edges[0].evidence)
    }

    /// Removes the borders whose evidence is below `bar`.
    fn divide(&self, given: Option<usize>, bar: f32) -> Labels {
        let (measured, cell_px) = (&self.measured, self.cell_px);
        let (fewest, most) = (given.unwrap_or(1), given.unwrap_or(usize::MAX));
        let seeds = (measured.features.len() / SEED_CELLS).max(3 * fewest).max(6);
        let mut cells = seeds::seeds(measured, seeds);
        for margin in MARGINS {
            let mut graph = Graph::new(measured, &cells);
            graph.merge(&mut cells, bar - margin, fewest);
            if count(&cells) == 1 {
                return Labels::zeros(self.shape);
            }
            let mut moved = cells.clone();
            compete(&mut moved, &claims(&cells, &graph), RULES);
            let moved = pieces::whole(&moved, 1, usize::MAX);
            if count(&moved) >= fewest {
                cells = moved;
            }
        }
        let mut graph = Graph::new(measured, &cells);
        graph.merge(&mut cells, given.map_or(bar, |_| f32::INFINITY), fewest);
        if count(&cells) == 1 {
            return Labels::zeros(self.shape);
        }

        let fine = outlines::refine(&self.pixels, &cells, &graph, cell_px, self.shape);
        let fine = pieces::whole(&fine, cell_px, most);
        if count(&fine) >= fewest { fine } else { outlines::enlarge(&cells, cell_px, self.shape) }
    }
}
