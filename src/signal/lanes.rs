//! SIMD kernels on slices, four lanes at a time.

use wide::{f32x4, f64x4};

/// The four values from `at`.
#[inline(always)]
pub fn load(values: &[f32], at: usize) -> f32x4 {
    f32x4::from_array(values[at..at + 4].try_into().expect("four values"))
}

/// Writes four values at `at`.
#[inline(always)]
pub fn store(values: &mut [f32], at: usize, lanes: f32x4) {
    values[at..at + 4].copy_from_slice(&lanes.to_array());
}

/// As [`load`], with zeros past the end.
#[inline(always)]
pub fn load_padded(values: &[f32], at: usize) -> f32x4 {
    match values[at..].first_chunk() {
        Some(&four) => f32x4::from_array(four),
        None => f32x4::from_array([0, 1, 2, 3].map(|k| values.get(at + k).map_or(0.0, |v| *v))),
    }
}

/// As [`store`], dropping what would go past the end.
#[inline(always)]
pub fn store_clipped(values: &mut [f32], at: usize, lanes: f32x4) {
    match values[at..].first_chunk_mut() {
        Some(four) => *four = lanes.to_array(),
        None => values[at..].iter_mut().zip(lanes.to_array()).for_each(|(to, from)| *to = from),
    }
}

/// Σ a·b, in a fixed order.
pub fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a, a_tail), (b, b_tail)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let mut sums = [f32x4::ZERO; 4];
    for (a, b) in a.iter().zip(b) {
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum += load(a, 4 * k) * load(b, 4 * k);
        }
    }
    let [p, q, r, s] = (sums[0] + sums[1] + sums[2] + sums[3]).to_array();
    (p + q) + (r + s) + a_tail.iter().zip(b_tail).map(|(a, b)| a * b).sum::<f32>()
}

/// Adds `factor` · `values` to `sum`.
pub fn add_multiple(sum: &mut [f32], factor: f32, values: &[f32]) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// The least and the greatest value, of those whose `mask` is above 0 if there is one.
pub fn extremes(values: &[f32], mask: Option<&[f32]>) -> (f32, f32) {
    let (mut low, mut high) = (f32x4::splat(f32::MAX), f32x4::splat(f32::MIN));
    for at in (0..values.len()).step_by(4) {
        let counted = mask.map_or_else(
            || f32x4::from([0.0, 1.0, 2.0, 3.0]).simd_lt((values.len() - at) as f32),
            |mask| load_padded(mask, at).simd_gt(0.0),
        );
        let four = load_padded(values, at);
        (low, high) =
            (low.fast_min(counted.select(four, low)), high.fast_max(counted.select(four, high)));
    }
    (
        low.to_array().into_iter().fold(f32::MAX, f32::min),
        high.to_array().into_iter().fold(f32::MIN, f32::max),
    )
}

/// `out[x] = Σ weight · source[start + x]` over the `(start, weight)` taps: one output row of any
/// separable filter or resampler. The sums stay in registers.
pub fn weighted_sum(out: &mut [f32], source: &[f32], taps: &[(usize, f32)]) {
    match out.len() {
        32.. => {
            // A short remainder is not worth a long block.
            let long = out.len().min((out.len() + 15) / 32 * 32);
            sum_in_blocks::<8>(&mut out[..long], 0, source, taps);
            sum_in_blocks::<4>(out, long, source, taps);
        }
        16.. => sum_in_blocks::<4>(out, 0, source, taps),
        4.. => sum_in_blocks::<1>(out, 0, source, taps),
        _ => {
            for (x, value) in out.iter_mut().enumerate() {
                *value = taps.iter().map(|&(start, weight)| weight * source[start + x]).sum();
            }
        }
    }
}

/// Writes `out[from..]`. The last block overlaps the one before it, so there is no scalar tail.
#[inline(always)]
fn sum_in_blocks<const N: usize>(
    out: &mut [f32],
    from: usize,
    source: &[f32],
    taps: &[(usize, f32)],
) {
    let last = out.len() - 4 * N;
    for x in (from..out.len()).step_by(4 * N).map(|x| x.min(last)) {
        let mut sums = [f32x4::ZERO; N];
        for &(start, weight) in taps {
            let (block, weight) = (&source[start + x..][..4 * N], f32x4::splat(weight));
            for (k, sum) in sums.iter_mut().enumerate() {
                *sum += weight * load(block, 4 * k);
            }
        }
        let block = &mut out[x..][..4 * N];
        for (k, sum) in sums.into_iter().enumerate() {
            store(block, 4 * k, sum);
        }
    }
}

/// Replaces each squared distance d² by exp(−d²/2), or by 0 from `cut` on, which is under 170.
pub fn gaussians(squares: &mut [f32], cut: f32) {
    for at in (0..squares.len()).step_by(4) {
        let squared = load_padded(squares, at);
        let within = squared.simd_lt(cut);
        let heights = if within.any() { exp((within & squared) * -0.5) } else { f32x4::ZERO };
        store_clipped(squares, at, within & heights);
    }
}

