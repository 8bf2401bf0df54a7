//! JPEG.

use super::Request;
use super::canvas::{Canvas, check_size};
use super::pixels::{Layout, Sample};
use super::{damaged, exif_orientation, unsupported};
use crate::Result;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{bytestream::ZCursor, colorspace::ColorSpace, options::DecoderOptions};

const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: u8 = 0xd9;

pub fn read(bytes: &[u8], options: &Request) -> Result<Canvas> {
    check_markers(bytes)?;
    let fail = |error| damaged("JPEG", error);
    // Cameras write small faults that strict decoding refuses.
    let settings = DecoderOptions::default().set_strict_mode(false);
    let settings = settings.set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), settings);
    decoder.decode_headers().map_err(fail)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let orientation = exif_orientation(decoder.exif().map(Vec::as_slice));
    let mut canvas = Canvas::new((height, width), orientation, options)?;
    let grey = decoder.input_colorspace() == Some(ColorSpace::Luma);
    let space = if grey { ColorSpace::Luma } else { ColorSpace::RGB };
    decoder.set_options(settings.jpeg_set_out_colorspace(space));
    let pixels = decoder.decode().map_err(fail)?;
    canvas.fill(&pixels, &Layout::with_channels(space.num_components(), Sample::U8));
    Ok(canvas)
}

/// Walks to the end marker, because the decoder would fill a file that is cut short with grey.
fn check_markers(mut rest: &[u8]) -> Result<()> {
    let mut scanned = false;
    // Within a scan, 0xff is followed by zero, more padding or a restart marker.
    let is_marker = |pair: &[u8]| pair[0] == 0xff && !matches!(pair[1], 0 | 0xd0..=0xd8 | 0xff);
    while let Some(at) = rest.windows(2).position(is_marker) {
        let (marker, segment) = (rest[at + 1], &rest[at + 2..]);
        let number = |high: u8, low: u8| usize::from(u16::from_be_bytes([high, low]));
        match (marker, segment) {
            (END_OF_IMAGE, _) if scanned => return Ok(()),
            (START_OF_SCAN, _) => scanned = true,
            (0xc0..=0xc2, &[_, _, 8, a, b, c, d, ..]) => check_size((number(a, b), number(c, d)))?,
            (0xc0..=0xc2, [_, _, 12, ..]) => return Err(unsupported("JPEG", "12-bit samples")),
            (0xc3, _) => return Err(unsupported("JPEG", "lossless coding")),
            (0xc9..=0xcb, _) => return Err(unsupported("JPEG", "arithmetic coding")),
            _ => {}
        }
        let &[high, low, ..] = segment else { break };
        rest = segment.get(number(high, low)..).unwrap_or_default();
    }
    Err(damaged("JPEG", "it ends too soon"))
}
