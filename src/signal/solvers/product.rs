//! Matrix products, in tiles of 4 × 8 sums.
//!
//! ndarray's own product keeps 8 × 8, which is more than the registers that a browser has for
//! WebAssembly on x86-64. The sums here are taken in the same order as its are.

use crate::signal::counter::{self, Step};
use crate::signal::lanes::{load, load_padded};
use bytemuck::cast;
use ndarray::{Array2, ArrayRef2, ArrayView2, Axis};
use wide::{f32x4, f32x8};

/// The terms that are summed before a tile is written: as in ndarray, and 12 KB of cache.
const DEPTH: usize = 256;

/// A·B.
pub fn product(a: &ArrayRef2<f32>, b: &ArrayRef2<f32>) -> Array2<f32> {
    let mut out = Array2::zeros((a.nrows(), b.ncols()));
    add_product(&mut out, 1.0, a, b);
    out
}

/// Adds `factor`·A·B to `out`, each of whose rows must be contiguous.
pub fn add_product(out: &mut ArrayRef2<f32>, factor: f32, a: &ArrayRef2<f32>, b: &ArrayRef2<f32>) {
    assert!(out.dim() == (a.nrows(), b.ncols()) && a.ncols() == b.nrows());
    counter::note(Step::Product([a.nrows(), a.ncols(), b.ncols()]));
    let rows = out.outer_iter_mut().map(|row| row.into_slice().expect("a contiguous row"));
    let mut rows: Vec<&mut [f32]> = rows.collect();
    for (a, b) in a.axis_chunks_iter(Axis(1), DEPTH).zip(b.axis_chunks_iter(Axis(0), DEPTH)) {
        let (depth, cols) = b.dim();
        let (a, b) = (in_panels::<4>(a.t()), in_panels::<8>(b));
        for (x, b) in (0..cols).step_by(8).zip(b.chunks_exact(depth)) {
            for (rows, a) in rows.chunks_mut(4).zip(a.chunks_exact(depth)) {
                add_tile(rows, x, factor, tile(a, 0, b));
            }
        }
    }
}

/// A matrix U that grows a row at a time. It is kept in panels of eight columns, as the tiles read
/// it, so that no product has to lay it out again.
pub(super) struct Panels(Vec<Vec<[f32; 8]>>);

impl Panels {
    /// No rows yet. Each will begin right of the diagonal.
    pub fn new(cols: usize) -> Self {
        Self((0..cols).step_by(8).map(Vec::with_capacity).collect())
    }

    /// Adds a row's columns from `first`, a multiple of eight. The others must not be read again.
    pub fn push(&mut self, row: &[f32], first: usize) {
        for (x, panel) in (first..row.len()).step_by(8).zip(&mut self.0[first / 8..]) {
            panel.push(cast([load_padded(row, x), load_padded(row, row.len().min(x + 4))]));
        }
    }

    /// Subtracts the rows of UᵀU from `first`, a multiple of eight, in the tiles that reach the
    /// diagonal or lie right of it.
    #[inline(never)]
    pub fn subtract_gram(&self, rows: &mut [&mut [f32]], first: usize) {
        let (panels, depth) = (&self.0[first / 8..], self.0[first / 8].len());
        counter::note(Step::Product([rows.len(), depth, rows[0].len() - first]));
        for terms in (0..depth).step_by(DEPTH).map(|from| from..depth.min(from + DEPTH)) {
            for (across, b) in panels.iter().enumerate() {
                for (down, rows) in rows.chunks_mut(4).enumerate().take(2 * across + 2) {
                    let (a, b) = (&panels[down / 2][terms.clone()], &b[terms.clone()]);
                    let sums = if down % 2 == 0 { tile(a, 0, b) } else { tile(a, 4, b) };
                    add_tile(rows, first + 8 * across, -1.0, sums);
                }
            }
        }
    }
}

type Tile = [[f32x4; 2]; 4];

/// The sums of four of `a`'s columns, from `first`, times each of `b`'s.
#[inline(always)]
fn tile<const N: usize>(a: &[[f32; N]], first: usize, b: &[[f32; 8]]) -> Tile {
    let mut sums = [[f32x4::ZERO; 2]; 4];
    for (a, b) in a.iter().zip(b) {
        let (left, right) = (load(b, 0), load(b, 4));
        for (sums, &a) in sums.iter_mut().zip(&a[first..]) {
            *sums = [sums[0] + left * a, sums[1] + right * a];
        }
    }
    sums
}

#[inline(always)]
fn add_tile(rows: &mut [&mut [f32]], x: usize, factor: f32, sums: Tile) {
    for (row, sums) in rows.iter_mut().zip(&sums) {
        let terms: [f32; 8] = cast([sums[0] * factor, sums[1] * factor]);
        match row[x..].first_chunk_mut::<8>() {
            Some(out) => *out = (f32x8::from(*out) + f32x8::from(terms)).to_array(),
            None => row[x..].iter_mut().zip(terms).for_each(|(out, term)| *out += term),
        }
    }
}

/// The first `N` columns from top to bottom, then the next `N`, and so on, padded with zeros.
#[inline(never)]
fn in_panels<const N: usize>(matrix: ArrayView2<f32>) -> Vec<[f32; N]> {
    let (depth, cols) = matrix.dim();
    let mut panels = vec![[0.0; N]; cols.div_ceil(N) * depth];
    if let Some(rows) = lines(matrix) {
        for (y, row) in rows.into_iter().enumerate() {
            let (whole, rest) = row.as_chunks();
            whole.iter().enumerate().for_each(|(panel, &part)| panels[panel * depth + y] = part);
            (0..N).zip(rest).for_each(|(x, &value)| panels[whole.len() * depth + y][x] = value);
        }
    } else if let Some(columns) = lines(matrix.t()) {
        for (x, column) in columns.into_iter().enumerate() {
            let panel = &mut panels[x / N * depth..];
            panel.iter_mut().zip(column).for_each(|(row, &value)| row[x % N] = value);
        }
    } else {
        return in_panels(matrix.as_standard_layout().view());
    }
    panels
}

/// The rows, if each is contiguous.
fn lines(matrix: ArrayView2<'_, f32>) -> Option<Vec<&[f32]>> {
    matrix.into_outer_iter().map(|line| line.to_slice()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use ndarray::s;

    #[test]
    fn matches_ndarray_at_ragged_sizes_and_in_every_layout() {
        for (rows, depth, cols) in [(1, 1, 1), (5, 0, 3), (4, 7, 12), (9, DEPTH + 5, 21)] {
            let whole = |shape, stream| white_noise(shape, &mut seeded(6, stream)).round();
            let (a, b) = (whole((rows, depth), 0), whole((depth, 2 * cols), 1));
            let (b, turned) = (b.slice(s![.., ..;2]), a.t().as_standard_layout().into_owned());
            assert_eq!(product(&a, &b), a.dot(&b));
            let mut out = Array2::ones((rows, cols + 1));
            add_product(&mut out.slice_mut(s![.., 1..]), -2.0, &turned.t(), &b.to_owned());
            assert_eq!(out.slice(s![.., 1..]), 1.0 - 2.0 * a.dot(&b));
            assert!(out.column(0).iter().all(|&untouched| untouched == 1.0));
        }
    }
}
