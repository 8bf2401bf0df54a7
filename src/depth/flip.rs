//! Turning a hill into a dent (ours). Both squeeze a texture alike, so only the viewer can choose.

use super::grid::{Grid, neighbours};
use crate::Plane;
use crate::signal::{flat, flat_mut};
use std::collections::BinaryHeap;

/// A rise of less than this share of the whole relief is not a hill of its own.
const LEAST_HILL: f32 = 0.04;

/// What some clicks do to a depth map.
pub struct Flips {
    /// To be added to the depth.
    pub change: Plane,
    /// Whether the sum is then turned inside out.
    pub whole: bool,
}

impl Flips {
    /// Mirrors the hill under each cell about its foot, and the whole surface for a cell on no
    /// hill. Hills are found on the surface as given, so a second flip of one undoes the first.
    pub fn new(depth: &Plane, grid: &Grid, cells: &[(usize, usize)]) -> Self {
        let (near, far) = super::extremes(depth, &grid.cover);
        let (mut hills, mut whole) = (Vec::<Hill>::new(), false);
        for &(y, x) in cells.iter().filter(|&&cell| grid.cover[cell] > 0.0) {
            match Hill::under(y * depth.ncols() + x, depth, grid, LEAST_HILL * (far - near)) {
                None => whole = !whole,
                Some(hill) => match hills.iter().position(|other| other.summit == hill.summit) {
                    Some(twin) => drop(hills.swap_remove(twin)),
                    None => hills.push(hill),
                },
            }
        }
        let mut change = Plane::zeros(depth.dim());
        for Hill { foot, cells, .. } in hills {
            for cell in cells {
                flat_mut(&mut change)[cell] = 2.0 * (foot - flat(depth)[cell]);
            }
        }
        Self { change, whole }
    }
}

/// The cells nearer than the pass that joins a summit to another hill.
struct Hill {
    summit: usize,
    foot: f32,
    cells: Vec<usize>,
}

impl Hill {
    /// Floods from `start`, always into the nearest cell of the shore: up to the summit, and
    /// then down its sides until the water spills up another hill.
    fn under(start: usize, depth: &Plane, grid: &Grid, least: f32) -> Option<Self> {
        let (cols, depths, cover) = (depth.ncols(), flat(depth), flat(&grid.cover));
        let near = depths.iter().fold(f32::MAX, |near, depth| depth.min(near));
        let entry = |cell: usize| (!(depths[cell] - near).to_bits(), cell);
        let (mut shore, mut seen) = (BinaryHeap::from([entry(start)]), vec![false; depths.len()]);
        let (mut summit, mut foot, mut cells) = (start, f32::MIN, Vec::new());
        seen[start] = true;
        while let Some((_, cell)) = shore.pop() {
            let descended = foot - depths[summit] > least;
            if descended && foot - depths[cell] > least {
                cells.retain(|&cell: &usize| depths[cell] <= foot);
                return (depths[start] <= foot).then_some(Self { summit, foot, cells });
            }
            if depths[cell] < depths[summit] {
                (summit, foot) = (cell, f32::MIN);
            }
            foot = foot.max(depths[cell]);
            cells.push(cell);
            for next in neighbours(cell, (depth.nrows(), cols)) {
                if cover[next] > 0.0 && !std::mem::replace(&mut seen[next], true) {
                    shore.push(entry(next));
                }
            }
        }
        None
    }
}
