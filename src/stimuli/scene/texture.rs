//! Textures. Noise, cells and contours fill space, and the surface is carved from them; brick and
//! cloth are draped over it.

use super::surface::Surface;
use super::{SceneTexture, dots};
use crate::Plane;
use crate::signal::filters::resample::{resize, to_cells};
use crate::signal::random::Random;
use crate::signal::threads::parallel;
use rand::RngExt;
use std::f32::consts::PI;
use wide::f32x4;

/// The grey of the ground, and of the ink on it.
pub const LIGHT: f32 = 0.92;
pub const DARK: f32 = 0.1;

/// Four points of a surface for each pixel, so that squeezed texture blurs and does not alias.
pub struct Samples<'a> {
    surface: &'a Surface,
    pub height: Plane,
    pub step_px: f32,
}

impl Samples<'_> {
    /// Where a sample lies in space, in pixels.
    pub fn point(&self, y: usize, x: usize) -> [f32; 3] {
        let from_centre = |at: usize| (at as f32 - self.height.nrows() as f32 / 2.0) * self.step_px;
        self.surface.point(from_centre(x), from_centre(y), self.height[[y, x]])
    }

    /// Shades each sample by its point, in elements. Each row has a shader of its own.
    fn shade<F: FnMut([f32; 3]) -> f32>(&self, unit: f32, shader: impl Fn() -> F + Sync) -> Plane {
        let rows = parallel::map(self.height.nrows(), &|y| {
            let (mut shader, mut row) = (shader(), vec![0.0; self.height.ncols()]);
            for (x, grey) in row.iter_mut().enumerate() {
                if self.surface.cover[[y / 2, x / 2]] > 0.0 {
                    *grey = DARK
                        + (LIGHT - DARK) * shader(self.point(y, x).map(|length| length / unit));
                }
            }
            row
        });
        Plane::from_shape_vec(self.height.dim(), rows.concat()).expect("rows of one length")
    }
}

/// The unlit grey of every pixel that the surface covers.
pub fn paint(surface: &Surface, texture: SceneTexture, unit: f32, random: &mut Random) -> Plane {
    let size = surface.height.nrows();
    let height = resize(&surface.height, (2 * size, 2 * size));
    let samples = Samples { surface, height, step_px: 0.5 };
    let (salt, turn) = (random.random::<u32>(), random.random_range(-0.2..0.2_f32).sin_cos());
    let (top, lean) = (surface.height[[size / 2, size / 2]] / unit, surface.lean.sin_cos());
    let drape = |[x, y, z]: [f32; 3]| {
        let (y, drop) = rotate((y, z - top), lean);
        let unrolled = (1.0 + drop * drop / (x * x + y * y + 1e-6)).sqrt();
        rotate((x * unrolled, y * unrolled), turn)
    };
    let fine = match texture {
        SceneTexture::Dots => dots::paint(surface, &samples, unit, 1.0, random),
        SceneTexture::Elongated => dots::paint(surface, &samples, unit, 1.9, random),
        SceneTexture::Noise => samples.shade(0.75 * unit, || {
            let mut lattice = Lattice::new(salt);
            move |point| {
                let value = 3.2 * lattice.noise(askew(point));
                0.5 + 0.55 * value / (1.0 + value * value).sqrt()
            }
        }),
        SceneTexture::Cells => samples.shade(1.25 * unit, || {
            let mut lattice = Lattice::new(salt);
            move |point| ramp(0.1 + lattice.distance_from_wall(askew(point)) / 0.3)
        }),
        SceneTexture::Contours => samples.shade(unit, || {
            |[x, y, z]: [f32; 3]| {
                let across = 0.75 * rotate((x, y), turn).1 + 0.66 * z;
                ramp(0.5 + unit * (zigzag(across) - 0.22))
            }
        }),
        SceneTexture::Brick => samples.shade(unit, || |point| brick(drape(point), unit, salt)),
        SceneTexture::Cloth => samples.shade(unit, || |point| cloth(drape(point), salt)),
    };
    to_cells(&fine, 2)
}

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
fn draws(point: [i32; 3], salt: u32) -> [f32; 3] {
    let bits = hash(point, salt);
    [0, 10, 20].map(|shift| (bits >> shift & 1023) as f32 / 1023.0)
}

