//! WebP, GIF, BMP and PNM, which the `image` crate decodes whole. Of an animation, the first frame.

use super::Request;
use super::canvas::Canvas;
use super::pixels::{Layout, Sample};
use super::{damaged, exif_orientation, unsupported};
use crate::Result;
use image::{ImageDecoder, ImageError, ImageFormat, ImageReader};
use std::io::Cursor;

pub fn read(bytes: &[u8], format: ImageFormat, options: &Request) -> Result<Canvas> {
    let name = match format {
        ImageFormat::WebP => "WebP",
        ImageFormat::Gif => "GIF",
        ImageFormat::Bmp => "BMP",
        _ => "PNM",
    };
    let fail = |error| match error {
        ImageError::Unsupported(feature) => unsupported(name, feature),
        other => damaged(name, other),
    };
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(fail)?;
    let ((width, height), colour) = (decoder.dimensions(), decoder.color_type());
    let orientation = exif_orientation(decoder.exif_metadata().ok().flatten().as_deref());
    let mut canvas = Canvas::new((height as usize, width as usize), orientation, options)?;
    // A PNM file is never smaller than a bit a sample, whatever its header claims.
    if format == ImageFormat::Pnm && decoder.total_bytes() / 16 > bytes.len() as u64 {
        return Err(damaged(name, "it ends too soon"));
    }
    let mut pixels = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut pixels).map_err(fail)?;
    let wide = colour.bytes_per_pixel() > colour.channel_count();
    let sample = if wide { Sample::U16 } else { Sample::U8 };
    canvas.fill(&pixels, &Layout::with_channels(colour.channel_count().into(), sample));
    Ok(canvas)
}
