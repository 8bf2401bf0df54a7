//! Turning a hill into a dent (ours). Both foreshorten a texture alike, so only the viewer can
//! choose.

use super::grid::{Grid, neighbours};
use crate::Plane;
use crate::signal::filters::resample::resize;
use crate::signal::lanes::extremes;
use crate::signal::{flat, flat_mut};
use std::collections::BinaryHeap;

// Our choices, checked on our own scenes.

/// A rise of less than this share of the whole relief is not a hill of its own.
const LEAST_HILL: f32 = 0.04;

/// Mirrors the hill under each of the grid's `cells` about its foot, or the whole object for a
/// cell on no hill. Hills are found on the surface as given, so a second flip undoes the first.
/// `depth` covers the grid, at any resolution.
pub fn flip(depth: &mut Plane, grid: &Grid, cells: &[usize]) {
    let coarse = resize(depth, grid.shape());
    let (near, far) = extremes(flat(&coarse), Some(flat(&grid.cover)));
    let mut regions = Vec::<Region>::new();
    for &cell in cells.iter().filter(|&&cell| flat(&grid.cover)[cell] > 0.0) {
        let hill = Region::under(cell, &coarse, grid, LEAST_HILL * (far - near));
        let region = if flat(&coarse)[cell] <= hill.foot {
            hill
        } else {
            Region::under(cell, &coarse, grid, f32::MAX)
        };
        match regions
            .iter()
            .position(|other| (other.summit, other.whole) == (region.summit, region.whole))
        {
            Some(twin) => drop(regions.remove(twin)),
            None => regions.insert(if region.whole { regions.len() } else { 0 }, region),
        }
    }
    let ((rows, cols), (height, width)) = (grid.shape(), depth.dim());
    for region in regions {
        for (at, depth) in flat_mut(depth).iter_mut().enumerate() {
            let cell = at / width * rows / height * cols + at % width * cols / width;
            if region.cells[cell] && (region.whole || *depth < region.foot) {
                *depth = 2.0 * region.foot - *depth;
            }
        }
    }
}

/// What is nearer than the pass from a summit to the next hill, or a whole object if there is none.
struct Region {
    summit: usize,
    foot: f32,
    whole: bool,
    /// The region's cells, and those that border it.
    cells: Vec<bool>,
}

impl Region {
    /// Floods from `start`, always into the nearest cell of the shore: up to the summit, and then
    /// down its sides until the flood climbs another hill of at least `least`.
    fn under(start: usize, depth: &Plane, grid: &Grid, least: f32) -> Self {
        let (depths, cover) = (flat(depth), flat(&grid.cover));
        let near = depths.iter().fold(f32::MAX, |near, depth| depth.min(near));
        let entry = |cell: usize| (!(depths[cell] - near).to_bits(), cell);
        let (mut shore, mut cells) = (BinaryHeap::from([entry(start)]), vec![false; depths.len()]);
        let (mut summit, mut foot) = (start, f32::MIN);
        cells[start] = true;
        while let Some((_, cell)) = shore.pop() {
            if foot - depths[summit] > least && foot - depths[cell] > least {
                return Self { summit, foot, whole: false, cells };
            }
            if depths[cell] < depths[summit] {
                (summit, foot) = (cell, f32::MIN);
            }
            foot = foot.max(depths[cell]);
            for next in neighbours(cell, depth.dim()) {
                if !std::mem::replace(&mut cells[next], true) && cover[next] > 0.0 {
                    shore.push(entry(next));
                }
            }
        }
        Self { summit, foot, whole: true, cells }
    }
}
