//! Arithmetic between planes, pixel by pixel, in one pass that threads share.

use super::threads::parallel;
use super::{Plane, flat};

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn matches_arithmetic_on_whole_planes() {
        let [a, b] = [0, 1].map(|stream| white_noise((130, 151), &mut seeded(8, stream)));
        assert_eq!(combine([&a, &b], |[a, b]| a * b - a), &a * &b - &a);
    }
}
