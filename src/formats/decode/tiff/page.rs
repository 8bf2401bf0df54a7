//! Chooses a TIFF file's picture, and describes it.

use super::directory::{Directory, File};
use super::malformed;
use crate::formats::decode::layout::{Alpha, Colour, Layout, Number, Sample};
use crate::formats::decode::source::{Header, main_picture};
use crate::formats::decode::{damaged, sniff, unsupported};
use crate::signal::Shape;
use crate::{Error, Result};
use image::metadata::Orientation;
use tiff::tags::Tag;

const DNG_VERSION: Tag = Tag::Unknown(50706);
/// Photometric interpretations of a sensor's own values.
const RAW: [usize; 2] = [32803, 34892];
/// Bits of `NewSubfileType`.
const REDUCED: usize = 1;
const TRANSPARENCY_MASK: usize = 4;
const JPEG: usize = 7;
const MOST_BANDS: usize = 256;

/// The first page that is no thumbnail, with its header.
pub fn choose(file: &File) -> Result<(Directory, Header)> {
    let mut all = file.directories();
    let is_raw = |&directory: &Directory| {
        file.number(directory, Tag::PhotometricInterpretation).is_some_and(|p| RAW.contains(&p))
            || file.number(directory, DNG_VERSION).is_some()
    };
    if all.iter().any(is_raw) {
        return Err(sniff::refusal(sniff::RAW));
    }
    all.retain(|&directory| shape(file, directory).is_some());
    let first = *all.first().ok_or_else(malformed)?;
    let is_page = |&directory: &Directory| {
        file.number(directory, Tag::NewSubfileType).unwrap_or(0) & (REDUCED | TRANSPARENCY_MASK)
            == 0
            && file.number(directory, Tag::SubfileType) != Some(2)
    };
    all.retain(is_page);
    let shapes = || all.iter().filter_map(|&directory| shape(file, directory));
    let Some(main) = main_picture(shapes()) else {
        let (rows, cols) = shape(file, first).unwrap_or_default();
        return Err(Error::Format(format!(
            "Only a thumbnail of {cols} × {rows} px can be read from this TIFF or raw file. \
             Save the full picture as PNG or JPEG."
        )));
    };
    let mut header = header(file, all[main])?;
    let pages = shapes().skip(main).filter(|&shape| shape == header.shape).count();
    header.first_of(pages, "pages");
    if main > 0 {
        header.notes.push(format!("Page {} was read, as those before it are smaller.", main + 1));
    }
    Ok((all[main], header))
}

fn shape(file: &File, page: Directory) -> Option<Shape> {
    file.number(page, Tag::ImageLength).zip(file.number(page, Tag::ImageWidth))
}

fn header(file: &File, page: Directory) -> Result<Header> {
    let mut header = Header::new(shape(file, page).ok_or_else(malformed)?, layout(file, page)?)?;
    let code = file.number(page, Tag::Orientation).and_then(|code| code.try_into().ok());
    header.orientation = code.and_then(Orientation::from_exif).unwrap_or(header.orientation);
    header.lossy = file.number(page, Tag::Compression) == Some(JPEG);
    let Layout { colour, alpha, channels, sample, .. } = header.layout.clone();
    let wrote = |tag, name| file.text(page, tag).is_some_and(|text| text.starts_with(name));
    // ImageJ shows its masks through an inverting table, and tifffile writes True as black.
    let inverts = wrote(Tag::ImageDescription, "ImageJ")
        || (wrote(Tag::Software, "tifffile") && sample.bits == 1);
    header.marks_in_black = inverts && (colour == Colour::Inverted || colour.is_inverting_table());
    if colour.channels() == 1 && alpha == Alpha::None {
        header.first_of(channels, "bands");
    }
    Ok(header)
}

fn layout(file: &File, page: Directory) -> Result<Layout> {
    let number = |tag, otherwise| file.number(page, tag).unwrap_or(otherwise);
    let bits = u8::try_from(number(Tag::BitsPerSample, 1)).map_err(|_| malformed())?;
    let sample = match number(Tag::SampleFormat, 1) {
        1 | 4 => Sample::native(Number::Unsigned, bits),
        2 => Sample::native(Number::Signed, bits),
        3 => Sample::native(Number::Float, bits),
        _ => return Err(unsupported("TIFF", "complex samples")),
    };
    if !sample.is_readable() || file.numbers(page, Tag::BitsPerSample).any(|n| n != bits.into()) {
        return Err(unsupported("TIFF", format_args!("{bits}-bit samples")));
    }
    let colour = match number(Tag::PhotometricInterpretation, 1) {
        0 => Colour::Inverted,
        1 => Colour::Grey,
        2 => Colour::Rgb,
        3 => palette(file, page, bits)?,
        5 => Colour::Cmyk,
        6 => Colour::YCbCr,
        8..=10 => return Err(unsupported("TIFF", "Lab colour")),
        other => return Err(unsupported("TIFF", format_args!("the colour type {other}"))),
    };
    let channels = number(Tag::SamplesPerPixel, 1);
    if !(colour.channels()..=MOST_BANDS).contains(&channels) {
        return Err(unsupported("TIFF", format_args!("{channels} samples a pixel")));
    }
    let alpha = match (channels - colour.channels(), file.number(page, Tag::ExtraSamples)) {
        (1.., Some(1)) => Alpha::Premultiplied,
        (1.., Some(2)) | (1, None) => Alpha::Doubtful,
        _ => Alpha::None,
    };
    let no_data = file.text(page, Tag::GdalNodata).and_then(|text| text.parse::<f64>().ok());
    let single = (sample.number, bits) == (Number::Float, 32);
    let no_data = no_data.map(|value| if single { f64::from(value as f32) } else { value });
    Ok(Layout { colour, alpha, channels, sample, no_data })
}

fn palette(file: &File, page: Directory, bits: u8) -> Result<Colour> {
    let map: Vec<usize> = file.numbers(page, Tag::ColorMap).take(3 << 16).collect();
    let count = map.len() / 3;
    if bits > 8 && count == 256 {
        // A microscope's tint for the screen, over measured values.
        return Ok(Colour::Grey);
    }
    if 1_usize.checked_shl(bits.into()) != Some(count) {
        return Err(damaged("TIFF", "its palette is of the wrong size"));
    }
    // Some old programs wrote 8-bit levels where 16-bit ones belong.
    let white = if map.iter().all(|&level| level < 256) { 255.0 } else { 65535.0 };
    let level = |at: usize| (map[at] as f32 / white).min(1.0);
    let entry = |index| [level(index), level(count + index), level(2 * count + index), 1.0];
    Ok(Colour::palette((0..count).map(entry).collect()))
}
