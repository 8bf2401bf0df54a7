//! Cubic B-splines that repeat along both axes.

use crate::signal::lanes::load;
use crate::signal::{Plane, flat};
use wide::f32x4;

/// One period of a spline.
pub struct PeriodicSpline {
    side: usize,
    /// Each row of coefficients, and its first three again, so that any four are side by side.
    rows: Vec<f32>,
}

impl PeriodicSpline {
    /// From a square of coefficients, whose side is a power of two from 4 on.
    pub fn new(coefficients: &Plane) -> Self {
        let side = coefficients.ncols();
        assert!(side.is_power_of_two() && side >= 4 && coefficients.nrows() == side);
        let mut rows = Vec::with_capacity(side * (side + 3));
        for row in flat(coefficients).chunks_exact(side) {
            rows.extend_from_slice(row);
            rows.extend_from_slice(&row[..3]);
        }
        Self { side, rows }
    }

    /// Its value at a position in index coordinates.
    #[inline]
    pub fn at(&self, y: f64, x: f64) -> f32 {
        let ((top, down), (left, across)) = (taps(y), taps(x));
        let wrapped = |at: usize| at & (self.side - 1);
        let row = |tap: usize| {
            load(&self.rows, wrapped(top.wrapping_add(tap)) * (self.side + 3) + wrapped(left))
                * across
        };
        let [a, b, c, d] = f32x4::transpose([row(0), row(1), row(2), row(3)]);
        let [a, b, c, d] = ((a + b + c + d) * down).to_array();
        a + b + c + d
    }
}

/// The first of the four coefficients around a position, before it is wrapped, and their weights.
#[inline(always)]
fn taps(position: f64) -> (usize, f32x4) {
    let whole = position.floor();
    let t = (position - whole) as f32;
    let t = f32x4::from([1.0 - t, t, 1.0 - t, t]);
    let [first, _, _, last] = (t * t * t / 6.0).to_array();
    let [_, second, third, _] = (2.0 / 3.0 - t * t * (1.0 - t * 0.5)).to_array();
    ((whole as i64).wrapping_sub(1) as usize, f32x4::from([first, second, third, last]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn matches_the_sum_of_basis_functions_within_the_period_and_beyond_it() {
        let coefficients = white_noise((8, 8), &mut seeded(9, 0));
        let basis = |at: f64, knot: usize| {
            let t = ((at - knot as f64 + 4.0).rem_euclid(8.0) - 4.0).abs();
            (((2.0 - t).max(0.0).powi(3) - 4.0 * (1.0 - t).max(0.0).powi(3)) / 6.0) as f32
        };
        let spline = PeriodicSpline::new(&coefficients);
        for (y, x) in [(3.0, 4.0), (0.2, 7.7), (-0.6, -13.25), (1001.5, 6.1)] {
            let terms =
                coefficients.indexed_iter().map(|((v, u), c)| c * basis(y, v) * basis(x, u));
            assert!((spline.at(y, x) - terms.sum::<f32>()).abs() < 1e-5, "at {y}, {x}");
        }
    }
}
