//! Sums of concentric Gaussians, at scattered points.

use crate::signal::lanes::{load, store};
use std::f32::consts::{LN_2, LOG2_E};
use wide::f32x4;

/// `weight · exp(−x_rate · x² − y_rate · y²)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bell {
    /// Its height.
    pub weight: f32,
    /// How fast it falls along x.
    pub x_rate: f32,
    /// How fast it falls along y.
    pub y_rate: f32,
}

/// Tails stop falling at 2⁻³⁰, well clear of the subnormal numbers that processors are slow on.
const LEAST_POWER: f32 = -30.0;

/// Writes the sum of the `bells` about `centre` at each of the points `(xs, ys)`, whose number
/// must be a multiple of four.
pub fn sum_bells(out: &mut [f32], bells: &[Bell], centre: (f32, f32), xs: &[f32], ys: &[f32]) {
    assert!(out.len().is_multiple_of(4) && xs.len() == out.len() && ys.len() == out.len());
    out.fill(0.0);
    for bell in bells {
        let rate = |rate: f32| f32x4::splat(-rate * LOG2_E);
        let (x_rate, y_rate, weight) = (rate(bell.x_rate), rate(bell.y_rate), bell.weight);
        let points = xs.chunks_exact(4).zip(ys.chunks_exact(4));
        for (out, (xs, ys)) in out.chunks_exact_mut(4).zip(points) {
            let (x, y) = (load(xs, 0) - centre.0, load(ys, 0) - centre.1);
            let power = (x_rate * x * x + y_rate * y * y).fast_max(f32x4::splat(LEAST_POWER));
            store(out, 0, load(out, 0) + exp2(power) * weight);
        }
    }
}

/// 2ˣ to within a few units in the last place, for x from [`LEAST_POWER`] to 0.
#[inline(always)]
fn exp2(x: f32x4) -> f32x4 {
    // Adding 1.5 · 2²³ rounds x and leaves it, with the exponent's bias, in the lowest bits.
    const ROUNDER: f32 = 12_582_912.0 + 127.0;
    let rounded = x + ROUNDER;
    let whole: f32x4 = bytemuck::cast(bytemuck::cast::<_, wide::u32x4>(rounded) << 23);
    let f = x - (rounded - ROUNDER);
    let high = (f * 1.326_472_7e-3 + 9.671_513e-3) * f + 5.550_733_7e-2;
    whole * (((high * f + 0.240_222_42) * f + LN_2) * f + 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_definition_from_the_peak_to_the_far_tail() {
        let bells = [(1.0, 0.02, 0.3), (-0.5, 0.1, 0.0)];
        let xs: Vec<f32> = (0..400).map(|i| 0.1 * i as f32).collect();
        let ys: Vec<f32> = xs.iter().map(|x| 0.2 * x).collect();
        let mut out = vec![f32::NAN; xs.len()];
        let listed = bells.map(|(weight, x_rate, y_rate)| Bell { weight, x_rate, y_rate });
        sum_bells(&mut out, &listed, (1.0, 0.2), &xs, &ys);
        for ((x, y), fast) in xs.iter().zip(&ys).zip(out) {
            let (xx, yy) = ((x - 1.0).powi(2), (y - 0.2).powi(2));
            let plain: f32 = bells.iter().map(|(w, a, b)| w * (-a * xx - b * yy).exp()).sum();
            assert!((fast - plain).abs() < 5e-7, "{fast} against {plain}");
        }
    }
}