/// eˣ = 2ᵏ·eʳ, with the rational form and the coefficients of FreeBSD's `expf`, so that it rounds
/// as `f32::exp` does in WebAssembly.
#[inline(always)]
fn exp(x: f32x4) -> f32x4 {
    // Adding 1.5 · 2²³ rounds to k and leaves it, with the exponent's bias, in the lowest bits.
    const ROUNDER: f32 = 12_582_912.0 + 127.0;
    let rounded = x * std::f32::consts::LOG2_E + ROUNDER;
    let k = rounded - ROUNDER;
    // ln 2 in two parts, of which the first is short enough to multiply exactly.
    let (high, low) = (x - k * 0.693_145_75, k * 1.428_606_8e-6);
    let r = high - low;
    let c = r - r * r * (r * r * -2.766_733_3e-3 + 0.166_666_25);
    let power: f32x4 = bytemuck::cast(bytemuck::cast::<_, wide::u32x4>(rounded) << 23);
    x.abs().simd_le(1.0 / 8192.0).select(x + 1.0, (r * c / (2.0 - c) - low + high + 1.0) * power)
}

/// The sines and cosines of angles under 10⁷. They are found in double precision, with the
/// coefficients of FreeBSD's `sinf` and `cosf`, so that they round as `f32::sin` does in WebAssembly.
pub fn sin_cos(angles: f32x4) -> (f32x4, f32x4) {
    // Adding 1.5 · 2⁵² rounds to a whole number.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    let x = f64x4::from(angles.to_array().map(f64::from));
    let quarters = x * std::f64::consts::FRAC_2_PI + ROUNDER - ROUNDER;
    // π/2 in two parts, of which the first is short enough to multiply exactly.
    let x = x - quarters * 1.570_796_310_901_641_8 - quarters * 1.589_325_477_352_819_6e-8;
    let (square, fourth, cube) = (x * x, x * x * (x * x), x * x * x);
    let sin = x
        + cube * (square * 8.333_329_385_889_463e-3 - 0.166_666_666_416_265_24)
        + cube * fourth * (square * 2.718_311_493_989_822e-6 - 1.983_933_483_609_663_2e-4);
    let cos = 1.0 - square * 0.499_999_997_251_031
        + fourth * 4.166_662_332_373_906e-2
        + fourth * square * (square * 2.439_044_879_627_741e-5 - 1.388_676_377_460_993e-3);
    let single = |values: f64x4| f32x4::from(values.to_array().map(|value| value as f32));
    let (sin, cos, quarters) = (single(sin), single(cos), single(quarters).trunc_int());
    let odd: f32x4 = bytemuck::cast(quarters << 31_u32 >> 31_u32);
    let sign = |quarters: wide::i32x4| bytemuck::cast::<_, f32x4>(quarters >> 1_u32 << 31_u32);
    (odd.select(cos, sin) ^ sign(quarters), odd.select(sin, cos) ^ sign(quarters + 1_i32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sines_and_cosines_are_within_a_rounding_of_the_definition_in_every_quadrant() {
        for step in -3000..3000 {
            let angles = [1e-3, 0.37, -1.9, 31.0].map(|scale| scale * step as f32);
            let (sin, cos) = sin_cos(angles.into());
            for (lane, angle) in angles.into_iter().enumerate() {
                let near =
                    |fast: f32, plain: f32| (fast - plain).abs() <= f32::EPSILON * plain.abs();
                assert!(near(sin.to_array()[lane], angle.sin()), "{angle}");
                assert!(near(cos.to_array()[lane], angle.cos()), "{angle}");
            }
        }
    }

    #[test]
    fn lanes_past_the_end_are_zeros_and_are_not_written() {
        let mut values = [1.0, 2.0, 3.0, 4.0, 5.0];
        assert_eq!(load_padded(&values, 1).to_array(), [2.0, 3.0, 4.0, 5.0]);
        assert_eq!(load_padded(&values, 3).to_array(), [4.0, 5.0, 0.0, 0.0]);
        store_clipped(&mut values, 3, f32x4::from([6.0, 7.0, 8.0, 9.0]));
        assert_eq!(values, [1.0, 2.0, 3.0, 6.0, 7.0]);
    }

    #[test]
    fn gaussians_are_within_a_rounding_of_the_definition_and_end_at_the_cut() {
        let squares: Vec<f32> = (0..4001).map(|i| i as f32 / 100.0).collect();
        let mut heights = squares.clone();
        gaussians(&mut heights, 30.0);
        for (squared, fast) in squares.into_iter().zip(heights) {
            let plain = if squared < 30.0 { (-0.5 * squared).exp() } else { 0.0 };
            assert!((fast - plain).abs() <= f32::EPSILON * plain, "{squared}");
        }
    }

    #[test]
    fn kernels_match_their_definitions_at_every_length() {
        let source: Vec<f32> = (0..110).map(|i| (i * 7 % 11) as f32).collect();
        for len in 0..100 {
            let (a, b) = (&source[..len], &source[5..5 + len]);
            assert_eq!(dot(a, b), a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>());
            let ends = |(low, high): (f32, f32), value: &f32| (value.min(low), value.max(high));
            let masked = b.iter().zip(a).filter(|(_, mask)| **mask > 0.0).map(|pair| pair.0);
            assert_eq!(extremes(b, None), b.iter().fold((f32::MAX, f32::MIN), ends));
            assert_eq!(extremes(b, Some(a)), masked.fold((f32::MAX, f32::MIN), ends));
            let mut out = vec![f32::NAN; len];
            weighted_sum(&mut out, &source, &[(0, 2.0), (5, -1.0)]);
            assert_eq!(out, a.iter().zip(b).map(|(a, b)| 2.0 * a - b).collect::<Vec<_>>());
        }
    }
}
