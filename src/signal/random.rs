//! Seeded random numbers, the same on every platform.

use super::{Plane, Shape, flat_mut};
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

/// The next draws of [`normal`], with the generator's state held in registers between them.
pub fn fill_normal(values: &mut [f32], random: &mut Random) {
    let mut own = random.clone();
    values.fill_with(|| StandardNormal.sample(&mut own));
    *random = own;
}

/// Independent standard normal values.
pub fn white_noise(shape: Shape, random: &mut Random) -> Plane {
    let mut noise = Plane::zeros(shape);
    fill_normal(flat_mut(&mut noise), random);
    noise
}
