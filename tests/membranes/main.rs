//! Lee 1995, our regions, and the scenes that are built on them.
#![cfg(not(target_arch = "wasm32"))]

mod clicks;
mod colour;
mod limits;
mod regions;
mod relaxation;
mod scene;

use cortexture::Plane;
use cortexture::membranes::{Model, Preset, SegmentOptions, Segmentation};
use cortexture::progress::SILENT;
use std::f32::consts::TAU;

fn run(image: &Plane, options: &SegmentOptions) -> Segmentation {
    Model::default().run(image, options, SILENT).unwrap()
}

fn preset(preset: Preset) -> SegmentOptions {
    SegmentOptions { preset, ..Default::default() }
}

/// Upright stripes on the first half of the longer side, and level ones on the rest.
fn crossed_stripes((rows, cols): (usize, usize)) -> Plane {
    Plane::from_shape_fn((rows, cols), |(y, x)| {
        let first = if rows > cols { 2 * y < rows } else { 2 * x < cols };
        0.5 + 0.3 * (TAU * if first { x } else { y } as f32 / 4.0 + 0.5).sin()
    })
}

fn pixels_above_zero(plane: &Plane) -> usize {
    plane.iter().filter(|&&value| value > 0.0).count()
}
