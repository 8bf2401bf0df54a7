//! A NumPy array of rows and columns, with up to four channels last.

use super::layout::{Alpha, Layout, Number, Sample};
use super::source::{Header, Run, Source};
use super::{damaged, unsupported};
use crate::Result;
use image::metadata::Orientation;

pub fn open(bytes: &[u8]) -> Result<Source<'_>> {
    let malformed = || damaged("NumPy", "its header is malformed");
    let (fields, data) = split(bytes).ok_or_else(malformed)?;
    let field = |name: &str, opening: char, closing: char| {
        let (_, rest) = fields.split_once(name)?.1.split_once(':')?.1.split_once(opening)?;
        Some(rest.split_once(closing)?.0)
    };
    let dtype = field("'descr'", '\'', '\'').ok_or_else(malformed)?;
    let sample = sample(dtype).filter(|sample| sample.is_readable());
    let sample = sample.ok_or_else(|| unsupported("NumPy", format_args!("the type {dtype}")))?;
    let sides = field("'shape'", '(', ')').ok_or_else(malformed)?;
    let shape: Option<Vec<usize>> =
        sides.split_terminator(',').map(|side| side.trim().parse().ok()).collect();
    let (rows, cols, channels) = match shape.ok_or_else(malformed)?[..] {
        [rows, cols] => (rows, cols, 1),
        [rows, cols, channels @ 1..=4] => (rows, cols, channels),
        [1, rows, cols] => (rows, cols, 1),
        _ => return Err(unsupported("NumPy", format_args!("the shape ({sides})"))),
    };
    let mut layout = Layout::with_channels(channels, sample);
    if layout.alpha == Alpha::Straight {
        layout.alpha = Alpha::Doubtful;
    }
    if !fields.contains("'fortran_order': True") {
        return Ok(Source::whole(Header::new((rows, cols), layout)?, move || Ok(data)));
    }
    // Fortran's order holds each channel apart, and transposed.
    let mut header = Header::new((cols, rows), layout)?;
    header.orientation = Orientation::Rotate90FlipH;
    Ok(Source::new(header, move |sink| {
        let lines = data.chunks_exact(sample.row_bytes(rows));
        for y in 0..cols {
            let line = |channel| lines.clone().nth(channel * cols + y);
            let planes: Option<Vec<&[u8]>> = (0..channels).map(line).collect();
            let planes = planes.ok_or_else(|| damaged("NumPy", "it ends too soon"))?;
            sink(Run { y, x: 0, step: 1, count: rows }, &planes);
        }
        Ok(())
    }))
}

/// The header's text, and the data.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = bytes.get(8..)?.split_at_checked(if bytes[6] == 1 { 2 } else { 4 })?;
    let length = length.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
    let (fields, data) = rest.split_at_checked(length)?;
    Some((str::from_utf8(fields).ok()?, data))
}

/// From a type such as `<f4`.
fn sample(dtype: &str) -> Option<Sample> {
    let &[order, kind, size @ b'1'..=b'8'] = dtype.as_bytes() else { return None };
    let number = match kind {
        b'u' => Number::Unsigned,
        // Signed samples from 0 to 1 run from black to white, as False and True should.
        b'i' | b'b' => Number::Signed,
        b'f' => Number::Float,
        _ => return None,
    };
    Some(Sample { number, bits: 8 * (size - b'0'), big_endian: order == b'>' })
}
