//! What the tests of the membranes and of the regions share.

use cortexture::Plane;
use cortexture::membranes::SegmentOptions;
use cortexture::pipeline::segment::{Model, Segmentation};
use cortexture::progress::SILENT;
use std::f32::consts::TAU;

pub fn run(image: &Plane, options: &SegmentOptions) -> Segmentation {
    Model::default().run(image, options, SILENT).unwrap()
}

/// Upright stripes on the first half of the longer side, and level ones on the rest.
pub fn crossed_stripes((rows, cols): (usize, usize)) -> Plane {
    Plane::from_shape_fn((rows, cols), |(y, x)| {
        let first = if rows > cols { 2 * y < rows } else { 2 * x < cols };
        0.5 + 0.3 * (TAU * if first { x } else { y } as f32 / 4.0 + 0.5).sin()
    })
}

pub fn pixels_above_zero(plane: &Plane) -> usize {
    plane.iter().filter(|&&value| value > 0.0).count()
}
