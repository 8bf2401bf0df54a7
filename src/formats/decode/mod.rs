//! Reads an image file as grey levels.
//!
//! Each reader hands rows to a `Canvas`, which turns and reduces them as they come. So a large
//! photograph is never held as floats at full size, unless that is what was asked for.

mod canvas;
mod jpeg;
mod pixels;
mod png;
mod raster;
mod sniff;
mod tiff;

use super::DecodeOptions;
use crate::parameters::Options;
use crate::{Error, Plane, Result};
use canvas::Canvas;
use image::ImageFormat;
use image::metadata::Orientation;
use pixels::{Colour, Layout, Sample};

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 100 << 20;

/// A picture, upright.
#[derive(Debug, Clone, PartialEq)]
pub struct Decoded {
    /// Rec. 709 luma of the stored values, from 0 to 1.
    pub grey: Plane,
    /// Opacity, if the picture has both parts that are mostly clear and parts that are not.
    pub mask: Option<Plane>,
    /// `(rows, columns)` before any reduction.
    pub original: crate::signal::Shape,
}

/// All that is read from a file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// As [`Decoded::grey`].
    pub grey: Plane,
    /// Opaque RGBA, if it was asked for and the picture is not grey.
    pub colour: Option<ndarray::Array2<[u8; 4]>>,
    /// As [`Decoded::mask`].
    pub mask: Option<Plane>,
    /// `(rows, columns)` before any reduction.
    pub original: crate::signal::Shape,
}

impl From<Picture> for Decoded {
    fn from(Picture { grey, mask, original, .. }: Picture) -> Self {
        Self { grey, mask, original }
    }
}

/// What is wanted of a file.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Request {
    /// The limits on the picture's size.
    pub size: DecodeOptions,
    /// Whether to keep its colour.
    pub colour: bool,
}

/// The grey levels of [`read`].
pub fn decode(bytes: &mut [u8], options: &DecodeOptions) -> Result<Decoded> {
    read(bytes, &Request { size: options.clone(), colour: false }).map(Decoded::from)
}

/// The grey levels of [`read_rgba`].
pub fn decode_rgba(pixels: &[u8], width: usize, options: &DecodeOptions) -> Result<Decoded> {
    read_rgba(pixels, width, &Request { size: options.clone(), colour: false }).map(Decoded::from)
}

/// Reads a file, whose format is told from its content. The bytes may be changed.
pub fn read(bytes: &mut [u8], options: &Request) -> Result<Picture> {
    options.size.validate()?;
    if bytes.is_empty() {
        return Err(Error::File("The file is empty. Choose an image file.".into()));
    }
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::File("The file is over 100 MB. Save a smaller copy.".into()));
    }
    match sniff::format(bytes)? {
        ImageFormat::Png => png::read(bytes, options),
        ImageFormat::Jpeg => jpeg::read(bytes, options),
        ImageFormat::Tiff => tiff::read(bytes, options),
        other => raster::read(bytes, other, options),
    }?
    .finish()
}

/// As [`read`], for 8-bit RGBA pixels that a browser has decoded.
pub fn read_rgba(pixels: &[u8], width: usize, options: &Request) -> Result<Picture> {
    options.size.validate()?;
    let height = pixels.len().checked_div(4 * width).unwrap_or(0);
    let mut canvas = Canvas::new((height, width), Orientation::NoTransforms, options)?;
    canvas.fill(pixels, &Layout::new(Colour::Rgb, true, Sample::U8));
    canvas.finish()
}

fn damaged(format: &str, cause: impl std::fmt::Display) -> Error {
    let cause = cause.to_string();
    Error::File(format!(
        "This {format} file is damaged or cut short ({:.120}). Download or save it again.",
        cause.trim().trim_end_matches('.')
    ))
}

fn unsupported(format: &str, cause: impl std::fmt::Display) -> Error {
    Error::Format(format!(
        "This {format} file uses a feature that cannot be read here ({:.120}). \
         Save it as an ordinary PNG or JPEG.",
        cause.to_string().trim().trim_end_matches('.')
    ))
}

fn exif_orientation(exif: Option<&[u8]>) -> Orientation {
    let tiff = exif.map(|chunk| chunk.strip_prefix(b"Exif\0\0").unwrap_or(chunk));
    tiff.and_then(Orientation::from_exif_chunk).unwrap_or(Orientation::NoTransforms)
}
