//! Gathers a file's pixels, in any order, into an upright plane of the size asked for.

use super::Picture;
use super::Request;
use super::pixels::{Colour, Layout};
use crate::signal::Shape;
use crate::{Error, Plane, Result};
use image::metadata::Orientation;

/// 64 megapixels, counted so that 8192 × 8192 fits.
const MAX_PIXELS: u64 = 1 << 26;
const MAX_SIDE: usize = 65_535;

/// Where stored pixels lie: on row `y`, from column `x`, `step` apart.
#[derive(Clone, Copy)]
pub struct Run {
    pub y: usize,
    pub x: usize,
    pub step: usize,
}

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

/// A picture being read.
pub struct Canvas {
    original: Shape,
    shape: Shape,
    down: Axis,
    across: Axis,
    /// Grey level, transparency, red, green and blue. Each is allocated when first needed, so an opaque picture has
    /// only one, and neither is held while a decoder works on the whole file.
    planes: [Vec<f32>; 5],
    colour: bool,
    has_range: bool,
    samples: Vec<f32>,
    line: Vec<f32>,
}

impl Canvas {
    /// Refuses a stored size beyond the limits, before anything large is allocated.
    pub fn new(stored: Shape, orientation: Orientation, options: &Request) -> Result<Self> {
        check_size(stored)?;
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
        Ok(Self {
            original: upright(stored),
            shape: upright((rows, cols)),
            down: Axis::new(stored.0, rows, strides.0, from_bottom),
            across: Axis::new(stored.1, cols, strides.1, from_right),
            planes: Default::default(),
            colour: options.colour,
            has_range: true,
            samples: Vec::new(),
            line: vec![0.0; cols + 1],
        })
    }

    /// Adds a whole picture, stored row by row.
    pub fn fill(&mut self, pixels: &[u8], layout: &Layout) {
        let width = self.across.shares.len();
        let rows = pixels.chunks_exact(layout.sample.row_bytes(width * layout.channels));
        for (y, row) in rows.take(self.down.shares.len()).enumerate() {
            self.add(Run { y, x: 0, step: 1 }, width, &[row], layout);
        }
    }

    /// Adds `count` pixels, given as one row with the channels interleaved, or one for each.
    pub fn add(&mut self, run: Run, count: usize, rows: &[&[u8]], layout: &Layout) {
        self.has_range = layout.sample.has_range();
        let mut samples = std::mem::take(&mut self.samples);
        samples.resize(count * layout.channels, 0.0);
        for (channel, row) in rows.iter().enumerate() {
            layout.sample.unpack(row, &mut samples[channel..], rows.len());
        }
        let pixels = samples.chunks_exact(layout.channels);
        self.spread(0, run, pixels.clone().map(|pixel| layout.colour.grey(pixel)));
        if self.colour && layout.colour != Colour::Grey {
            for channel in 0..3 {
                let values = pixels.clone().map(|pixel| layout.colour.rgb(pixel)[channel]);
                self.spread(2 + channel, run, values);
            }
        }
        let alpha = layout.colour.channels();
        if layout.alpha && pixels.clone().any(|pixel| pixel[alpha] < 1.0) {
            self.spread(1, run, pixels.map(|pixel| 1.0 - pixel[alpha]));
        }
        self.samples = samples;
    }

    /// Shares each value among the reduced pixels that it covers.
    fn spread(&mut self, plane: usize, run: Run, values: impl Iterator<Item = f32>) {
        let shares = &self.across.shares[run.x..];
        let (start, mut end) = (shares[0].0, 0);
        for (value, &(at, [here, next])) in values.zip(shares.iter().step_by(run.step)) {
            self.line[at] += here * value;
            self.line[at + 1] += next * value;
            end = at + 2;
        }
        let (plane, line) = (&mut self.planes[plane], &mut self.line[start..end]);
        plane.resize(self.shape.0 * self.shape.1, 0.0);
        let (first, weights) = self.down.shares[run.y];
        for (row, weight) in self.down.offsets[first..].iter().zip(weights).filter(|r| r.1 > 0.0) {
            for (column, value) in self.across.offsets[start..].iter().zip(&*line) {
                plane[row + column] += weight * value;
            }
        }
        line.fill(0.0);
    }

    /// The picture. Floating-point or signed samples outside 0..1 are stretched to fill it.
    pub fn finish(self) -> Result<Picture> {
        let [mut grey, mut mask, red, green, blue] = self.planes;
        if !grey.iter().chain(&mask).all(|value| value.is_finite()) {
            return Err(Error::File(
                "The file holds NaN or infinite pixels. Replace them with numbers.".into(),
            ));
        }
        let low = grey.iter().copied().fold(f32::INFINITY, f32::min);
        let high = grey.iter().copied().fold(f32::NEG_INFINITY, f32::max);
        // The margin is for rounding in the reduction.
        if !self.has_range && (low < 0.0 || high > 1.001) {
            let span = (f64::from(high) - f64::from(low)).max(f64::MIN_POSITIVE);
            grey.iter_mut().for_each(|v| *v = ((f64::from(*v) - f64::from(low)) / span) as f32);
        }
        grey.iter_mut().for_each(|value| *value = value.clamp(0.0, 1.0));
        let pixel = |at: usize| {
            let clear = mask.get(at).copied().unwrap_or(0.0);
            let byte = |level: f32| (255.0 * (level + clear * (1.0 - level))).round() as u8;
            [byte(red[at]), byte(green[at]), byte(blue[at]), 255]
        };
        let colour: Vec<[u8; 4]> = (0..red.len()).map(pixel).collect();
        let coloured = colour.iter().any(|&[red, green, blue, _]| red != green || green != blue);
        mask.iter_mut().for_each(|value| *value = (1.0 - *value).clamp(0.0, 1.0));
        let separates = mask.iter().any(|&v| v > 0.5) && mask.iter().any(|&v| v <= 0.5);
        let plane = |values| Plane::from_shape_vec(self.shape, values).ok();
        Ok(Picture {
            colour: ndarray::Array2::from_shape_vec(self.shape, colour).ok().filter(|_| coloured),
            grey: plane(grey).ok_or_else(|| super::damaged("image", "it has no pixels"))?,
            mask: if separates { plane(mask) } else { None },
            original: self.original,
        })
    }
}

/// Refuses a stored size beyond the limits.
pub fn check_size((rows, cols): Shape) -> Result<()> {
    let cure = if rows == 0 || cols == 0 {
        "so there is nothing to read. Choose another file"
    } else if rows.max(cols) > MAX_SIDE || rows as u64 * cols as u64 > MAX_PIXELS {
        "but at most 64 megapixels, and 65535 px a side, can be read. Save a smaller copy"
    } else {
        return Ok(());
    };
    Err(Error::File(format!("The picture is {cols} × {rows} px, {cure}.")))
}

/// The largest size of the same aspect that is within the options' limits.
fn reduced((rows, cols): Shape, options: &Request) -> Shape {
    let long = rows.max(cols);
    let with_long_side = |side: usize| {
        let scaled = |length: usize| ((length * side + long / 2) / long).max(1);
        (scaled(rows), scaled(cols))
    };
    let longest = options.size.max_side.map_or(long, |side| long.min(side as usize));
    let fits =
        |&(rows, cols): &Shape| options.size.max_pixels.is_none_or(|n| rows * cols <= n as usize);
    (1..=longest).rev().map(with_long_side).find(fits).unwrap_or((1, 1))
}
