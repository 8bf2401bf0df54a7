//! Cholesky factors: to solve a symmetric system, and to find a matrix's low-rank form.

use super::product::Panels;
use crate::signal::lanes::{dot, weighted_sum};
use crate::signal::{flat, flat_mut};
use ndarray::Array2;

/// Rows that are eliminated together, by one matrix product. Chosen: the result
/// depends on it only through rounding.
const PANEL: usize = 32;

/// A positive definite matrix A, factorised for solving.
pub struct Cholesky(Array2<f32>);

impl Cholesky {
    /// Reads only the upper triangle. `None` if A is not positive definite in single precision.
    pub fn new(mut matrix: Array2<f32>) -> Option<Self> {
        factorise(&mut matrix).map(|()| Self(matrix))
    }

    /// The x with A x = b.
    pub fn solve(&self, b: &[f32]) -> Vec<f32> {
        let (mut x, rows) = (b.to_vec(), flat(&self.0).chunks_exact(b.len()).enumerate());
        for (i, row) in rows {
            x[i] /= row[i];
            let solved = x[i];
            x[i + 1..].iter_mut().zip(&row[i + 1..]).for_each(|(x, u)| *x -= solved * u);
        }
        self.correlate(x)
    }

    /// U⁻¹x, where A = UᵀU. It turns white noise into noise of covariance A⁻¹.
    pub fn correlate(&self, mut x: Vec<f32>) -> Vec<f32> {
        for (i, row) in flat(&self.0).chunks_exact(x.len()).enumerate().rev() {
            x[i] = (x[i] - dot(&row[i + 1..], &x[i + 1..])) / row[i];
        }
        x
    }

    /// ln det A.
    pub fn log_determinant(&self) -> f32 {
        self.0.diag().iter().map(|pivot| 2.0 * pivot.ln()).sum()
    }
}

/// Overwrites the upper triangle of A with U, where A = UᵀU.
fn factorise(matrix: &mut Array2<f32>) -> Option<()> {
    let len = matrix.nrows();
    let (mut taps, mut reduced) = (Vec::with_capacity(PANEL), vec![0.0; len]);
    let (values, mut done) = (flat_mut(matrix), Panels::new(len));
    for start in (0..len).step_by(PANEL) {
        let end = len.min(start + PANEL);
        let mut rows: Vec<_> = values[start * len..end * len].chunks_exact_mut(len).collect();
        done.subtract_gram(&mut rows, start);
        for i in start..end {
            taps.clear();
            taps.extend((start..i).map(|k| (k * len + i, -values[k * len + i])));
            taps.push((i * len + i, 1.0));
            weighted_sum(&mut reduced[i..], values, &taps);
            let scale = (reduced[i] > 0.0).then(|| reduced[i].sqrt().recip())?;
            let row = &mut values[i * len + i..(i + 1) * len];
            row.iter_mut().zip(&reduced[i..]).for_each(|(u, value)| *u = scale * value);
            done.push(&values[i * len..][..len], end);
        }
    }
    Some(())
}

/// Rows F with FᵀF ≈ A, for a positive semi-definite A given by `entry`. Rows are added, by
/// pivoting, until no entry is wrong by more than `tolerance` times the largest.
pub fn low_rank(len: usize, entry: &dyn Fn(usize, usize) -> f64, tolerance: f64) -> Array2<f32> {
    let mut remainder: Vec<f64> = (0..len).map(|i| entry(i, i)).collect();
    let enough = tolerance * remainder.iter().fold(0.0, |most, value| value.max(most));
    let mut rows: Vec<f64> = Vec::new();
    while let Some(pivot) = (0..len)
        .max_by(|&i, &j| remainder[i].total_cmp(&remainder[j]))
        .filter(|&i| remainder[i] > enough)
    {
        let mut row: Vec<f64> = (0..len).map(|j| entry(pivot, j)).collect();
        for earlier in rows.chunks_exact(len) {
            let weight = earlier[pivot];
            row.iter_mut().zip(earlier).for_each(|(value, e)| *value -= weight * e);
        }
        let scale = remainder[pivot].sqrt().recip();
        for (value, remainder) in row.iter_mut().zip(&mut remainder) {
            *value *= scale;
            *remainder -= *value * *value;
        }
        remainder[pivot] = 0.0;
        rows.extend(row);
    }
    Array2::from_shape_fn((rows.len() / len, len), |(k, j)| rows[k * len + j] as f32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use ndarray::{Array1, array};

    fn gram(rank: usize, len: usize) -> Array2<f32> {
        let rows = white_noise((rank, len), &mut seeded(1, 0));
        rows.t().dot(&rows).as_standard_layout().into_owned()
    }

    #[test]
    fn solves_from_the_upper_triangle_alone() {
        for len in [1, 5, PANEL, 2 * PANEL + 7, 9 * PANEL + 3] {
            let (matrix, x) = (gram(3 * len, len), Array1::linspace(1.0, 2.0, len));
            let mut upper = matrix.clone();
            upper.indexed_iter_mut().filter(|((i, j), _)| j < i).for_each(|(_, a)| *a = f32::NAN);
            let found = Cholesky::new(upper).unwrap().solve(flat(&matrix.dot(&x)));
            assert!(found.iter().zip(&x).all(|(a, b)| (a - b).abs() < 1e-4), "{len}");
        }
    }

    #[test]
    fn gives_the_determinant_and_a_root_of_the_inverse() {
        let factor = Cholesky::new(array![[4.0, 2.0], [2.0, 3.0]]).unwrap();
        assert!((factor.log_determinant() - 8_f32.ln()).abs() < 1e-6);
        let [a, b] = [vec![1.0, 0.0], vec![0.0, 1.0]].map(|unit| factor.correlate(unit));
        for (i, j, inverse) in [(0, 0, 0.375), (0, 1, -0.25), (1, 1, 0.5)] {
            assert!((a[i] * a[j] + b[i] * b[j] - inverse).abs() < 1e-6);
        }
    }

    #[test]
    fn an_indefinite_matrix_is_refused() {
        assert!(Cholesky::new(array![[1.0, 2.0], [2.0, 1.0]]).is_none());
    }

    #[test]
    fn the_low_rank_form_has_the_matrix_s_rank_and_rebuilds_it() {
        let matrix = gram(4, 30);
        let rows = low_rank(30, &|i, j| matrix[[i, j]].into(), 1e-5);
        assert_eq!(rows.nrows(), 4);
        assert!((rows.t().dot(&rows) - matrix).iter().all(|error| error.abs() < 1e-4));
        assert_eq!(low_rank(3, &|_, _| 0.0, 1e-5).dim(), (0, 3));
    }
}
