//! Two fields of short lines that differ in orientation, with random scatter about it: the kind of
//! texture with which Nothdurft showed that segmentation depends on context.

use super::Mosaic;
use crate::Plane;
use crate::signal::Shape;
use crate::signal::random::seeded;
use crate::stimuli::micropatterns::Figure;
use crate::stimuli::pen::Pen;
use ndarray::Array2;
use rand::RngExt;

/// The size of the picture. The border runs down its middle.
pub const SHAPE: Shape = (96, 160);
const SPACING_PX: usize = 8;

/// What to draw. A seed gives the same lines in the same places, whatever the rest is.
#[derive(Debug, Clone, Copy)]
pub struct Segments {
    /// Chooses each line's place and scatter.
    pub seed: u32,
    /// The orientation midway between the halves, clockwise from horizontal.
    pub mean_deg: f32,
    /// The difference in orientation between the halves.
    pub step_deg: f32,
    /// Each line is turned at random by up to this, either way.
    pub scatter_deg: f32,
    /// Lines this near the border are not scattered.
    pub spared_px: f32,
}

impl Segments {
    /// Draws them.
    pub fn render(&self) -> Mosaic {
        let (mut image, mut random) = (Plane::zeros(SHAPE), seeded(self.seed, 0));
        let mut draw = || random.random_range(-1.0..1.0_f32);
        let line = Figure::Lines(vec![[[-0.5, 0.0], [0.5, 0.0]]]);
        for (row, column) in ndarray::indices((SHAPE.0 / SPACING_PX, SHAPE.1 / SPACING_PX)) {
            let [x, y] = [column, row].map(|at| (at as f32 + 0.5) * SPACING_PX as f32);
            let from_border = x - SHAPE.1 as f32 / 2.0;
            let scatter_deg = self.scatter_deg * f32::from(from_border.abs() > self.spared_px);
            let turn_deg =
                self.mean_deg + (self.step_deg / 2.0).copysign(from_border) + scatter_deg * draw();
            let centre = [x + draw(), y + draw()];
            Pen { size: 7.0, width: 1.3, centre, turn: turn_deg.to_radians() }
                .draw(&mut image, &line);
        }
        let labels = Array2::from_shape_fn(SHAPE, |(_, x)| u32::from(2 * x >= SHAPE.1));
        Mosaic { image, labels, textures: vec!["lines"; 2] }
    }
}
