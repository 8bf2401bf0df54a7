//! Seeded random numbers, the same on every platform.

use super::{Plane, Shape};
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};

/// The generator behind every stimulus. Changing it would change what shared links show.
pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The generator for one `stream` of a seed. Parallel tasks each take a stream of their own.
pub fn seeded(seed: u32, stream: u32) -> Random {
    Random::seed_from_u64(u64::from(stream) << 32 | u64::from(seed))
}

/// One draw from the standard normal distribution.
pub fn normal(random: &mut Random) -> f32 {
    StandardNormal.sample(random)
}

/// Independent standard normal values.
pub fn white_noise(shape: Shape, random: &mut Random) -> Plane {
    Plane::from_shape_simple_fn(shape, || normal(random))
}
