//! PNG, a row at a time.

use super::Request;
use super::canvas::{Canvas, Run};
use super::pixels::{Layout, Sample};
use super::{damaged, exif_orientation};
use crate::Result;
use png::{BitDepth, Decoder, Transformations};
use std::io::Cursor;

/// Each pass's first column and row, and its steps across and down.
const ADAM7: &[[usize; 4]] = &[
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
];

pub fn read(bytes: &[u8], options: &Request) -> Result<Canvas> {
    let fail = |error| damaged("PNG", error);
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(fail)?;
    let (height, width) = (header.height as usize, header.width as usize);
    super::canvas::check_size((height, width))?;

    let mut reader = decoder.read_info().map_err(fail)?;
    let orientation = exif_orientation(reader.info().exif_metadata.as_deref());
    let mut canvas = Canvas::new((height, width), orientation, options)?;
    let (colour, depth) = reader.output_color_type();
    let sample = if depth == BitDepth::Sixteen { Sample::U16BigEndian } else { Sample::U8 };
    let layout = Layout::with_channels(colour.samples(), sample);
    let passes = if reader.info().interlaced { ADAM7 } else { &[[0, 0, 1, 1]] };
    for &[x, top, step, down] in passes.iter().filter(|pass| pass[0] < width) {
        for y in (top..height).step_by(down) {
            let row = reader.next_row().map_err(fail)?;
            let row = row.ok_or_else(|| damaged("PNG", "rows are missing"))?;
            canvas.add(Run { y, x, step }, (width - x).div_ceil(step), &[row.data()], &layout);
        }
    }
    Ok(canvas)
}
