//! What every format's reader gives.

use super::layout::Layout;
use super::limits::check_size;
use crate::Result;
use crate::signal::Shape;
use image::metadata::Orientation;

/// What is known of a picture before its pixels are read.
pub struct Header {
    /// As stored, before it is turned upright.
    pub shape: Shape,
    pub layout: Layout,
    pub orientation: Orientation,
    /// The most memory that the decoder takes, besides the file.
    pub working_bytes: u64,
    /// Whether compression may have changed its values.
    pub lossy: bool,
    /// Whether its writer is known to save a mask as black on white.
    pub marks_in_black: bool,
    pub notes: Vec<String>,
}

impl Header {
    /// Refuses a size beyond the limits.
    pub fn new(shape: Shape, layout: Layout) -> Result<Self> {
        check_size(shape)?;
        Ok(Self {
            shape,
            layout,
            orientation: Orientation::NoTransforms,
            working_bytes: 0,
            lossy: false,
            marks_in_black: false,
            notes: Vec::new(),
        })
    }

    /// Takes the orientation from a block of EXIF data.
    pub fn orient(&mut self, exif: Option<&[u8]>) {
        let tiff = exif.map(|block| block.strip_prefix(b"Exif\0\0").unwrap_or(block));
        self.orientation = tiff.and_then(Orientation::from_exif_chunk).unwrap_or(self.orientation);
    }

    /// Notes that the file holds `count` pages, frames or bands.
    pub fn first_of(&mut self, count: usize, parts: &str) {
        if count > 1 {
            self.notes.push(format!("The file has {count} {parts}, and the first was read."));
        }
    }
}

/// Where `count` stored pixels lie: on row `y`, from column `x`, `step` apart.
#[derive(Clone, Copy)]
pub struct Run {
    pub y: usize,
    pub x: usize,
    pub step: usize,
    pub count: usize,
}

/// Takes a run's bytes: one row with the channels interleaved, one row for each channel, or none
/// where the file leaves the pixels out.
pub type Sink<'a> = &'a mut dyn FnMut(Run, &[&[u8]]);

type Reader<'a> = Box<dyn FnMut(Sink) -> Result<()> + 'a>;

/// A picture whose pixels can be read more than once.
pub struct Source<'a> {
    pub header: Header,
    reader: Reader<'a>,
}

impl<'a> Source<'a> {
    /// `reader` hands over every pixel once, in any order.
    pub fn new(header: Header, reader: impl FnMut(Sink) -> Result<()> + 'a) -> Self {
        Self { header, reader: Box::new(reader) }
    }

    /// For a decoder that gives all its rows at once. It runs when they are first wanted.
    pub fn whole<Pixels: AsRef<[u8]> + 'a>(
        header: Header,
        decode: impl FnOnce() -> Result<Pixels> + 'a,
    ) -> Self {
        let (height, width) = header.shape;
        let stride = header.layout.sample.row_bytes(width * header.layout.channels);
        let pixels = std::cell::LazyCell::new(decode);
        Self::new(header, move |sink| {
            let pixels = pixels.as_ref().map_err(Clone::clone)?.as_ref();
            let rows = pixels.get(..stride * height);
            let rows = rows.ok_or_else(|| super::damaged("image", "rows are missing"))?;
            for (y, row) in rows.chunks_exact(stride).enumerate() {
                sink(Run { y, x: 0, step: 1, count: width }, &[row]);
            }
            Ok(())
        })
    }

    /// Hands over each run's samples, pixel after pixel.
    pub fn each_run(&mut self, mut take: impl FnMut(&Header, Run, &[f64])) -> Result<()> {
        let (Self { header, reader }, mut samples) = (self, Vec::new());
        reader(&mut |run, rows| {
            if rows.is_empty() {
                samples.clear();
            }
            samples.resize(run.count * header.layout.channels, f64::NAN);
            for (channel, row) in rows.iter().enumerate() {
                header.layout.sample.unpack(row, &mut samples[channel..], rows.len());
            }
            take(header, run, &samples);
        })
    }
}

/// Which of a file's pictures is meant: the first, unless it is a thumbnail of a later one.
pub fn main_picture(shapes: impl Iterator<Item = Shape>) -> Option<usize> {
    let area = |(rows, cols): Shape| rows as u64 * cols as u64;
    let dwarfs = |large: Shape, small: Shape| area(large) / 2 >= area(small);
    let main =
        shapes.enumerate().reduce(|main, next| if dwarfs(next.1, main.1) { next } else { main });
    main.map(|(index, _)| index)
}
