//! Reads an image file as a viewer shows it.
//!
//! Each format's reader makes a `Source`, which hands over its stored pixels a row at a time, as
//! often as it is asked. A first pass samples them, to learn which values are black and white and
//! whether the picture is a mask. A second paints them, turned and reduced as they come, so a large
//! photograph is never held as floats at full size unless that is what was asked for.

mod canvas;
mod gaps;
mod jpeg;
mod layout;
mod limits;
mod npy;
mod opacity;
mod paint;
pub mod pair;
mod png;
mod range;
mod selection;
mod sniff;
mod source;
mod statistics;
mod tiff;
mod tone;
mod whole;

use super::DecodeOptions;
use crate::parameters::Options;
use crate::signal::Shape;
use crate::{Error, Plane, Result};
use layout::{Layout, Sample};
use ndarray::Array2;
use sniff::Format;
use source::{Header, Source};

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 100 << 20;

/// All that is read from a file, upright.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// Rec. 709 luma, from 0 to 1.
    pub grey: Plane,
    /// Opaque RGBA, if it was asked for and the picture is not grey.
    pub colour: Option<Array2<[u8; 4]>>,
    /// Opacity, if it is the outline of something.
    pub mask: Option<Plane>,
    /// What the file marks when it serves as a mask. Without this, that is `mask`, or else `grey`.
    pub selection: Option<Plane>,
    /// `(rows, columns)` before any reduction.
    pub original: Shape,
    /// Sentences for the user on how the file was read, such as that its levels were rescaled.
    pub notes: Vec<String>,
}

/// The main parts of a [`Picture`].
#[derive(Debug, Clone, PartialEq)]
pub struct Decoded {
    /// Rec. 709 luma, from 0 to 1.
    pub grey: Plane,
    /// Opacity, if it is the outline of something.
    pub mask: Option<Plane>,
    /// `(rows, columns)` before any reduction.
    pub original: Shape,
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

/// Reads a file, whose format is told from its content. The bytes may be changed.
pub fn read(bytes: &mut [u8], request: &Request) -> Result<Picture> {
    request.size.validate()?;
    let file_bytes = bytes.len();
    paint::picture(open(bytes)?, file_bytes, request)
}

/// As [`read`], for 8-bit RGBA pixels that a browser has decoded.
pub fn read_rgba(pixels: &[u8], width: usize, request: &Request) -> Result<Picture> {
    request.size.validate()?;
    let height = pixels.len().checked_div(4 * width).unwrap_or(0);
    let mut header = Header::new((height, width), Layout::with_channels(4, Sample::U8))?;
    header.working_bytes = pixels.len() as u64;
    paint::picture(Source::whole(header, || Ok(pixels)), 0, request)
}

/// The main parts of [`read`].
pub fn decode(bytes: &mut [u8], options: &DecodeOptions) -> Result<Decoded> {
    read(bytes, &Request { size: options.clone(), colour: false }).map(Decoded::from)
}

/// The main parts of [`read_rgba`].
pub fn decode_rgba(pixels: &[u8], width: usize, options: &DecodeOptions) -> Result<Decoded> {
    read_rgba(pixels, width, &Request { size: options.clone(), colour: false }).map(Decoded::from)
}

fn open(bytes: &mut [u8]) -> Result<Source<'_>> {
    match sniff::format(bytes)? {
        Format::Png => png::open(bytes),
        Format::Jpeg => jpeg::open(bytes),
        Format::Tiff => tiff::open(bytes),
        Format::Npy => npy::open(bytes),
        Format::Whole(format) => whole::open(bytes, format),
    }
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
