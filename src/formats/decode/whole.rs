//! WebP, GIF, BMP and PNM, which the `image` crate decodes whole. Of an animation, the first frame.

use super::layout::{Layout, Number, Sample};
use super::source::{Header, Source};
use super::{damaged, unsupported};
use crate::Result;
use image::{ImageDecoder, ImageError, ImageFormat, ImageReader};
use std::io::Cursor;

pub fn open(bytes: &mut [u8], format: ImageFormat) -> Result<Source<'_>> {
    let name = match format {
        ImageFormat::WebP => "WebP",
        ImageFormat::Gif => "GIF",
        ImageFormat::Bmp => "BMP",
        _ => "PNM",
    };
    let fail = move |error| match error {
        ImageError::Unsupported(feature) => unsupported(name, feature),
        other => damaged(name, other),
    };
    let fills_frame = format != ImageFormat::Gif || fit_gif_screen(bytes).unwrap_or(false);
    let bytes = &*bytes;
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(fail)?;
    let ((width, height), colour) = (decoder.dimensions(), decoder.color_type());
    let bits = 8 * colour.bytes_per_pixel() / colour.channel_count();
    let sample = Sample::native(Number::Unsigned, bits);
    let layout = Layout::with_channels(colour.channel_count().into(), sample);
    let mut header = Header::new((height as usize, width as usize), layout)?;
    header.orient(decoder.exif_metadata().ok().flatten().as_deref());
    // A PNM file is never smaller than a bit a sample, whatever its header claims.
    if format == ImageFormat::Pnm && decoder.total_bytes() / 16 > bytes.len() as u64 {
        return Err(damaged(name, "it ends too soon"));
    }
    let has_chunk = |name: &[u8]| webp_chunks(bytes).any(|chunk| chunk == name);
    // The bytes that the decoder takes for each pixel, besides its output.
    let scratch = match format {
        ImageFormat::WebP if has_chunk(b"ANIM") => 15,
        ImageFormat::WebP if has_chunk(b"ALPH") => 7,
        ImageFormat::WebP if has_chunk(b"VP8L") => 5 - 4 * u64::from(colour.has_alpha()),
        ImageFormat::WebP => 2,
        _ if !fills_frame => 4,
        _ => 0,
    };
    header.working_bytes = decoder.total_bytes() + scratch * u64::from(width) * u64::from(height);
    header.lossy = format == ImageFormat::WebP && !has_chunk(b"VP8L");
    Ok(Source::whole(header, move || {
        let mut pixels = vec![0; decoder.total_bytes() as usize];
        decoder.read_image(&mut pixels).map_err(fail)?;
        Ok(pixels)
    }))
}

/// The names of a WebP file's chunks.
fn webp_chunks(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let chunks = std::iter::successors(bytes.get(12..), |rest| {
        let length = u32::from_le_bytes(*rest.get(4..)?.first_chunk()?) as usize;
        rest.get(8..)?.get(length.checked_next_multiple_of(2)?..)
    });
    chunks.filter_map(|chunk| chunk.get(..4))
}

/// Enlarges a GIF's screen to hold its first frame, as browsers do. Says whether the frame fills it.
fn fit_gif_screen(bytes: &mut [u8]) -> Option<bool> {
    let flags = *bytes.get(10)?;
    let mut at = 13 + if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) };
    while *bytes.get(at)? == b'!' {
        at += 2;
        while *bytes.get(at)? != 0 {
            at += 1 + usize::from(bytes[at]);
        }
        at += 1;
    }
    let mut fills = true;
    for axis in [0, 2] {
        let number = |at: usize| Some(u16::from_le_bytes(*bytes.get(at + axis..)?.first_chunk()?));
        let (start, length) = (number(at + 1)?, number(at + 5)?);
        let side = number(6)?.max(start.checked_add(length)?);
        bytes[6 + axis..][..2].copy_from_slice(&side.to_le_bytes());
        fills &= length == side;
    }
    Some(fills)
}