fn rotate((x, y): (f32, f32), (sin, cos): (f32, f32)) -> (f32, f32) {
    (cos * x + sin * y, cos * y - sin * x)
}

/// Turns a point so that no axis of the lattice lines up with the view.
fn askew([x, y, z]: [f32; 3]) -> [f32; 3] {
    [0.36 * x + 0.48 * y - 0.8 * z, 0.6 * y - 0.8 * x, 0.48 * x + 0.64 * y + 0.6 * z]
}

fn ramp(t: f32) -> f32 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// The distance to the nearest whole number.
fn zigzag(t: f32) -> f32 {
    0.5 - (t - t.floor() - 0.5).abs()
}

fn brick((x, y): (f32, f32), unit: f32, salt: u32) -> f32 {
    const LENGTH: f32 = 2.6;
    let along = x / LENGTH + 0.5 * y.floor();
    let tone = draws([along.floor() as i32, y.floor() as i32, 0], salt)[0];
    let from_joint = zigzag(y).min(LENGTH * zigzag(along));
    0.95 - (0.6 + 0.25 * tone) * ramp(0.5 + unit * (from_joint - 0.1))
}

/// A twill: each thread of the weft passes over two of the warp and under one.
fn cloth((x, y): (f32, f32), salt: u32) -> f32 {
    let (x, y) = (2.2 * x, 2.2 * y);
    let (warp, weft) = (x.floor() as i32, y.floor() as i32);
    let (across, thread, tone) =
        if (warp + weft).rem_euclid(3) == 0 { (x, warp, 0.3) } else { (y, weft, 0.85) };
    (tone + 0.15 * draws([thread, 0, 0], salt)[0]) * (0.45 + 0.55 * (PI * zigzag(across)).sin())
}

/// Random vectors at whole coordinates, of which those around the last point are kept at hand.
struct Lattice {
    salt: u32,
    home: [i32; 3],
    /// `[axis][group of four lattice points]`.
    vectors: [[f32x4; 7]; 3],
}

impl Lattice {
    fn new(salt: u32) -> Self {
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
                let made = vector(step, draws([0, 1, 2].map(|k| home[k] + step[k]), self.salt));
                (0..3).for_each(|axis| all[axis][index as usize] = made[axis]);
            }
            self.vectors = all.map(bytemuck::cast);
        }
        [0, 1, 2].map(|k| point[k] - home[k] as f32)
    }

    /// Gradient noise, from about −½ to ½.
    fn noise(&mut self, point: [f32; 3]) -> f32 {
        let [x, y, z] = self.visit(point, 2, |_, draws| draws.map(|draw| 2.0 * draw - 1.0));
        let (right, down) =
            (f32x4::from_array([0.0, 1.0, 0.0, 1.0]), f32x4::from_array([0.0, 0.0, 1.0, 1.0]));
        let weight = (1.0 - right - ramp(x)).abs() * (1.0 - down - ramp(y)).abs();
        let face = |k: usize| {
            let [u, v, w] = [0, 1, 2].map(|axis| self.vectors[axis][k]);
            let ramps = u * (x - right) + v * (y - down) + w * (z - k as f32);
            (weight * ramps).to_array().iter().sum::<f32>()
        };
        face(0) + ramp(z) * (face(1) - face(0))
    }

    /// How much farther the second nearest of the scattered points is than the nearest.
    fn distance_from_wall(&mut self, point: [f32; 3]) -> f32 {
        let scatter = |step: [i32; 3], draws: [f32; 3]| {
            [0, 1, 2].map(|k| step[k] as f32 - 0.9 + 0.8 * draws[k])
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
