//! TIFF and BigTIFF, a strip or tile at a time.

mod directory;
mod page;

use super::layout::{Colour, Layout};
use super::source::{Header, Run, Source};
use super::{damaged, unsupported};
use crate::{Error, Result};
use directory::{Directory, File};
use std::io::Cursor;
use tiff::TiffError;
use tiff::decoder::Decoder;
use tiff::tags::Tag;

/// The decoder's records of each strip or tile.
const BYTES_A_CHUNK: u64 = 96;
const MOST_CHUNKS: usize = 1 << 20;

fn fail(error: TiffError) -> Error {
    match error {
        TiffError::UnsupportedError(feature) => unsupported("TIFF", feature),
        other => damaged("TIFF", other),
    }
}

fn malformed() -> Error {
    damaged("TIFF", "its directory is malformed")
}

pub fn open(bytes: &mut [u8]) -> Result<Source<'_>> {
    let mut file = File(bytes);
    let (page, mut header) = page::choose(&file)?;
    let (height, width) = header.shape;
    let Layout { channels, sample, .. } = header.layout;
    let number = |tag| file.number(page, tag);
    let (offsets, lengths) = match number(Tag::TileOffsets) {
        Some(_) => (Tag::TileOffsets, Tag::TileByteCounts),
        None => (Tag::StripOffsets, Tag::StripByteCounts),
    };
    let starts: Vec<usize> = file.numbers(page, offsets).take(MOST_CHUNKS + 1).collect();
    if starts.len() > MOST_CHUNKS {
        return Err(unsupported("TIFF", "over a million strips or tiles"));
    }
    let planes = if number(Tag::PlanarConfiguration) == Some(2) { channels } else { 1 };
    if number(Tag::FillOrder) == Some(2) {
        let chunks = starts.iter().copied().zip(file.numbers(page, lengths)).collect();
        reverse_bits(file.0, chunks).ok_or_else(|| damaged("TIFF", "it ends too soon"))?;
    }
    let widening = ask_for_raw_samples(&mut file, page, &header)?;

    let mut reader = Decoder::new(Cursor::new(&*file.0)).map_err(fail)?;
    let (chunk_width, chunk_height) = reader.chunk_dimensions();
    let (chunk_width, chunk_height) = (chunk_width as usize / widening, chunk_height as usize);
    let across = width.div_ceil(chunk_width);
    let places = across * height.div_ceil(chunk_height);
    // A strip may claim more rows than the picture has, but a tile's are all stored.
    let stored_rows =
        if offsets == Tag::TileOffsets { chunk_height } else { chunk_height.min(height) };
    let row_bits = chunk_width as u64 * channels as u64 * u64::from(sample.bits);
    // JPEG is decoded beside the buffer, and a progressive one from coefficients of twice that size.
    let copies = if header.lossy { 4 } else { 1 };
    let chunk_bytes = (copies * row_bits.div_ceil(8)).saturating_mul(stored_rows as u64);
    header.working_bytes = chunk_bytes.min(1 << 60) + BYTES_A_CHUNK * starts.len() as u64;

    let mut buffers = vec![Vec::new(); planes];
    Ok(Source::new(header, move |sink| {
        for place in 0..places {
            let (x, top) = (place % across * chunk_width, place / across * chunk_height);
            let (cols, rows) = (chunk_width.min(width - x), chunk_height.min(height - top));
            let stride = sample.row_bytes(cols * channels / planes);
            // A sparse map leaves out the tiles that hold no data.
            let buffers = &mut buffers[..if starts.get(place) == Some(&0) { 0 } else { planes }];
            for (plane, buffer) in buffers.iter_mut().enumerate() {
                // The decoder counts the padding rows of a tile in every plane but the first.
                buffer.resize(stride * stored_rows, 0);
                reader.read_chunk_bytes((plane * places + place) as u32, buffer).map_err(fail)?;
            }
            for row in 0..rows {
                let lines: Vec<_> = buffers.iter().map(|b| &b[row * stride..][..stride]).collect();
                sink(Run { y: top + row, x, step: 1, count: cols }, &lines);
            }
        }
        Ok(())
    }))
}

/// The decoder refuses palettes and 12-bit samples, and drops or inverts others. It passes on
/// unchanged the samples of a grey picture, and the bits of a bilevel one, so it is told that the
/// page is one of these. Returns how many times wider the page then seems.
fn ask_for_raw_samples(file: &mut File, page: Directory, header: &Header) -> Result<usize> {
    file.isolate(page).ok_or_else(malformed)?;
    // It also checks that colour is not subsampled, unless within JPEG.
    if header.layout.colour != Colour::YCbCr {
        file.set(page, Tag::PhotometricInterpretation, 1);
    }
    if file.number(page, Tag::SampleFormat) == Some(4) {
        file.set(page, Tag::SampleFormat, 1);
    }
    let bits = usize::from(header.layout.sample.bits);
    if !(9..16).contains(&bits) {
        return Ok(1);
    }
    if header.lossy {
        return Err(unsupported("TIFF", "12-bit JPEG"));
    }
    file.set(page, Tag::BitsPerSample, 1);
    for tag in [Tag::ImageWidth, Tag::TileWidth] {
        if let Some(width) = file.number(page, tag) {
            let widened = width.checked_mul(bits).filter(|&width| u32::try_from(width).is_ok());
            file.set(page, tag, widened.ok_or_else(malformed)?);
        }
    }
    Ok(bits)
}

/// Fax software stores the bits of each byte lowest first, which the decoder does not expect.
fn reverse_bits(bytes: &mut [u8], chunks: Vec<(usize, usize)>) -> Option<()> {
    let mut unread = bytes.len();
    for (start, len) in chunks {
        unread = unread.checked_sub(len)?;
        bytes.iter_mut().skip(start).take(len).for_each(|byte| *byte = byte.reverse_bits());
    }
    Some(())
}
