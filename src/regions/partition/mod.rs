//! Closed regions: our addition to Lee's model, on the responses of his wavelets and on colour.
//!
//! Lee 1995 names two limits of the membranes: their contours need not close, and one set of priors
//! serves the whole image. Here every cell has a label, and every region has statistics of its own.

mod competition;
mod connectivity;
mod evidence;
mod features;
mod graph;
mod outlines;
mod palette;
mod pixels;
mod predictor;
mod seeds;
mod statistics;

use super::{Labels, Picture, count, neighbours};
use crate::signal::filters::resample::{resize, to_cells};
use crate::signal::{Shape, Stack};
use competition::{Smoothing, gains};
use features::Measurements;
use graph::Graph;
use ndarray::Array2;
use pixels::{CELL_PX, Pixels};

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// The area of a first region, in cells.
const SEED_CELLS: usize = 150;
/// The least evidence of a faint border, as log odds.
pub const FAINT: f32 = -2.0;
/// On cells.
const SMOOTHING: Smoothing = Smoothing { sigma: 1.7, cohesion: 2.0, iterations: 3 };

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

    /// The evidence, as log odds, for the outline of the pixels that are `inside`, with all that
    /// is outside taken as one region. `None` if there is no outline.
    pub fn evidence(&self, inside: &Array2<bool>) -> Option<f32> {
        let cells =
            to_cells(&inside.mapv(f32::from), self.cell_px).mapv(|share| u32::from(share > 0.5));
        let both = cells.iter().any(|&cell| cell != cells[[0, 0]]);
        both.then(|| Graph::new(&self.measured, &cells).edges[0].evidence)
    }

    /// Too many regions, and at least three for each of the `fewest` that are wanted.
    pub(super) fn oversegment(&self, fewest: usize) -> Labels {
        let count = (self.measured.features.len() / SEED_CELLS).max(3 * fewest).max(6);
        seeds::seeds(&self.measured, count)
    }

    /// Measures each region, and removes the borders whose evidence is below `threshold`.
    pub(super) fn merge(&self, cells: &mut Labels, threshold: f32, fewest: usize) -> Graph<'_> {
        let mut graph = Graph::new(&self.measured, cells);
        graph.merge(cells, threshold, fewest);
        graph
    }

    /// Takes the regions from cells to pixels, keeping their number if it is `given`.
    pub(super) fn at_pixels(&self, cells: &Labels, graph: &Graph, given: Option<usize>) -> Labels {
        if count(cells) == 1 {
            return Labels::zeros(self.shape);
        }
        let fine = outlines::refine(&self.pixels, cells, graph, self.cell_px, self.shape);
        let fine = connectivity::connected(&fine, self.cell_px, given.unwrap_or(usize::MAX));
        let enough = count(&fine) >= given.unwrap_or(1);
        if enough { fine } else { outlines::enlarge(cells, self.cell_px, self.shape) }
    }
}

/// Moves the borders by region competition, unless that would leave under `fewest` regions.
pub(super) fn compete(cells: Labels, graph: &Graph, fewest: usize) -> Labels {
    let mut moved = cells.clone();
    competition::compete(&mut moved, &gains(&cells, graph), SMOOTHING);
    let moved = connectivity::connected(&moved, 1, usize::MAX);
    if count(&moved) >= fewest { moved } else { cells }
}
