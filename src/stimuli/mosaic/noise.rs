//! Perlin and Voronoi noise, at four positions at once.

use wide::{f32x4, u32x4};

/// Large odd numbers, by which a square's column and row are hashed.
const MULTIPLIERS: [u32; 2] = [0x9e37_79b1, 0x85eb_ca77];

/// An endless random field. Equal salts give equal fields.
pub struct Noise {
    pub salt: u32,
}

impl Noise {
    /// Four numbers in 0..1 that belong to the unit square at a position.
    pub fn uniforms(&self, u: f32x4, v: f32x4) -> [f32x4; 4] {
        self.of_square(scrambled(u.floor(), v.floor()), [0, 0])
    }

    /// The same for the square that is some columns and rows on from a [`scrambled`] one.
    #[inline(always)]
    fn of_square(&self, square: [u32x4; 2], steps: [u32; 2]) -> [f32x4; 4] {
        self.bytes(square, steps).map(|byte| (byte + 0.5) / 256.0)
    }

    /// As whole numbers, from 0 to 255.
    #[inline(always)]
    fn bytes(&self, square: [u32x4; 2], steps: [u32; 2]) -> [f32x4; 4] {
        let splat = u32x4::splat;
        let moved = |axis: usize| square[axis] + splat(steps[axis].wrapping_mul(MULTIPLIERS[axis]));
        let mut bits = splat(self.salt) ^ moved(0) ^ moved(1);
        for multiplier in [0x7feb_352d, 0x846c_a68b] {
            bits = (bits ^ bits >> 16) * splat(multiplier);
        }
        bits ^= bits >> 16;
        let byte = |bits: u32x4| (bits & splat(255)).cast_signed().round_float();
        [byte(bits), byte(bits >> 8), byte(bits >> 16), byte(bits >> 24)]
    }

    /// Smooth band-limited noise with a deviation near ½.
    pub fn perlin(&self, u: f32x4, v: f32x4) -> f32x4 {
        let (left, top) = (u.floor(), v.floor());
        let (x, y, square) = (u - left, v - top, scrambled(left, top));
        let corner = |i: u32, j: u32| {
            let [a, b, c, _] = self.bytes(square, [i, j]);
            (a - 127.5) * (x - i as f32) + (b - 127.5) * (y - j as f32) + 0.15 * (c - 127.5)
        };
        let blend = |a: f32x4, b: f32x4, t: f32x4| a + (b - a) * t * t * (3.0 - 2.0 * t);
        let row = |j| blend(corner(0, j), corner(1, j), x);
        4.5 / 256.0 * blend(row(0), row(1), y)
    }

    /// Three octaves of that, each `fall` times as strong as the coarser one.
    pub fn fractal(&self, u: f32x4, v: f32x4, fall: f32) -> f32x4 {
        let finer = self.perlin(1.7 * u + v + 31.0, 1.7 * v - u);
        self.perlin(u, v) + fall * (finer + fall * self.perlin(3.9 * u, 3.9 * v + 57.0))
    }

    /// For a point in each of the nine squares round a position: the offset (x, y) from it, and
    /// two numbers in 0..1 that belong to it.
    pub fn scattered(&self, u: f32x4, v: f32x4, jitter: f32) -> impl Iterator<Item = [f32x4; 4]> {
        let (left, top) = (u.floor() - 1.0, v.floor() - 1.0);
        let first = scrambled(left, top);
        (0..9).map(move |k: u32| {
            let (i, j) = (left + (k % 3) as f32, top + (k / 3) as f32);
            let [a, b, c, d] = self.of_square(first, [k % 3, k / 3]);
            [u - i - 0.5 - jitter * (a - 0.5), v - j - 0.5 - jitter * (b - 0.5), c, d]
        })
    }

    /// The offset (x, y) from the nearest scattered point, a number in 0..1 that belongs to it,
    /// and the distance to its cell's wall.
    pub fn voronoi(&self, u: f32x4, v: f32x4, jitter: f32) -> [f32x4; 4] {
        let (mut nearest, [mut first, mut second]) =
            ([f32x4::ZERO; 3], [f32x4::splat(f32::MAX); 2]);
        for point @ [x, y, ..] in self.scattered(u, v, jitter) {
            let distance = x * x + y * y;
            let nearer = distance.simd_lt(first);
            nearest = std::array::from_fn(|k| nearer.select(point[k], nearest[k]));
            (first, second) = (first.fast_min(distance), second.fast_min(distance.fast_max(first)));
        }
        [nearest[0], nearest[1], nearest[2], second.sqrt() - first.sqrt()]
    }
}

/// A square's column and row, times the [`MULTIPLIERS`]. Its neighbours' then follow by addition.
#[inline(always)]
fn scrambled(column: f32x4, row: f32x4) -> [u32x4; 2] {
    let times = |at: f32x4, by: u32| at.fast_trunc_int().cast_unsigned() * u32x4::splat(by);
    [times(column, MULTIPLIERS[0]), times(row, MULTIPLIERS[1])]
}

/// A scalar function of each lane, taken once if they are equal. The vector form of `exp`
/// rounds differently, which would change what a stored link shows.
pub fn per_lane(values: f32x4, function: impl Fn(f32) -> f32) -> f32x4 {
    match values.to_array() {
        [a, b, c, d] if a == b && a == c && a == d => f32x4::splat(function(a)),
        lanes => lanes.map(function).into(),
    }
}
