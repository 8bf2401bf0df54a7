//! Takes the regions from cells to pixels, moving their outlines to where the pixels change.

use super::Labels;
use super::competition::{FORBIDDEN, Gains, Smoothing, assign_to_highest, compete, gains};
use super::graph::Graph;
use super::palette::colour_cost;
use super::pixels::Pixels;
use super::predictor::Predictor;
use super::statistics::depths;
use crate::signal::filters::resample::resize;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, flat_mut};
use wide::f32x4;

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// A region with this many cells off its border is modelled by those alone.
const ENOUGH_CELLS: usize = 8;
/// The most that one pixel counts for, in nats, so that a blemish cannot pull an outline.
const GREATEST_GAIN: f32 = 2.0;
/// The weight of the gain from a whole cell.
const CELL_WEIGHT: f32 = 0.1;
/// On quarters of cells.
const SMOOTHING: Smoothing = Smoothing { sigma: 2.5, cohesion: 1.5, iterations: 4 };

/// The regions at each pixel of `shape`, whose cells have a side of `cell_px`.
pub fn refine(
    pixels: &Pixels,
    cells: &Labels,
    graph: &Graph,
    cell_px: usize,
    shape: Shape,
) -> Labels {
    let (predictors, colour_costs) = (predictors(pixels, cells), graph.colour_costs());
    let surprisal = |region: u32, cell: Shape| {
        predictors[region as usize].surprisal(pixels, cell)
            + colour_cost(&colour_costs[region as usize], graph.measured.palette.cells[cell])
    };
    let windows = gains(cells, graph);
    let windows: Vec<Gains> =
        parallel::map(windows.len(), &|at| on_quarters(&windows[at], cells, &surprisal));
    let mut quarters = enlarge(cells, 2, (2 * cells.nrows(), 2 * cells.ncols()));
    compete(&mut quarters, &windows, SMOOTHING);

    let to_pixels = |(y, x): Shape| (y / 2 * cell_px, x / 2 * cell_px);
    let smooth = |own: &Gains| {
        let support = own.support(&quarters, 1.5);
        (to_pixels(own.origin), resize(&support, to_pixels(support.dim())))
    };
    let mut labels = Labels::zeros(shape);
    assign_to_highest(&mut labels, &parallel::map(windows.len(), &|at| smooth(&windows[at])));
    labels
}

/// Repeats each label over a square, up to `shape`.
pub fn enlarge(labels: &Labels, factor: usize, shape: Shape) -> Labels {
    let mut large = Labels::zeros(shape);
    for (y, row) in flat_mut(&mut large).chunks_exact_mut(shape.1).enumerate() {
        let source = &flat(labels)[y / factor * labels.ncols()..];
        row.chunks_mut(factor).zip(source).for_each(|(run, &label)| run.fill(label));
    }
    large
}

fn predictors(pixels: &Pixels, cells: &Labels) -> Vec<Predictor> {
    let (depths, mut members) =
        (depths(cells), vec![[Vec::new(), Vec::new()]; super::count(cells)]);
    for (cell, &region) in cells.indexed_iter() {
        let [all, inner] = &mut members[region as usize];
        all.push(cell);
        inner.extend((depths[cell] >= 1).then_some(cell));
    }
    let fit = |[all, inner]: &[Vec<Shape>; 2]| {
        Predictor::fit(pixels, if inner.len() < ENOUGH_CELLS { all } else { inner })
    };
    parallel::map(members.len(), &|region| fit(&members[region]))
}

/// The gains from the quarters of cells near the region: how much better it predicts their pixels
/// than their owner does, with a little of its gain from the whole cell.
fn on_quarters(own: &Gains, cells: &Labels, surprisal: &dyn Fn(u32, Shape) -> f32x4) -> Gains {
    let support = own.support(cells, 2.0);
    let mut gains = Plane::zeros((2 * support.nrows(), 2 * support.ncols()));
    for ((y, x), &support) in support.indexed_iter() {
        let cell = (own.origin.0 + y, own.origin.1 + x);
        let quarters = match cells[cell] {
            owner if owner == own.region => continue,
            // More than about four cells away.
            _ if support < 0.02 => [FORBIDDEN; 4],
            owner => {
                let coarse = CELL_WEIGHT * own.values[[y, x]].max(-3.0);
                let better = (surprisal(owner, cell) - surprisal(own.region, cell)).to_array();
                better.map(|gain| gain.clamp(-GREATEST_GAIN, GREATEST_GAIN) + coarse)
            }
        };
        for (quarter, gain) in quarters.into_iter().enumerate() {
            gains[[2 * y + quarter / 2, 2 * x + quarter % 2]] = gain;
        }
    }
    Gains { region: own.region, origin: (2 * own.origin.0, 2 * own.origin.1), values: gains }
}
