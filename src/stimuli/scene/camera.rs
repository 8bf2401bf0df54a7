//! What a photograph adds to a texture: light, noise and compression.

use super::SceneOptions;
use super::surface::Surface;
use crate::Plane;
use crate::signal::random::{normal, seeded};
use ndarray::Zip;
use std::array::from_fn;
use std::f32::consts::PI;

/// Unit vectors toward the light, and halfway between it and the camera.
const LAMP: [f32; 3] = [-0.48, -0.6, 0.64];
const HALFWAY: [f32; 3] = [-0.265, -0.331, 0.906];

/// Applies Lambert shading and Blinn highlights, each with a strength from 0 to 1.
pub fn light(grey: &mut Plane, surface: &Surface, shading: f32, highlights: f32) {
    if shading == 0.0 && highlights == 0.0 {
        return;
    }
    let (height, last) = (&surface.height, grey.nrows() - 1);
    Zip::indexed(grey).for_each(|(y, x), grey| {
        let around = |at: usize| (at.saturating_sub(1), (at + 1).min(last));
        let ((up, down), (left, right)) = (around(y), around(x));
        let dx = (height[[y, right]] - height[[y, left]]) / (right - left) as f32;
        let dy = (height[[down, x]] - height[[up, x]]) / (down - up) as f32;
        let facing = |[x, y, z]: [f32; 3]| {
            ((z - x * dx - y * dy) / (1.0 + dx * dx + dy * dy).sqrt()).max(0.0)
        };
        *grey *= 1.0 + shading * (0.93 * facing(LAMP) - 0.88);
        *grey = (*grey + 0.9 * highlights * facing(HALFWAY).powi(60)).min(1.0);
    });
}

/// Adds sensor noise, compresses, and rounds to 8 bits.
pub fn record(image: &mut Plane, options: &SceneOptions) {
    if options.noise > 0.0 {
        let mut random = seeded(options.seed, 101);
        image.map_inplace(|pixel| *pixel += options.noise * normal(&mut random));
    }
    if options.compression > 0.0 {
        compress(image, options.compression);
    }
    image.mapv_inplace(|pixel| (pixel.clamp(0.0, 1.0) * 255.0 + 0.5).floor() / 255.0);
}

type Block = [[f32; 8]; 8];

/// Rounds each block's cosine transform, the more coarsely the higher the frequency. A `loss` of
/// 1 is about as harsh as JPEG at quality 10.
fn compress(image: &mut Plane, loss: f32) {
    let forward: Block = from_fn(|k| {
        let gain = if k == 0 { 0.125_f32.sqrt() } else { 0.5 };
        from_fn(|n| gain * (PI * k as f32 * (n as f32 + 0.5) / 8.0).cos())
    });
    let inverse: Block = from_fn(|n| from_fn(|k| forward[k][n]));
    let half = |basis: &Block, block: Block| -> Block {
        from_fn(|k| from_fn(|row| (0..8).map(|n| basis[k][n] * block[row][n]).sum()))
    };
    let last = image.nrows() - 1;
    for (top, left) in
        (0..=last).step_by(8).flat_map(|y| (0..=last).step_by(8).map(move |x| (y, x)))
    {
        let block = from_fn(|y| from_fn(|x| image[[(top + y).min(last), (left + x).min(last)]]));
        let spectrum = half(&forward, half(&forward, block));
        let rounded = from_fn(|v| {
            from_fn(|u| {
                let step = loss * (0.2 + 0.14 * (u + v) as f32);
                if step > 1e-4 { (spectrum[v][u] / step).round() * step } else { spectrum[v][u] }
            })
        });
        for (y, row) in (top..=last).zip(half(&inverse, half(&inverse, rounded))) {
            (left..=last).zip(row).for_each(|(x, value)| image[[y, x]] = value);
        }
    }
}
