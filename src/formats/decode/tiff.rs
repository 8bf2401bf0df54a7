//! TIFF and BigTIFF, a strip or tile at a time. Of several pages, the first.

use super::Request;
use super::canvas::{Canvas, Run};
use super::pixels::{Colour, Layout, Sample};
use super::{damaged, unsupported};
use crate::{Error, Result};
use image::metadata::Orientation;
use std::io::Cursor;
use tiff::decoder::{ChunkType, Decoder, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

type Reader<'a> = Decoder<Cursor<&'a mut [u8]>>;

/// The most that the strips or tiles of one place may take once decompressed.
const MAX_CHUNK_BYTES: usize = 400 << 20;

const BLACK_IS_ZERO: u8 = 1;
const PALETTE: u16 = 3;

fn fail(error: TiffError) -> Error {
    match error {
        TiffError::UnsupportedError(feature) => unsupported("TIFF", feature),
        other => damaged("TIFF", other),
    }
}

fn open(bytes: &mut [u8]) -> Result<Reader<'_>> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = MAX_CHUNK_BYTES;
    Ok(Decoder::new(Cursor::new(bytes)).map_err(fail)?.with_limits(limits))
}

/// A tag's first number.
fn number(reader: &mut Reader, tag: Tag) -> Option<u16> {
    reader.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

pub fn read(bytes: &mut [u8], options: &Request) -> Result<Canvas> {
    let mut reader = open(bytes)?;
    let (width, height) = reader.dimensions().map_err(fail)?;
    let (width, height) = (width as usize, height as usize);
    let orientation = number(&mut reader, Tag::Orientation)
        .and_then(|code| Orientation::from_exif(code.try_into().ok()?));
    let orientation = orientation.unwrap_or(Orientation::NoTransforms);
    let mut canvas = Canvas::new((height, width), orientation, options)?;
    if number(&mut reader, Tag::FillOrder) == Some(2) {
        reverse_bits(&mut reader)?;
    }
    let palette = palette(&mut reader)?;
    if palette.is_some() {
        relabel_as_grey(bytes).ok_or_else(|| damaged("TIFF", "its directory is malformed"))?;
        reader = open(bytes)?;
    }
    let layout = layout(&mut reader, palette)?;

    let (chunk_width, chunk_height) = reader.chunk_dimensions();
    let (chunk_width, chunk_height) = (chunk_width as usize, chunk_height as usize);
    let across = width.div_ceil(chunk_width);
    let places = across * height.div_ceil(chunk_height);
    let separate = number(&mut reader, Tag::PlanarConfiguration) == Some(2);
    let mut planes = vec![Vec::new(); if separate { layout.channels } else { 1 }];
    let samples_in_plane = layout.channels / planes.len();
    for place in 0..places {
        let (x, top) = (place % across * chunk_width, place / across * chunk_height);
        let (cols, rows) = (chunk_width.min(width - x), chunk_height.min(height - top));
        let stride = layout.sample.row_bytes(cols * samples_in_plane);
        for (plane, buffer) in planes.iter_mut().enumerate() {
            let index = (plane * places + place) as u32;
            // The decoder counts the padding rows of a tile in every plane but the first.
            let len = stride as u64 * u64::from(reader.chunk_data_dimensions(index).1);
            if len * layout.channels as u64 > (MAX_CHUNK_BYTES * samples_in_plane) as u64 {
                return Err(unsupported("TIFF", "a strip or tile of over 400 MB"));
            }
            buffer.resize((len as usize).max(stride * rows), 0);
            reader.read_chunk_bytes(index, buffer).map_err(fail)?;
        }
        for row in 0..rows {
            let lines: Vec<&[u8]> = planes.iter().map(|p| &p[row * stride..][..stride]).collect();
            canvas.add(Run { y: top + row, x, step: 1 }, cols, &lines, &layout);
        }
    }
    Ok(canvas)
}

fn layout(reader: &mut Reader, palette: Option<Vec<[f32; 3]>>) -> Result<Layout> {
    let stored = reader.colortype().map_err(fail)?;
    let colour = match stored {
        ColorType::Gray(_) | ColorType::Multiband { num_samples: ..=8, .. } => {
            palette.map_or(Colour::Grey, Colour::Palette)
        }
        ColorType::RGB(_) | ColorType::RGBA(_) => Colour::Rgb,
        ColorType::CMYK(_) | ColorType::CMYKA(_) => Colour::Cmyk,
        ColorType::YCbCr(_) => Colour::YCbCr,
        other => return Err(unsupported("TIFF", format_args!("the colour type {other:?}"))),
    };
    let sample = match (number(reader, Tag::SampleFormat).unwrap_or(1), stored.bit_depth()) {
        (1, bits @ 1..8) => Sample::Packed(bits),
        (1, 8) => Sample::U8,
        (1, 16) => Sample::U16,
        (1, 32) => Sample::U32,
        (2, 8) => Sample::I8,
        (2, 16) => Sample::I16,
        (2, 32) => Sample::I32,
        (3, 32) => Sample::F32,
        (3, 64) => Sample::F64,
        (_, bits) => return Err(unsupported("TIFF", format_args!("{bits}-bit samples"))),
    };
    let channels = usize::from(stored.num_samples());
    let alpha = channels > colour.channels() && number(reader, Tag::ExtraSamples) != Some(0);
    Ok(Layout { colour, alpha, channels, sample })
}

/// The colour of each index, if the picture has a palette.
fn palette(reader: &mut Reader) -> Result<Option<Vec<[f32; 3]>>> {
    if number(reader, Tag::PhotometricInterpretation) != Some(PALETTE) {
        return Ok(None);
    }
    let map: Vec<u16> = reader.get_tag_u16_vec(Tag::ColorMap).map_err(fail)?;
    let count = map.len() / 3;
    if 1_usize.checked_shl(number(reader, Tag::BitsPerSample).unwrap_or(1).into()) != Some(count) {
        return Err(damaged("TIFF", "its palette is of the wrong size"));
    }
    // Some old programs wrote 8-bit levels where 16-bit ones belong.
    let white = if map.iter().all(|&level| level < 256) { 255.0 } else { 65535.0 };
    let level = |at: usize| f32::from(map[at]) / white;
    Ok(Some((0..count).map(|i| [level(i), level(count + i), level(2 * count + i)]).collect()))
}

/// The decoder refuses palettes, but gives the indices of a picture that is said to be grey.
fn relabel_as_grey(bytes: &mut [u8]) -> Option<()> {
    let big_endian = bytes[0] == b'M';
    let integer = |at: usize, len: usize| {
        let field = bytes.get(at..at.checked_add(len)?)?.iter();
        let push = |sum: u64, &byte: &u8| sum << 8 | u64::from(byte);
        usize::try_from(if big_endian { field.fold(0, push) } else { field.rev().fold(0, push) })
            .ok()
    };
    let (word, count_len) = if integer(2, 2)? == 43 { (8, 8) } else { (4, 2) };
    let directory = integer(word, word)?;
    let entry = (0..integer(directory, count_len)?)
        .map(|index| directory + count_len + index * (4 + 2 * word))
        .take_while(|&at| at < bytes.len())
        .find(|&at| integer(at, 2) == Some(Tag::PhotometricInterpretation.to_u16().into()))?;
    let value = bytes.get_mut(entry + 4 + word..)?.get_mut(..word)?;
    *value.iter_mut().find(|byte| u16::from(**byte) == PALETTE)? = BLACK_IS_ZERO;
    Some(())
}

/// Fax software stores the bits of each byte lowest first, which the decoder does not expect.
fn reverse_bits(reader: &mut Reader) -> Result<()> {
    let (offsets, lengths) = match reader.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    let offsets = reader.get_tag_u64_vec(offsets).map_err(fail)?;
    let lengths = reader.get_tag_u64_vec(lengths).map_err(fail)?;
    let bytes = reader.inner().get_mut();
    let mut unread = bytes.len() as u64;
    for (start, len) in offsets.into_iter().zip(lengths) {
        unread = unread.checked_sub(len).ok_or_else(|| damaged("TIFF", "it ends too soon"))?;
        let chunk = bytes.iter_mut().skip(start as usize).take(len as usize);
        chunk.for_each(|byte| *byte = byte.reverse_bits());
    }
    Ok(())
}
