//! Chooses one disparity for each cell from the population's energies. Neighbours support each
//! other along rows and columns, as in semi-global matching.

use super::grid::{CELL, Grid};
use crate::signal::lanes::{load, store};
use crate::signal::{Plane, Stack, flat, flat_mut};
use wide::f32x4;

// Our choices, checked on generated pairs. None is fitted to people.

/// An energy above this is a mismatch, however large.
const MISMATCH: f32 = 0.7;
/// What it costs to differ from a neighbour by one pixel, by two, and by more.
const STEPS: [f32; 2] = [0.12, 0.35];
const JUMP: f32 = 1.2;
/// Neighbours that differ by more pixels than this are not on one surface.
pub const SURFACE_STEP: f32 = 2.5;
/// A surface of fewer cells is taken for a chance match.
const LEAST_CELLS: usize = 32;

/// The disparity of each cell, to a fraction of a pixel.
pub struct Matches {
    /// In pixels.
    pub disparity: Plane,
    /// 1 where it is credible, and 0 where the cell is occluded, mismatched or on no object.
    pub found: Plane,
}

/// `first` is the disparity of the first of each cell's `energies`.
pub fn matches(energies: &Stack, first: isize, grid: &Grid) -> Matches {
    let (support, count) = (aggregate(energies, &grid.cover), energies.dim().2);
    let (mut disparity, mut cost) = (Plane::zeros(grid.shape()), Plane::zeros(grid.shape()));
    let cells = flat(&support).chunks_exact(count).zip(&grid.cover);
    for (at, (costs, _)) in cells.enumerate().filter(|(_, (_, cover))| **cover > 0.0) {
        let lowest = least(costs);
        let best = costs.iter().position(|&cost| cost == lowest).unwrap_or(0).clamp(1, count - 2);
        let (before, after) = (costs[best - 1] - lowest, costs[best + 1] - lowest);
        let fraction = 0.5 * (before - after) / (before + after + 1e-9);
        flat_mut(&mut disparity)[at] = (first + best as isize) as f32 + fraction;
        flat_mut(&mut cost)[at] = lowest;
    }
    let mut found = unique_matches(&disparity, &cost, &grid.cover);
    drop_specks(&mut found, &disparity, LEAST_CELLS.min(grid.cover.sum() as usize / 4));
    Matches { disparity, found }
}

fn least(costs: &[f32]) -> f32 {
    let lanes =
        costs.chunks_exact(4).fold(f32x4::splat(f32::MAX), |low, c| low.fast_min(load(c, 0)));
    lanes.to_array().into_iter().fold(f32::MAX, f32::min)
}

/// The cost of the cheapest path to each unit, summed over the four ways to reach its cell.
fn aggregate(energies: &Stack, cover: &Plane) -> Stack {
    let (rows, cols, count) = energies.dim();
    let mut sums = Stack::zeros(energies.dim());
    // Two impossible disparities lie beyond each end.
    let (mut last, mut next) = (vec![1e9; count + 4], vec![1e9; count + 4]);
    let mut walk = |start: usize, stride: isize, len: usize| {
        last[2..count + 2].fill(0.0);
        for cell in (0..len as isize).map(|step| start.wrapping_add_signed(step * stride)) {
            if flat(cover)[cell] == 0.0 {
                last[2..count + 2].fill(0.0);
                continue;
            }
            let own = &flat(energies)[cell * count..][..count];
            let sum = &mut flat_mut(&mut sums)[cell * count..][..count];
            let lowest = least(&last);
            for at in (0..count).step_by(4) {
                let around = &last[at..at + 8];
                let off = |by: usize| load(around, 2 - by).fast_min(load(around, 2 + by));
                let moved = (off(1) + STEPS[0]).fast_min(off(2) + STEPS[1]);
                let path = (off(0).fast_min(moved) - lowest).fast_min(f32x4::splat(JUMP));
                let cost = path + load(own, at).fast_min(f32x4::splat(MISMATCH));
                store(&mut next, at + 2, cost);
                store(sum, at, load(sum, at) + cost);
            }
            std::mem::swap(&mut last, &mut next);
        }
    };
    for y in 0..rows {
        walk(y * cols, 1, cols);
        walk(y * cols + cols - 1, -1, cols);
    }
    for x in 0..cols {
        walk(x, cols as isize, rows);
        walk((rows - 1) * cols + x, -(cols as isize), rows);
    }
    sums
}

/// The uniqueness constraint: of the cells that match one place in the right image, the best is kept.
fn unique_matches(disparity: &Plane, cost: &Plane, cover: &Plane) -> Plane {
    let (mut found, cols) = (Plane::zeros(disparity.dim()), disparity.ncols());
    for y in 0..disparity.nrows() {
        let place = |x: usize| x as f32 - disparity[[y, x]] / CELL as f32;
        let in_view =
            |&x: &usize| cover[[y, x]] > 0.0 && (-0.25..cols as f32 - 0.75).contains(&place(x));
        let targets = (0..cols).filter(in_view).map(|x| (x, (place(x) + 0.5) as usize));
        let mut owners = vec![(f32::MAX, 0.0); cols];
        for (x, place) in targets.clone() {
            if cost[[y, x]] < owners[place].0 {
                owners[place] = (cost[[y, x]], disparity[[y, x]]);
            }
        }
        for (x, place) in targets {
            found[[y, x]] = f32::from((owners[place].1 - disparity[[y, x]]).abs() <= CELL as f32);
        }
    }
    found
}

/// Unmarks each surface of fewer than `least` cells.
fn drop_specks(found: &mut Plane, disparity: &Plane, least: usize) {
    let mut waiting = found.mapv(|found| found > 0.0);
    for (start, _) in disparity.indexed_iter() {
        if !std::mem::take(&mut waiting[start]) {
            continue;
        }
        let (mut surface, mut next) = (vec![start], 0);
        while let Some(&(y, x)) = surface.get(next) {
            for beside in [(y + 1, x), (y.wrapping_sub(1), x), (y, x + 1), (y, x.wrapping_sub(1))] {
                let near = |other: &f32| (other - disparity[[y, x]]).abs() <= SURFACE_STEP;
                if disparity.get(beside).is_some_and(near) && std::mem::take(&mut waiting[beside]) {
                    surface.push(beside);
                }
            }
            next += 1;
        }
        if surface.len() < least {
            surface.into_iter().for_each(|cell| found[cell] = 0.0);
        }
    }
}
