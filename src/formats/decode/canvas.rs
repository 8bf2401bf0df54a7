//! Gathers a file's pixels, in any order, into upright planes of the size asked for.

use super::source::Run;
use crate::Plane;
use crate::formats::DecodeOptions;
use crate::signal::Shape;
use image::metadata::Orientation;
use wide::f32x8;

/// The most planes that are gathered at once.
pub const LANES: usize = 8;

/// Maps one stored axis to the result.
struct Axis {
    /// For each stored pixel, the first reduced one that it covers, and its weights there and in
    /// the next.
    shares: Vec<(usize, [f32; 2])>,
    /// For each reduced pixel, its offset in the upright plane.
    offsets: Vec<usize>,
}

impl Axis {
    fn new(stored: usize, reduced: usize, stride: usize, reversed: bool) -> Self {
        // In units of which a stored pixel is `reduced` long, and a reduced one `stored`.
        let share = |at: usize| {
            let first = at * reduced / stored;
            let inside = ((first + 1) * stored - at * reduced).min(reduced);
            (first, [inside, reduced - inside].map(|length| length as f32 / stored as f32))
        };
        let offset = |at| stride * if reversed { reduced - 1 - at } else { at };
        Self {
            shares: (0..stored).map(share).collect(),
            offsets: (0..reduced).map(offset).collect(),
        }
    }
}

/// Where each stored pixel falls in the result.
pub struct Canvas {
    /// The upright picture's shape before it is reduced.
    pub original: Shape,
    /// The result's shape.
    pub shape: Shape,
    down: Axis,
    across: Axis,
    line: Vec<f32x8>,
}

impl Canvas {
    pub fn new(stored: Shape, orientation: Orientation, options: &DecodeOptions) -> Self {
        let (turned, from_bottom, from_right) = match orientation {
            Orientation::NoTransforms => (false, false, false),
            Orientation::FlipHorizontal => (false, false, true),
            Orientation::Rotate180 => (false, true, true),
            Orientation::FlipVertical => (false, true, false),
            Orientation::Rotate90FlipH => (true, false, false),
            Orientation::Rotate90 => (true, true, false),
            Orientation::Rotate270FlipH => (true, true, true),
            Orientation::Rotate270 => (true, false, true),
        };
        let upright = |(rows, cols): Shape| if turned { (cols, rows) } else { (rows, cols) };
        let (rows, cols) = reduced(stored, options);
        let strides = if turned { (1, rows) } else { (cols, 1) };
        Self {
            original: upright(stored),
            shape: upright((rows, cols)),
            down: Axis::new(stored.0, rows, strides.0, from_bottom),
            across: Axis::new(stored.1, cols, strides.1, from_right),
            line: vec![f32x8::ZERO; cols + 1],
        }
    }

    /// Adds each of a run's pixels to the reduced ones that it covers, in shares. A pixel has a
    /// value for each of `planes`, whether that is present or not.
    #[inline]
    pub fn spread(
        &mut self,
        planes: &mut [Option<Plane>; LANES],
        run: Run,
        pixels: impl Iterator<Item = [f32; LANES]>,
    ) {
        let shares = &self.across.shares[run.x..];
        let (start, mut end) = (shares[0].0, 0);
        for (pixel, &(at, [here, next])) in pixels.zip(shares.iter().step_by(run.step)) {
            self.line[at] += here * f32x8::from(pixel);
            if next > 0.0 {
                self.line[at + 1] += next * f32x8::from(pixel);
            }
            end = at + 2;
        }
        let line = &mut self.line[start..end];
        let (first, weights) = self.down.shares[run.y];
        for (lane, plane) in planes.iter_mut().enumerate() {
            let Some(plane) = plane.as_mut().and_then(Plane::as_slice_mut) else { continue };
            for (row, weight) in
                self.down.offsets[first..].iter().zip(weights).filter(|r| r.1 > 0.0)
            {
                for (column, values) in self.across.offsets[start..].iter().zip(&*line) {
                    plane[row + column] += weight * values.as_array()[lane];
                }
            }
        }
        line.fill(f32x8::ZERO);
    }
}

/// The largest size of the same aspect that is within the options' limits.
fn reduced((rows, cols): Shape, options: &DecodeOptions) -> Shape {
    let long = rows.max(cols);
    let with_long_side = |side: usize| {
        let scaled = |length: usize| ((length * side + long / 2) / long).max(1);
        (scaled(rows), scaled(cols))
    };
    let longest = options.max_side.map_or(long, |side| long.min(side as usize));
    let fits = |&(rows, cols): &Shape| options.max_pixels.is_none_or(|n| rows * cols <= n as usize);
    (1..=longest).rev().map(with_long_side).find(fits).unwrap_or((1, 1))
}
