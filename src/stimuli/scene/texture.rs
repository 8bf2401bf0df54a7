//! Textures. Noise, cells and contours fill space, and the surface is carved from them; brick and
//! cloth are draped over it.

use super::lattice::{Lattice, smoothstep, uniforms};
use super::samples::Samples;
use super::surface::Surface;
use super::{SceneTexture, dots};
use crate::Plane;
use crate::signal::filters::resample::to_cells;
use crate::signal::random::Random;
use rand::RngExt;
use std::f32::consts::PI;

/// The unlit grey of every pixel that the surface covers.
pub fn paint(surface: &Surface, texture: SceneTexture, unit: f32, random: &mut Random) -> Plane {
    let (size, samples) = (surface.height.nrows(), Samples::new(surface));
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
                let value = 3.2 * lattice.noise(rotated_off_axis(point));
                0.5 + 0.55 * value / (1.0 + value * value).sqrt()
            }
        }),
        SceneTexture::Cells => samples.shade(1.25 * unit, || {
            let mut lattice = Lattice::new(salt);
            move |point| smoothstep(0.1 + lattice.distance_from_wall(rotated_off_axis(point)) / 0.3)
        }),
        SceneTexture::Contours => samples.shade(unit, || {
            |[x, y, z]: [f32; 3]| {
                let across = 0.75 * rotate((x, y), turn).1 + 0.66 * z;
                smoothstep(0.5 + unit * (triangle_wave(across) - 0.22))
            }
        }),
        SceneTexture::Brick => samples.shade(unit, || |point| brick(drape(point), unit, salt)),
        SceneTexture::Cloth => samples.shade(unit, || |point| cloth(drape(point), salt)),
    };
    to_cells(&fine, 2)
}

fn rotate((x, y): (f32, f32), (sin, cos): (f32, f32)) -> (f32, f32) {
    (cos * x + sin * y, cos * y - sin * x)
}

/// Turns a point so that no axis of the lattice lines up with the view.
fn rotated_off_axis([x, y, z]: [f32; 3]) -> [f32; 3] {
    [0.36 * x + 0.48 * y - 0.8 * z, 0.6 * y - 0.8 * x, 0.48 * x + 0.64 * y + 0.6 * z]
}

/// The distance to the nearest whole number.
fn triangle_wave(t: f32) -> f32 {
    0.5 - (t - t.floor() - 0.5).abs()
}

fn brick((x, y): (f32, f32), unit: f32, salt: u32) -> f32 {
    const LENGTH: f32 = 2.6;
    let along = x / LENGTH + 0.5 * y.floor();
    let tone = uniforms([along.floor() as i32, y.floor() as i32, 0], salt)[0];
    let from_joint = triangle_wave(y).min(LENGTH * triangle_wave(along));
    0.95 - (0.6 + 0.25 * tone) * smoothstep(0.5 + unit * (from_joint - 0.1))
}

/// A twill: each thread of the weft passes over two of the warp and under one.
fn cloth((x, y): (f32, f32), salt: u32) -> f32 {
    let (x, y) = (2.2 * x, 2.2 * y);
    let (warp, weft) = (x.floor() as i32, y.floor() as i32);
    let (across, thread, tone) =
        if (warp + weft).rem_euclid(3) == 0 { (x, warp, 0.3) } else { (y, weft, 0.85) };
    (tone + 0.15 * uniforms([thread, 0, 0], salt)[0])
        * (0.45 + 0.55 * (PI * triangle_wave(across)).sin())
}
