//! Arithmetic between planes, pixel by pixel, in one pass that threads share.

use super::lanes::weighted_sum;
use super::threads::parallel;
use super::{Plane, Stack, flat, flat_mut};
use ndarray::{ArrayViewMut2, Axis};

/// The pixels of every plane that are mixed together. Of 24 planes, they fill 96 KB of cache.
const MIXED_AT_ONCE: usize = 1024;

/// `value` of the planes' values at each pixel. The planes have one shape.
pub fn combine<const N: usize>(
    planes: [&Plane; N],
    value: impl Fn([f32; N]) -> f32 + Sync,
) -> Plane {
    let shape = planes[0].dim();
    debug_assert!(planes.iter().all(|plane| plane.dim() == shape));
    parallel::bands(shape, &|first, band| {
        let sources: [&[f32]; N] =
            std::array::from_fn(|k| &flat(planes[k])[first * shape.1..][..band.len()]);
        for (at, out) in band.iter_mut().enumerate() {
            *out = value(std::array::from_fn(|k| sources[k][at]));
        }
    })
}

/// One plane for each row of weights: that combination of the planes of `stack`.
pub fn mix(stack: &Stack, weights: &[Vec<f32>]) -> Stack {
    let (_, rows, cols) = stack.dim();
    let taps = |row: &Vec<f32>| (0..).step_by(rows * cols).zip(row.iter().copied()).collect();
    let taps: Vec<Vec<(usize, f32)>> = weights.iter().map(taps).collect();
    let mut out = Stack::zeros((weights.len(), rows, cols));
    let mut planes = ArrayViewMut2::from_shape((weights.len(), rows * cols), flat_mut(&mut out))
        .expect("one value for each place");
    let parts = planes.axis_chunks_iter_mut(Axis(1), MIXED_AT_ONCE).enumerate();
    parallel::each(
        parts,
        || (),
        |(), (index, mut part)| {
            for (mut sums, taps) in part.outer_iter_mut().zip(&taps) {
                weighted_sum(flat_mut(&mut sums), &flat(stack)[index * MIXED_AT_ONCE..], taps);
            }
        },
    );
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn matches_arithmetic_on_whole_planes() {
        let [a, b] = [0, 1].map(|stream| white_noise((130, 151), &mut seeded(8, stream)));
        assert_eq!(combine([&a, &b], |[a, b]| a * b - a), &a * &b - &a);
    }

    #[test]
    fn a_mix_is_the_weighted_sum_of_whole_planes() {
        for shape in [(1, 3), (41, 50)] {
            let [a, b] = [0, 1].map(|stream| white_noise(shape, &mut seeded(8, stream)));
            let stack = ndarray::stack![Axis(0), a, b];
            let mixed = mix(&stack, &[vec![2.0, -1.0], vec![0.0, 1.0], vec![0.5, 0.5]]);
            assert_eq!(mixed, ndarray::stack![Axis(0), 2.0 * &a - &b, b, (&a + &b) / 2.0]);
        }
    }
}
