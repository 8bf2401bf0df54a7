//! What is refused before anything large is allocated.

use super::MAX_FILE_BYTES;
use crate::signal::Shape;
use crate::{Error, Result};

/// 64 megapixels, counted so that 8192 × 8192 fits.
const MAX_PIXELS: u64 = 1 << 26;
const MAX_SIDE: usize = 65_535;
const MAX_MEMORY_MB: u64 = 512;
/// The module itself, the first pass, and buffers of a few rows.
const OVERHEAD_MB: u64 = 24;

/// Refuses a file that is empty or too long.
pub fn check_length(bytes: usize) -> Result<()> {
    match bytes {
        0 => Err(Error::File("The file is empty. Choose an image file.".into())),
        1..=MAX_FILE_BYTES => Ok(()),
        _ => Err(Error::File("The file is over 100 MB. Save a smaller copy.".into())),
    }
}

/// Refuses a stored size beyond the limits.
pub fn check_size((rows, cols): Shape) -> Result<()> {
    let cure = if rows == 0 || cols == 0 {
        "so there is nothing to read. Choose another file"
    } else if rows.max(cols) > MAX_SIDE || rows as u64 * cols as u64 > MAX_PIXELS {
        "but at most 64 megapixels, and 65535 px a side, can be read. Save a smaller copy"
    } else {
        return Ok(());
    };
    Err(Error::File(format!("The picture is {cols} × {rows} px, {cure}.")))
}

/// Refuses a picture for which the file, its decoder and the result would take too much memory.
pub fn check_memory((rows, cols): Shape, reading_bytes: u64, result_bytes: u64) -> Result<()> {
    let megabytes = |bytes: u64| bytes.div_ceil(1 << 20) + OVERHEAD_MB;
    let needed = megabytes(reading_bytes.saturating_add(result_bytes));
    if needed <= MAX_MEMORY_MB {
        return Ok(());
    }
    let cure = if megabytes(reading_bytes) < MAX_MEMORY_MB {
        "Read it at a smaller size (maxSide), or save a smaller copy"
    } else {
        "Save a smaller copy, or save it as a PNG or a JPEG that is not progressive"
    };
    Err(Error::File(format!(
        "The picture is {cols} × {rows} px, and reading it would take {needed} MB of memory, \
         but at most {MAX_MEMORY_MB} MB is used. {cure}."
    )))
}
