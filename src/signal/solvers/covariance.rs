//! Second moments of short vectors, and the linear algebra that uses them.

use crate::signal::lanes::{dot, load, store};
use bytemuck::cast;
use wide::f32x4;

/// The length of every vector. Shorter ones are padded with zeros.
pub const LEN: usize = 32;

/// One observation.
pub type Vector = [f32; LEN];

type Packed = [f32x4; LEN / 4];

/// `a + factor · b`.
#[inline(always)]
pub fn plus(a: &Vector, factor: f32, b: &Vector) -> Vector {
    let (mut sum, b): (Packed, Packed) = (cast(*a), cast(*b));
    for i in 0..LEN / 4 {
        sum[i] += factor * b[i];
    }
    cast(sum)
}

/// `factor · a`.
#[inline(always)]
pub fn times(factor: f32, a: &Vector) -> Vector {
    let mut product: Packed = cast(*a);
    for lanes in &mut product {
        *lanes = factor * *lanes;
    }
    cast(product)
}

/// ‖a − b‖².
#[inline(always)]
pub fn squared_distance(a: &Vector, b: &Vector) -> f32 {
    let apart: Packed = cast(plus(a, -1.0, b));
    let [w, x, y, z] = apart.iter().fold(f32x4::ZERO, |sum, &lanes| sum + lanes * lanes).to_array();
    (w + x) + (y + z)
}

/// A symmetric matrix, of which only the lower triangle is kept up.
#[derive(Debug, Clone)]
pub struct Moments([Vector; LEN]);

impl Moments {
    /// Σ x·xᵀ.
    pub fn of(samples: &[Vector]) -> Self {
        let mut sum = [[0.0; LEN]; LEN];
        for batch in samples.chunks(128) {
            for top in (0..LEN).step_by(4) {
                for left in (0..=top).step_by(8) {
                    let mut tile = [[f32x4::ZERO; 2]; 4];
                    for sample in batch {
                        let across = [load(sample, left), load(sample, left + 4)];
                        for (row, &value) in tile.iter_mut().zip(&sample[top..top + 4]) {
                            *row = [row[0] + value * across[0], row[1] + value * across[1]];
                        }
                    }
                    for (out, row) in sum[top..].iter_mut().zip(tile) {
                        for (at, lanes) in [left, left + 4].into_iter().zip(row) {
                            let total = load(out, at) + lanes;
                            store(out, at, total);
                        }
                    }
                }
            }
        }
        Self(sum)
    }

    /// Adds `factor` times another matrix.
    pub fn add(&mut self, factor: f32, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(row, other)| *row = plus(row, factor, other));
    }

    /// This matrix times `factor`.
    pub fn scaled(&self, factor: f32) -> Self {
        let mut scaled = Self([[0.0; LEN]; LEN]);
        scaled.add(factor, self);
        scaled
    }

    /// Factors the matrix, once `ridge(d)` is added to each diagonal entry `d`.
    pub fn cholesky(&self, ridge: impl Fn(f32) -> f32) -> Cholesky {
        let mut columns = [[0.0; LEN]; LEN];
        for j in 0..LEN {
            let mut column: Vector = std::array::from_fn(|i| self.0[i][j]);
            let least = ridge(column[j]);
            for earlier in &columns[..j] {
                let earlier: &Vector = earlier;
                column = plus(&column, -earlier[j], earlier);
            }
            // Rounding must not take a pivot below what the ridge guarantees.
            column[j] = column[j].max(0.0) + least;
            column[..j].fill(0.0);
            columns[j] = times(column[j].sqrt().recip(), &column);
        }
        Cholesky(columns)
    }
}

/// The columns of L, where L·Lᵀ is the matrix.
pub struct Cholesky([Vector; LEN]);

impl Cholesky {
    /// The logarithm of the determinant of the matrix's first `len` rows and columns.
    pub fn log_determinant(&self, len: usize) -> f32 {
        (0..len).map(|j| 2.0 * self.0[j][j].ln()).sum()
    }

    /// L⁻¹x, whose squared length is the Mahalanobis distance.
    pub fn whiten(&self, x: &Vector) -> Vector {
        let (mut rest, mut white) = (*x, [0.0; LEN]);
        for (j, column) in self.0.iter().enumerate() {
            white[j] = rest[j] / column[j];
            rest = plus(&rest, -white[j], column);
        }
        white
    }

    /// L⁻ᵀy: the weights on x that give `y · whiten(x)`.
    pub fn weights(&self, y: &Vector) -> Vector {
        let mut weights = [0.0; LEN];
        for (j, column) in self.0.iter().enumerate().rev() {
            weights[j] = (y[j] - dot(column, &weights)) / column[j];
        }
        weights
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{normal, seeded};

    #[test]
    fn the_factor_inverts_the_sum_of_outer_products() {
        let mut random = seeded(5, 0);
        let mut draw = || -> Vector { std::array::from_fn(|_| normal(&mut random)) };
        let (samples, x): (Vec<_>, _) = ((0..300).map(|_| draw()).collect(), draw());
        let product = samples.iter().fold(times(2.0, &x), |sum, s| plus(&sum, dot(s, &x), s));
        let factor = Moments::of(&samples).cholesky(|_| 2.0);
        let solved = factor.weights(&factor.whiten(&product));
        assert!(solved.iter().zip(x).all(|(a, b)| (a - b).abs() < 1e-4));
    }

    #[test]
    fn the_distance_counts_every_entry() {
        let ramp: Vector = std::array::from_fn(|index| index as f32);
        assert_eq!(squared_distance(&ramp, &[1.0; LEN]), 1.0 + 30.0 * 31.0 * 61.0 / 6.0);
    }

    #[test]
    fn the_determinant_of_a_leading_block_is_that_of_the_matrix() {
        let mut sample = [0.0; LEN];
        sample[..3].copy_from_slice(&[1.0, 2.0, 5.0]);
        // The block is [[2, 2], [2, 5]].
        let found = Moments::of(&[sample]).cholesky(|_| 1.0).log_determinant(2);
        assert!((found - 6.0_f32.ln()).abs() < 1e-5);
    }
}
