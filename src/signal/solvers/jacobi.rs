//! Principal components by one-sided Jacobi rotations.

use crate::signal::flat_mut;
use crate::signal::lanes::dot;
use ndarray::Array2;

/// Rows count as orthogonal once the cosine of their angle is below this. Chosen: well above
/// the rounding of single precision, or the sweeps would not end.
const COSINE: f32 = 1e-4;
/// Far more sweeps than convergence takes, which is about five.
const MAX_SWEEPS: usize = 30;

/// Rotates the rows of F among themselves until they are orthogonal, which leaves FᵀF as it was.
/// They are then eigenvectors of FᵀF, and their squared lengths, which are returned, its
/// eigenvalues.
pub fn orthogonalise(rows: &mut Array2<f32>) -> Vec<f32> {
    let (count, len) = rows.dim();
    let values = flat_mut(rows);
    let lengths = |values: &[f32]| values.chunks_exact(len).map(|row| dot(row, row)).collect();
    for _ in 0..MAX_SWEEPS {
        let (mut squares, mut settled): (Vec<f32>, _) = (lengths(values), true);
        for i in 0..count {
            let (a, later) = values[i * len..].split_at_mut(len);
            for (j, b) in (i + 1..).zip(later.chunks_exact_mut(len)) {
                let product = dot(a, b);
                if product * product <= COSINE * COSINE * squares[i] * squares[j] {
                    continue;
                }
                let gap = (squares[j] - squares[i]) / (2.0 * product);
                let tan = gap.signum() / (gap.abs() + (1.0 + gap * gap).sqrt());
                let cos = (1.0 + tan * tan).sqrt().recip();
                let sin = cos * tan;
                for (a, b) in a.iter_mut().zip(b) {
                    (*a, *b) = (cos * *a - sin * *b, sin * *a + cos * *b);
                }
                squares[i] -= tan * product;
                squares[j] += tan * product;
                settled = false;
            }
        }
        if settled {
            break;
        }
    }
    lengths(values)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn rows_become_orthogonal_and_span_the_same_matrix() {
        let before = white_noise((12, 21), &mut seeded(3, 0));
        let mut after = before.clone();
        let squares = orthogonalise(&mut after);
        for ((i, j), product) in after.dot(&after.t()).indexed_iter() {
            let expected = if i == j { squares[i] } else { 0.0 };
            assert!((product - expected).abs() < 2e-4 * (squares[i] * squares[j]).sqrt());
        }
        let change = after.t().dot(&after) - before.t().dot(&before);
        assert!(change.iter().all(|error| error.abs() < 1e-3));
    }
}
