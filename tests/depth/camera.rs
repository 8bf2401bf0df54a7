//! Photographs of uneven textures on known surfaces: perspective, uneven light, blur and noise.

use cortexture::Plane;
use cortexture::signal::filters::gaussian::{Border, blur};
use cortexture::signal::filters::resample::{resize, sample, to_cells};
use cortexture::signal::random::{seeded, white_noise};
use cortexture::stimuli::scene::Scene;

pub const ROWS: usize = 240;
pub const COLS: usize = 320;
pub const FOCAL_PX: f32 = 340.0;
/// Samples along a pixel's side.
const FINE: usize = 2;
const SHEET: usize = 900;

#[derive(Debug, Clone, Copy)]
pub enum Material {
    Gravel,
    Brick,
    Stripes,
}

#[derive(Debug, Clone, Copy)]
pub enum Form {
    /// The slant, and the direction in which it recedes, anticlockwise from the right.
    Plane(f32, f32),
    /// Upright, with this radius in pixels at the distance of its front.
    Pillar(f32),
    Ball(f32),
}

/// Noise of unit variance whose grains are about `sigma` wide.
fn grains(shape: (usize, usize), sigma: f32, seed: u32, stream: u32) -> Plane {
    let noise = blur(&white_noise(shape, &mut seeded(seed, stream)), sigma, Border::Mirror);
    &noise / noise.std(0.0)
}

/// A slow drift, of about unit variance.
fn drift(shape: (usize, usize), seed: u32, stream: u32) -> Plane {
    resize(&grains((24, 24), 2.0, seed, stream), shape)
}

/// The material seen from the front. Its contrast and its grain drift, and no two bricks match.
pub fn sheet(material: Material, seed: u32) -> Plane {
    let shape = (SHEET, SHEET);
    let (fine, coarse) = (grains(shape, 1.0, seed, 1), grains(shape, 2.5, seed, 2));
    let (contrast, mix, wander) =
        (drift(shape, seed, 3), drift(shape, seed, 4), drift(shape, seed, 5));
    Plane::from_shape_fn(shape, |at| {
        let (y, x) = (at.0 as f32 + wander[at], at.1 as f32);
        let grain = (fine[at] * (1.0 + 0.1 * mix[at]) + coarse[at]).tanh();
        let pattern = match material {
            Material::Gravel => grain,
            Material::Brick => {
                let (course, along) = (y / 13.0, x / 30.0 + (y / 13.0).floor() / 2.0);
                let shade = 0.25 * fine[[9 * course as usize, 9 * along as usize]];
                let mortar = course.fract() < 0.16 || along.fract() < 0.07;
                0.25 * grain + if mortar { 1.0 } else { shade - 0.3 }
            }
            Material::Stripes => 0.1 * grain + (3.0 * (y / 2.5).sin()).tanh(),
        };
        0.5 + 0.2 * pattern * (0.2 * contrast[at]).exp()
    })
}

/// Where a ray meets the form: the depth, and the place on the sheet. The form's front is at
/// `FOCAL_PX`.
fn hit(form: Form, x: f32, y: f32) -> Option<(f32, [f32; 2])> {
    let round = |radius: f32, off_axis: f32| {
        let (centre, length) = (FOCAL_PX + radius, 1.0 + (off_axis / FOCAL_PX).powi(2));
        let depth = (centre
            - (centre * centre - length * (centre * centre - radius * radius)).sqrt())
            / length;
        let arc = radius * (off_axis * depth / FOCAL_PX).atan2(centre - depth);
        depth.is_finite().then_some((depth, arc))
    };
    match form {
        Form::Plane(slant_deg, tilt_deg) => {
            let ((sin, cos), slant) = (tilt_deg.to_radians().sin_cos(), slant_deg.to_radians());
            let (along, across) = (x * cos - y * sin, x * sin + y * cos);
            let distance = 1.0 / (1.0 - along / FOCAL_PX * slant.tan());
            let (along, across) = (along * distance / slant.cos(), across * distance);
            let place = [along * cos + across * sin, across * cos - along * sin];
            (0.0..2.2).contains(&distance).then_some((FOCAL_PX * distance, place))
        }
        Form::Pillar(radius) => {
            round(radius, x).map(|(depth, arc)| (depth, [arc, y * depth / FOCAL_PX]))
        }
        Form::Ball(radius) => {
            let off_axis = x.hypot(y);
            round(radius, off_axis)
                .map(|(depth, arc)| (depth, [x, y].map(|at| at * arc / off_axis)))
        }
    }
}

pub fn photograph(form: Form, sheet: &Plane, seed: u32) -> Scene {
    let seen = |fine: usize, value: &dyn Fn(f32, [f32; 2]) -> f32| {
        Plane::from_shape_fn((ROWS * fine, COLS * fine), |(y, x)| {
            let from_middle =
                |at: usize, side: usize| (at as f32 + 0.5) / fine as f32 - side as f32 / 2.0;
            let found = hit(form, from_middle(x, COLS), from_middle(y, ROWS));
            found.map_or(0.0, |(depth, place)| value(depth, place))
        })
    };
    let middle = SHEET as f32 / 2.0;
    let sharp = seen(FINE, &|_, [x, y]| sample(sheet, middle + y, middle + x));
    let light = (drift((ROWS, COLS), seed, 6) * 0.15).exp();
    let noise = white_noise((ROWS, COLS), &mut seeded(seed, 7)) * 0.008;
    let image = to_cells(&blur(&sharp, 0.4 * FINE as f32, Border::Mirror), FINE) * light + noise;
    Scene {
        image: image.mapv(|grey| (255.0 * grey.clamp(0.0, 1.0)).round() / 255.0),
        mask: seen(1, &|_, _| 1.0),
        depth: seen(1, &|depth, _| depth),
    }
}
