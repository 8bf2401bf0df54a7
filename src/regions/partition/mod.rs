//! Closed regions: our addition to Lee's model, on the responses of his wavelets.
//!
//! Lee 1995 names two limits of the membranes: their contours need not close, and one set of priors
//! serves the whole image. Here every cell has a label, and every region has statistics of its own.

mod competition;
mod features;
mod graph;
mod outlines;
mod pieces;
mod pixels;
mod predictor;
mod seeds;
mod survey;

use super::{Labels, count, neighbours};
use crate::signal::resample::resize;
use crate::signal::{Plane, Stack};
use competition::{Rules, claims, compete};
use graph::Graph;
use pixels::{CELL_PX, Pixels};

/// The area of a first region, in cells.
const SEED_CELLS: usize = 150;
/// The evidence below which a border goes, in each round. A wrong merge is never undone, so the
/// doubtful borders wait until they have settled.
const BARS: [f32; 3] = [-1.2, -0.8, -0.4];
/// The evidence that a faint border is let off.
const LENIENCE: f32 = 2.0;
const RULES: Rules = Rules { sigma: 2.0, cohesion: 2.0, turns: 4 };

/// Divides an image into connected regions: `given` of them, or as many as there is evidence for.
/// `power` is its wavelet transform on cells of `cell_px`.
pub fn find(image: &Plane, power: &Stack, cell_px: usize, given: Option<usize>) -> Labels {
    divide(image, power, cell_px, given, 0.0)
}

/// As [`find`], but keeps borders that have too little evidence to be believed by themselves.
pub fn find_faint(image: &Plane, power: &Stack, cell_px: usize) -> Labels {
    divide(image, power, cell_px, None, LENIENCE)
}

fn divide(
    image: &Plane,
    power: &Stack,
    cell_px: usize,
    given: Option<usize>,
    lenience: f32,
) -> Labels {
    let side = |len: usize| (len * CELL_PX).div_ceil(cell_px);
    let reduced =
        (cell_px > CELL_PX).then(|| resize(image, (side(image.nrows()), side(image.ncols()))));
    let reduced = reduced.as_ref().unwrap_or(image);
    let pixels = Pixels::new(reduced);
    let features = features::features(reduced, &pixels, power);

    let (fewest, most) = (given.unwrap_or(1), given.unwrap_or(usize::MAX));
    let mut cells = seeds::seeds(&features, (features.len() / SEED_CELLS).max(3 * fewest).max(6));
    for bar in BARS {
        let mut graph = Graph::new(&features, &cells, lenience);
        graph.merge(&mut cells, bar, fewest);
        let mut moved = cells.clone();
        compete(&mut moved, &claims(&features, &cells, &graph), RULES);
        let moved = pieces::whole(&moved, 1, usize::MAX);
        if count(&moved) >= fewest {
            cells = moved;
        }
    }
    let mut graph = Graph::new(&features, &cells, lenience);
    graph.merge(&mut cells, given.map_or(0.0, |_| f32::INFINITY), fewest);
    if count(&cells) == 1 {
        return Labels::zeros(image.dim());
    }

    let claims = claims(&features, &cells, &graph);
    let fine = outlines::refine(&pixels, &cells, &claims, cell_px, image.dim());
    let fine = pieces::whole(&fine, cell_px, most);
    if count(&fine) >= fewest { fine } else { outlines::enlarge(&cells, cell_px, image.dim()) }
}
