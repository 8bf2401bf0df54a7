//! The image, laid out so that a cell's four rows can be read with their neighbours.

use crate::signal::{Plane, Shape, flat, mirror};

/// The side of a cell. A row of one is one SIMD vector.
pub const CELL_PX: usize = 4;
/// How far a stencil may reach.
pub const REACH_PX: usize = 3;

/// An image, mirrored out to whole cells and a margin.
pub struct Pixels {
    pub greys: Vec<f32>,
    pub stride: usize,
}

impl Pixels {
    pub fn new(image: &Plane) -> Self {
        let side = |len: usize| len.next_multiple_of(CELL_PX) + 2 * REACH_PX;
        let source = |at: usize, len| mirror(at as isize - REACH_PX as isize, len);
        let (rows, cols) = image.dim();
        let mut greys = Vec::with_capacity(side(rows) * side(cols));
        for y in 0..side(rows) {
            let row = &flat(image)[source(y, rows) * cols..][..cols];
            greys.extend((0..REACH_PX).map(|x| row[source(x, cols)]));
            greys.extend_from_slice(row);
            greys.extend((REACH_PX + cols..side(cols)).map(|x| row[source(x, cols)]));
        }
        Self { greys, stride: side(cols) }
    }

    /// The index of a cell's first pixel.
    pub fn corner(&self, (y, x): Shape) -> usize {
        (y * CELL_PX + REACH_PX) * self.stride + x * CELL_PX + REACH_PX
    }
}
