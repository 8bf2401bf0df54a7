//! Brings two photographs into line, so that their rows match, and finds the range of disparity.

use super::energy::{Shifts, monocular};
use super::grid::{CELL, mean_product, padded, smoothly_reduced};
use super::position::{Disparity, derivative, verged};
use crate::signal::filters::lanczos;
use crate::signal::solvers::cholesky::Cholesky;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape};
use ndarray::Array2;
use std::ops::Range;

crate::released!(alignment);

// Our choices, checked on generated pairs. None is fitted to people.

/// The first search is on images reduced to about this side. The next five are in their pixels.
const COARSE_SIDE: usize = 128;
const BLOCK: usize = 12;
const BLOCKS_A_SIDE: usize = 7;
/// How far a block is sought sideways, and up and down.
const REACH: isize = 48;
const VERTICAL_REACH: usize = 8;
/// The largest turn that is tried, in quarters of a degree.
const MOST_TURN: i32 = 24;
/// A block's energy below this is a match.
const MATCH: f32 = 0.4;
/// A block with less power than this, where a texture has 1, is not sought.
const LEAST_POWER: f32 = 0.3;
/// How many times better a misalignment must match than none, to be tried first.
const CLEAR_GAIN: f32 = 1.25;
/// The most disparities that the population has.
const MAX_DISPARITIES: isize = 256;

/// How the right image lies beside the left. Lengths are in pixels from the images' centre.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Misalignment {
    /// How far it is lower.
    pub offset: f32,
    /// How far it is turned clockwise, in radians.
    pub turn: f32,
    /// How much larger it is, as a share.
    pub zoom: f32,
    /// How fast that grows to the right, as when the camera is turned toward the object.
    pub keystone: f32,
}

impl Misalignment {
    fn drop_at(&self, y: f32, x: f32) -> f32 {
        self.offset + self.turn * x + (self.zoom + self.keystone * x) * y
    }

    /// The most by which it moves a row, in an image of this shape.
    pub fn worst_px(&self, (rows, cols): Shape) -> f32 {
        let (y, x) = (rows as f32 / 2.0, cols as f32 / 2.0);
        let corners = [(y, x), (y, -x), (-y, x), (-y, -x)];
        corners.iter().fold(0.0, |worst, &(y, x)| self.drop_at(y, x).abs().max(worst))
    }

    /// The same, for images `factor` times as large.
    pub fn enlarged(self, factor: usize) -> Self {
        Self {
            offset: self.offset * factor as f32,
            keystone: self.keystone / factor as f32,
            ..self
        }
    }

    /// This and a small one that remained after it.
    pub fn and(self, rest: Self) -> Self {
        Self {
            offset: self.offset + rest.offset,
            turn: self.turn + rest.turn,
            zoom: self.zoom + rest.zoom,
            keystone: self.keystone + rest.keystone,
        }
    }

    /// The right image, corrected.
    pub fn undo(&self, right: &Plane) -> Plane {
        if *self == Self::default() {
            return right.clone();
        }
        parallel::rows(right.dim(), &|row, values| {
            for (col, value) in values.iter_mut().enumerate() {
                let (y, x) = (centred(row, 1, right.nrows()), centred(col, 1, right.ncols()));
                let across = col as f32 + self.zoom * x - self.turn * y;
                *value = lanczos::sample(right, row as f32 + self.drop_at(y, x), across);
            }
        })
    }
}

/// How far the middle of `side` pixels from `first` is from that of `len`.
fn centred(first: usize, side: usize, len: usize) -> f32 {
    first as f32 + (side as f32 - len as f32) / 2.0
}

/// A block of the left image, and for each vertical offset its best energy and disparity.
struct Block {
    x: f32,
    best: Vec<(f32, isize)>,
}

/// A first estimate of how two images lie.
pub struct Candidate {
    /// The offset and the turn.
    pub misalignment: Misalignment,
    /// The disparities to search: a multiple of 16 in number.
    pub disparities: Range<isize>,
}

/// Two candidates, the likelier first: that rows match, and the misalignment that fits best. Stripes
/// and repeating patterns match in many ways, so that one leads only if it gains much.
pub fn coarse_search(left: &Plane, right: &Plane) -> [Candidate; 2] {
    let (rows, cols) = left.dim();
    let factor = rows.max(cols).div_ceil(COARSE_SIDE).min(rows.min(cols) / (2 * BLOCK)).max(1);
    let [left, right] = [left, right].map(|image| monocular(&smoothly_reduced(image, factor)));
    let blocks = blocks(&left, &right);
    let candidate = |line: Misalignment| {
        let on_line = blocks.iter().filter_map(|block| {
            let row = line.drop_at(0.0, block.x) + VERTICAL_REACH as f32 + 0.5;
            let &(energy, disparity) = block.best.get(row as usize)?;
            (energy < MATCH).then_some(disparity * factor as isize)
        });
        let found: Vec<isize> = on_line.collect();
        let shift = found.iter().sum::<isize>() as f32 / found.len().max(1) as f32;
        // The line was found at the left image's columns, and applies at the right's.
        let offset = line.offset * factor as f32 + line.turn * shift;
        let disparities = range(&found, 4 * factor as isize, (cols as isize / 10).max(28));
        Candidate { misalignment: Misalignment { offset, ..line }, disparities }
    };
    lines(&blocks).map(candidate)
}

