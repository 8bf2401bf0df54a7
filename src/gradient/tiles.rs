//! The image as the filters take it: in bytes' worth of grey, and a tile at a time.

use super::{BoundaryOptions, inhibition};
use crate::signal::filters::decimate::{self, CELL};
use crate::signal::fourier::half_wave::{HalfWaveBank, HalfWaves};
use crate::signal::fourier::tiles::{Span, Tiling};
use crate::signal::lanes::extremes;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, mirror};

/// An image in tiles, which overlap by as far as inhibition reaches.
pub struct TiledImage {
    levels: Plane,
    /// From its darkest grey to its lightest.
    pub span: f32,
    /// The shape of the filters' transforms.
    pub grid: Shape,
    pub tiles: Vec<[Span; 2]>,
    /// The zeros that the disks of Eq 2 and 3 need after each row of responses.
    pub gap: usize,
}

impl TiledImage {
    pub fn new(image: &Plane, options: &BoundaryOptions) -> Self {
        let ((levels, span), scale) = (stretched(image), options.pixels_per_degree);
        let (reach, sampling) =
            (inhibition::reach_px(scale), options.sample_radius.ceil() as usize);
        let halo = (reach + sampling + decimate::REACH).next_multiple_of(CELL);
        // One degree is twice the σ of the longest filter. The bank needs room beyond the halo.
        let margin = (scale.ceil() as usize).max(halo + 8);
        let Tiling { grid, tiles } = Tiling::new(levels.dim(), CELL, halo, margin);
        Self { levels, span, grid, tiles, gap: reach.max(sampling) }
    }

    /// The rows and columns of cells that cover it.
    pub fn cells(&self) -> Shape {
        (self.levels.nrows() / CELL, self.levels.ncols() / CELL)
    }

    /// Writes both signs of each filter's response to a tile.
    pub fn convolve(&self, tile: &[Span; 2], filters: &HalfWaveBank, out: &mut HalfWaves) {
        filters.respond(&self.levels, tile.clone().map(|span| span.window), self.gap, out);
    }
}

/// The image, mirrored out to whole cells and stretched to span 255, and the span that it had.
/// No even filter's response exceeds an image's span by more than 1%, so responses then fit a
/// byte. Odd filters and energy are cut off there.
fn stretched(image: &Plane) -> (Plane, f32) {
    let (low, high) = extremes(flat(image), None);
    let (middle, gain) = ((low + high) / 2.0, 255.0 / (high - low).max(1e-12));
    let (rows, cols) = image.dim();
    let inside = |at: usize, len: usize| if at < len { at } else { mirror(at as isize, len) };
    let shape = (rows.next_multiple_of(CELL), cols.next_multiple_of(CELL));
    let levels = parallel::rows(shape, &|y, row| {
        let greys = &flat(image)[inside(y, rows) * cols..][..cols];
        row.iter_mut().zip(greys).for_each(|(level, grey)| *level = gain * (grey - middle));
        (cols..shape.1).for_each(|x| row[x] = row[inside(x, cols)]);
    });
    (levels, high - low)
}
