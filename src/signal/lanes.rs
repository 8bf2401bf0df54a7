//! SIMD kernels on slices, four lanes at a time.

use wide::f32x4;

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

/// `out[x] = Σ weight · source[start + x]` over the `(start, weight)` taps: one output row of any
/// separable filter or resampler. The sums stay in registers.
pub fn weighted_sum(out: &mut [f32], source: &[f32], taps: &[(usize, f32)]) {
    match out.len() {
        16.. => sum_in_blocks::<4>(out, source, taps),
        4.. => sum_in_blocks::<1>(out, source, taps),
        _ => {
            for (x, value) in out.iter_mut().enumerate() {
                *value = taps.iter().map(|&(start, weight)| weight * source[start + x]).sum();
            }
        }
    }
}

/// The last block overlaps the one before it, so there is no scalar tail.
#[inline(always)]
fn sum_in_blocks<const N: usize>(out: &mut [f32], source: &[f32], taps: &[(usize, f32)]) {
    let last = out.len() - 4 * N;
    for x in (0..out.len()).step_by(4 * N).map(|x| x.min(last)) {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kernels_match_their_definitions_at_every_length() {
        let source: Vec<f32> = (0..60).map(|i| (i * 7 % 11) as f32).collect();
        for len in 0..40 {
            let (a, b) = (&source[..len], &source[5..5 + len]);
            assert_eq!(dot(a, b), a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>());
            let mut out = vec![f32::NAN; len];
            weighted_sum(&mut out, &source, &[(0, 2.0), (5, -1.0)]);
            assert_eq!(out, a.iter().zip(b).map(|(a, b)| 2.0 * a - b).collect::<Vec<_>>());
        }
    }
}