fn blocks(left: &Plane, right: &Plane) -> Vec<Block> {
    let (rows, cols) = left.dim();
    let shifts = Shifts::new(
        &padded(right, (rows + 2 * VERTICAL_REACH, cols), (VERTICAL_REACH, 0)),
        &(-REACH..REACH),
    );
    let [down, across] = [rows, cols].map(|len| (len / BLOCK).min(BLOCKS_A_SIDE));
    let start =
        |index: usize, count: usize, len: usize| (2 * index + 1) * len / (2 * count) - BLOCK / 2;
    let blocks = parallel::map(down * across, &|index| {
        let (top, first) = (start(index / across, down, rows), start(index % across, across, cols));
        let pixels = (0..BLOCK * BLOCK).map(|at| (top + at / BLOCK, first + at % BLOCK));
        let mut pool: Vec<_> = pixels.map(|(y, x)| (y, x, left[[y, x]], 1.0)).collect();
        let power = pool.iter().map(|input| input.2 * input.2).sum::<f32>() / pool.len() as f32;
        let mut energies = [0.0; 2 * REACH as usize];
        let search = |_| {
            shifts.energies(&pool, &mut energies);
            pool.iter_mut().for_each(|input| input.0 += 1);
            let all = energies.iter().map(|energy| energy / power).zip(-REACH..);
            all.fold((f32::MAX, 0), |best, next| if next.0 < best.0 { next } else { best })
        };
        (power > LEAST_POWER).then(|| Block {
            x: centred(first, BLOCK, cols),
            best: (0..=2 * VERTICAL_REACH).map(search).collect(),
        })
    });
    blocks.into_iter().flatten().collect()
}

/// No offset or turn, and those under which the blocks match best, in the order of [`coarse_search`].
fn lines(blocks: &[Block]) -> [Misalignment; 2] {
    let gains: Vec<Vec<f32>> = (blocks.iter())
        .map(|block| {
            let energies: Vec<f32> = block.best.iter().map(|best| best.0.min(1.0)).collect();
            let quarters =
                (0..=8 * VERTICAL_REACH).map(|at| lanczos::along(&energies, at as f32 / 4.0));
            quarters.map(|energy| (MATCH - energy).max(0.0)).collect()
        })
        .collect();
    let gain = |line: &Misalignment| -> f32 {
        let quarter = |block: &Block| {
            (4.0 * (line.drop_at(0.0, block.x) + VERTICAL_REACH as f32) + 0.5) as usize
        };
        blocks.iter().zip(&gains).filter_map(|(block, gains)| gains.get(quarter(block))).sum()
    };
    let level = Misalignment::default();
    let mut best = (gain(&level), level);
    for (turn, quarter) in
        (-MOST_TURN..=MOST_TURN).flat_map(|turn| (0..=8 * VERTICAL_REACH).map(move |at| (turn, at)))
    {
        let (offset, turn) =
            (quarter as f32 / 4.0 - VERTICAL_REACH as f32, (turn as f32 / 4.0).to_radians());
        let line = Misalignment { offset, turn, ..level };
        let gain = gain(&line);
        if gain > best.0 {
            best = (gain, line);
        }
    }
    if best.0 > CLEAR_GAIN * gain(&level) + MATCH { [best.1, level] } else { [level, best.1] }
}

/// The disparities that at least three blocks have found to `within` some pixels, and a `margin`.
fn range(found: &[isize], within: isize, margin: isize) -> Range<isize> {
    let support = |own: isize| found.iter().filter(|other| (*other - own).abs() <= within).count();
    let usual = found.iter().copied().max_by_key(|&own| support(own)).unwrap_or(0);
    let shared = found.iter().copied().filter(|&own| support(own) >= 3);
    let (low, high) = shared.fold((usual, usual), |(low, high), own| (low.min(own), high.max(own)));
    let count = ((high - low + 2 * margin + 15) / 16 * 16).min(MAX_DISPARITIES);
    let middle = ((low + high) / 2).clamp(usual - count / 3, usual + count / 3);
    middle - count / 2..middle + count / 2
}

/// What misalignment remains between monocular responses that have been matched along their rows.
pub fn remainder(left: &Plane, right: &Plane, disparity: &Disparity) -> Misalignment {
    let ((rows, cols), error) = (left.dim(), left - verged(right, &disparity.map));
    let (dx, dy) = (derivative(left, 0), derivative(left, 1));
    let products =
        [(&dx, &dx), (&dx, &dy), (&dy, &dy), (&dx, &error), (&dy, &error), (&error, &error)];
    let means = products.map(|(a, b)| mean_product(a, b));
    let (mut normal, mut pulls) = (Array2::<f32>::eye(4) * 50.0, [0.0; 4]);
    let half = rows.max(cols) as f32 / 2.0;
    for (cell, _) in disparity.precision.indexed_iter().filter(|(_, precision)| **precision > 0.0) {
        let [xx, xy, yy, xe, ye, ee] = means.each_ref().map(|mean| mean[cell]);
        // A shift along the row is the disparity's to explain, so only the rest counts.
        let (share, weight) = (xy / (xx + 1e-6), 1.0 / (ee + 0.1));
        let y = centred(CELL * cell.0, CELL, rows) / half;
        let x = (centred(CELL * cell.1, CELL, cols) - disparity.map[cell]) / half;
        let terms = [1.0, x, y, x * y];
        for (i, term) in terms.iter().enumerate() {
            pulls[i] += weight * term * (ye - share * xe);
            (0..4).for_each(|j| normal[[i, j]] += weight * term * terms[j] * (yy - share * xy));
        }
    }
    Cholesky::new(normal).map_or_else(Misalignment::default, |normal| {
        let fit = normal.solve(&pulls);
        let (turn, zoom, keystone) = (fit[1] / half, fit[2] / half, fit[3] / (half * half));
        Misalignment { offset: fit[0], turn, zoom, keystone }
    })
}
