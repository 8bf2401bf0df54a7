//! The squares of a matrix's entries, after its rows and its columns have been added in pairs.

use crate::signal::lanes::{load_padded, store_clipped};
use crate::signal::{flat, flat_mut};
use ndarray::Array2;
use wide::f32x4;

/// The vectors in a strip of columns. With four, a strip of 500 rows and its terms fill 48 KB of cache.
const VECTORS: usize = 4;
type Strip = [f32x4; VECTORS];

/// Each matrix M is square, and made of four square blocks. A pair names two of a block's rows, or
/// two of its columns. For every u ≤ v, and every block of every M, this adds to `out[u, v]` the
/// square of the sum of the four entries in the columns of pair u and the rows of pair v.
/// `out` holds zeros below its diagonal.
pub fn add_squared_pair_sums(
    out: &mut Array2<f32>,
    matrices: &[Array2<f32>],
    pairs: &[[usize; 2]],
) {
    let (count, out) = (pairs.len(), flat_mut(out));
    let (mut strip, mut row_sums) = (vec![Strip::default(); count], Vec::new());
    let matrices: Vec<Array2<f32x4>> = matrices.iter().map(in_vectors).collect();
    for first in (0..count).step_by(4 * VECTORS) {
        let end = count.min(first + 4 * VECTORS);
        let strip = &mut strip[..end];
        strip.fill(Strip::default());
        for (sums, row) in strip.iter_mut().zip(out.chunks_exact(count)) {
            for (sum, at) in sums.iter_mut().zip((first..end).step_by(4)) {
                *sum = load_padded(row, at);
            }
        }
        for matrix in &matrices {
            add_rows(matrix, &pairs[first..end], &mut row_sums);
            add_squares(strip, pairs, &row_sums[..matrix.nrows()]);
        }
        for (u, (sums, row)) in strip.iter().zip(out.chunks_exact_mut(count)).enumerate() {
            for (&sum, at) in sums.iter().zip((first..end).step_by(4)) {
                store_clipped(row, at, sum);
            }
            if u > first {
                row[first..u].fill(0.0);
            }
        }
    }
}

/// The same rows, padded to whole vectors.
fn in_vectors(matrix: &Array2<f32>) -> Array2<f32x4> {
    let (side, values) = (matrix.ncols(), flat(matrix));
    let vector = |(y, x)| load_padded(&values[y * side..][..side], 4 * x);
    Array2::from_shape_fn((side, side.div_ceil(4)), vector)
}

/// A strip of one column of a matrix: the pairs of its upper blocks, beside those of its lower.
type RowSums = [[f32x4; 2]; VECTORS];

/// For each column of the matrix: each pair's two rows, added.
#[inline(never)]
fn add_rows(matrix: &Array2<f32x4>, pairs: &[[usize; 2]], sums: &mut Vec<RowSums>) {
    let (side, len) = matrix.dim();
    sums.resize(4 * len, RowSums::default());
    let sums = &mut sums.as_chunks_mut::<4>().0[..len];
    for (block, rows) in (0..2).zip(flat(matrix).chunks_exact(side / 2 * len)) {
        for (vector, four) in (0..VECTORS).zip(pairs.chunks(4)) {
            let row =
                |lane: usize, of: usize| &rows[four[lane.min(four.len() - 1)][of] * len..][..len];
            let [a, b, c, d] = [row(0, 0), row(1, 0), row(2, 0), row(3, 0)];
            let [p, q, r, s] = [row(0, 1), row(1, 1), row(2, 1), row(3, 1)];
            for x in 0..len {
                let turned = f32x4::transpose([a[x] + p[x], b[x] + q[x], c[x] + r[x], d[x] + s[x]]);
                for (sums, turned) in sums[x].iter_mut().zip(turned) {
                    sums[vector][block] = turned;
                }
            }
        }
    }
}

#[inline(never)]
fn add_squares(strip: &mut [Strip], pairs: &[[usize; 2]], row_sums: &[RowSums]) {
    let half = row_sums.len() / 2;
    let (left, right) = (&row_sums[..half], &row_sums[half..][..half]);
    for (sums, &[i, j]) in strip.iter_mut().zip(pairs) {
        let (a, b, c, d) = (&left[i], &left[j], &right[i], &right[j]);
        for (k, sum) in sums.iter_mut().enumerate() {
            for block in 0..2 {
                let (left, right) = (a[k][block] + b[k][block], c[k][block] + d[k][block]);
                *sum += left * left + right * right;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn matches_the_definition_on_and_above_the_diagonal() {
        let matrices = [0, 1].map(|stream| white_noise((14, 14), &mut seeded(7, stream)).round());
        let pairs: Vec<[usize; 2]> = (0..37).map(|k| [k / 6, 3 * k % 7]).collect();
        let mut out = Array2::from_shape_fn((37, 37), |(u, v)| f32::from(u <= v));
        add_squared_pair_sums(&mut out, &matrices, &pairs);
        for ((u, v), &fast) in out.indexed_iter() {
            let square = |(which, down, right): (usize, usize, usize)| {
                let entry = |y: usize, x: usize| matrices[which][[7 * down + y, 7 * right + x]];
                let entries = pairs[v].map(|y| pairs[u].map(|x| entry(y, x)));
                entries.as_flattened().iter().sum::<f32>().powi(2)
            };
            let plain = 1.0 + ndarray::indices((2, 2, 2)).into_iter().map(square).sum::<f32>();
            assert_eq!(fast, if u <= v { plain } else { 0.0 });
        }
    }
}
