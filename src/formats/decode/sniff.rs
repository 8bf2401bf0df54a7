//! Tells a file's format from its first bytes.

use crate::{Error, Result};
use image::ImageFormat;

/// The formats that are read here.
pub enum Format {
    Png,
    Jpeg,
    Tiff,
    Npy,
    /// One that the `image` crate decodes.
    Whole(ImageFormat),
}

pub const RAW: &str = "a camera's raw file";

/// Formats that are left to the browser, by a signature and its offset.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (4, b"ftypavi", "an AVIF image"),
    (4, b"ftyphe", "a HEIC image"),
    (4, b"ftypmif1", "a HEIC or other HEIF image"),
    (4, b"ftypmsf1", "a HEIC or other HEIF image"),
    (4, b"ftypcrx", RAW),
    (4, b"ftyp", "a video"),
    (0, b"\x1a\x45\xdf\xa3", "a video"),
    (0, b"\xff\x0a", "a JPEG XL image"),
    (4, b"JXL ", "a JPEG XL image"),
    (4, b"jP  ", "a JPEG 2000 image"),
    (0, b"\xff\x4f\xff\x51", "a JPEG 2000 image"),
    (0, b"\0\0\x01\0", "an ICO icon"),
    (0, b"8BPS", "a Photoshop document"),
    (0, b"gimp xcf", "a GIMP document"),
    (0, b"\x76\x2f\x31\x01", "an OpenEXR image"),
    (0, b"#?RADIANCE", "a Radiance HDR image"),
    (0, b"qoif", "a QOI image"),
    (0, b"FUJIFILMCCD", RAW),
    (8, b"CR\x02\0", RAW),
    (0, b"IIRO", RAW),
    (0, b"IIRS", RAW),
    (0, b"MMOR", RAW),
    (0, b"IIU\0", RAW),
    (128, b"DICM", "a DICOM file"),
    (0, b"SIMPLE  =", "a FITS file"),
    (0, b"\x89HDF", "an HDF5 file"),
    (0, b"ZISRAW", "a Zeiss CZI file"),
    (0, b"\xda\xce\xbe\x0a", "a Nikon ND2 file"),
    (12, b"CgBI", "a PNG in Apple's own variant"),
    (0, b"MATLAB", "a MATLAB file"),
    (0, b"%PDF", "a PDF document"),
    (0, b"PK\x03\x04", "a ZIP archive or an office document"),
    (0, b"version https://git-lfs", "a Git LFS pointer"),
];

/// One of the formats that are read here, or an error that names what the file is.
pub fn format(bytes: &[u8]) -> Result<Format> {
    super::limits::check_length(bytes.len())?;
    let name = foreign(bytes);
    let format = match bytes {
        _ if name.is_some() => None,
        [0x89, b'P', b'N', b'G', ..] => Some(Format::Png),
        [0xff, 0xd8, 0xff, ..] => Some(Format::Jpeg),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Format::Tiff),
        [b'G', b'I', b'F', b'8', ..] => Some(Format::Whole(ImageFormat::Gif)),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => {
            Some(Format::Whole(ImageFormat::WebP))
        }
        [b'P', b'1'..=b'7', b' ' | b'\t' | b'\n' | b'\r' | b'#', ..] => {
            Some(Format::Whole(ImageFormat::Pnm))
        }
        [b'B', b'M', ..] => Some(Format::Whole(ImageFormat::Bmp)),
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Some(Format::Npy),
        _ => None,
    };
    format.ok_or_else(|| match name.or_else(|| markup(bytes)) {
        Some(name) => refusal(name),
        None => Error::Format(
            "This file is not an image in a known format. \
             Choose a PNG, JPEG, TIFF, WebP, GIF, BMP, PNM or NumPy file."
                .into(),
        ),
    })
}

/// Refuses a kind of file by its name.
pub fn refusal(name: &str) -> Error {
    Error::Format(format!(
        "This file is {name}, which cannot be read here. Save the picture as PNG or JPEG."
    ))
}

fn foreign(bytes: &[u8]) -> Option<&'static str> {
    let signed = |at: usize, signature| bytes.get(at..).is_some_and(|b| b.starts_with(signature));
    FOREIGN.iter().find(|(at, signature, _)| signed(*at, signature)).map(|entry| entry.2)
}

fn markup(bytes: &[u8]) -> Option<&'static str> {
    let head = bytes[..bytes.len().min(1024)].to_ascii_lowercase();
    let has = |tag: &[u8]| head.windows(tag.len()).any(|window| window == tag);
    if has(b"<html") || has(b"<!doctype html") {
        Some("a web page")
    } else {
        has(b"<svg").then_some("an SVG drawing")
    }
}
