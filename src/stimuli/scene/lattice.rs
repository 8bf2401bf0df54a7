//! Noise that fills space: Perlin and Voronoi noise on a lattice of hashed points.

use wide::f32x4;

/// Scrambles a lattice point.
pub fn hash([x, y, z]: [i32; 3], salt: u32) -> u32 {
    let mixed = (x as u32).wrapping_mul(0x8da6_b343)
        ^ (y as u32).wrapping_mul(0xd816_3841)
        ^ (z as u32).wrapping_mul(0xcb1a_b31f)
        ^ salt;
    let mixed = (mixed ^ mixed >> 16).wrapping_mul(0x7feb_352d);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x846c_a68b);
    mixed ^ mixed >> 16
}

/// Three numbers from 0 to 1 that belong to a lattice point.
pub fn uniforms(point: [i32; 3], salt: u32) -> [f32; 3] {
    let bits = hash(point, salt);
    [0, 10, 20].map(|shift| (bits >> shift & 1023) as f32 / 1023.0)
}

/// Rises smoothly from 0 at 0 to 1 at 1.
pub fn smoothstep(t: f32) -> f32 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Random vectors at whole coordinates, of which those around the last point are kept at hand.
pub struct Lattice {
    salt: u32,
    home: [i32; 3],
    /// `[axis][group of four lattice points]`.
    vectors: [[f32x4; 7]; 3],
}

impl Lattice {
    pub fn new(salt: u32) -> Self {
        Self { salt, home: [i32::MAX; 3], vectors: [[f32x4::ZERO; 7]; 3] }
    }

    /// Makes the vectors of a block of `side`³ points, and gives the point's place in its cube.
    fn visit(
        &mut self,
        point: [f32; 3],
        side: i32,
        vector: impl Fn([i32; 3], [f32; 3]) -> [f32; 3],
    ) -> [f32; 3] {
        let home = point.map(|at| at.floor() as i32);
        if home != self.home {
            self.home = home;
            let mut all = [[9.0; 28]; 3];
            for index in 0..side * side * side {
                let step = [index % side, index / side % side, index / (side * side)];
                let made = vector(step, uniforms([0, 1, 2].map(|k| home[k] + step[k]), self.salt));
                (0..3).for_each(|axis| all[axis][index as usize] = made[axis]);
            }
            self.vectors = all.map(bytemuck::cast);
        }
        [0, 1, 2].map(|k| point[k] - home[k] as f32)
    }

    /// Gradient noise, from about −½ to ½.
    pub fn noise(&mut self, point: [f32; 3]) -> f32 {
        let [x, y, z] = self.visit(point, 2, |_, uniforms| uniforms.map(|draw| 2.0 * draw - 1.0));
        let (right, down) =
            (f32x4::from_array([0.0, 1.0, 0.0, 1.0]), f32x4::from_array([0.0, 0.0, 1.0, 1.0]));
        let weight = (1.0 - right - smoothstep(x)).abs() * (1.0 - down - smoothstep(y)).abs();
        let face = |k: usize| {
            let [u, v, w] = [0, 1, 2].map(|axis| self.vectors[axis][k]);
            let ramps = u * (x - right) + v * (y - down) + w * (z - k as f32);
            (weight * ramps).to_array().iter().sum::<f32>()
        };
        face(0) + smoothstep(z) * (face(1) - face(0))
    }

    /// How much farther the second nearest of the scattered points is than the nearest.
    pub fn distance_from_wall(&mut self, point: [f32; 3]) -> f32 {
        let scatter = |step: [i32; 3], uniforms: [f32; 3]| {
            [0, 1, 2].map(|k| step[k] as f32 - 0.9 + 0.8 * uniforms[k])
        };
        let point = self.visit(point, 3, scatter);
        let (mut first, mut second) = (f32x4::splat(99.0), f32x4::splat(99.0));
        for k in 0..7 {
            let [x, y, z] = [0, 1, 2].map(|axis| self.vectors[axis][k] - point[axis]);
            let squared = x * x + y * y + z * z;
            (first, second) = (first.fast_min(squared), second.fast_min(first.fast_max(squared)));
        }
        let lanes = first.to_array().into_iter().zip(second.to_array());
        let (first, second) = lanes.fold((99.0_f32, 99.0_f32), |(first, second), (a, b)| {
            (first.min(a), second.min(b).min(first.max(a)))
        });
        second.sqrt() - first.sqrt()
    }
}
