//! PNG, a row at a time.

use super::damaged;
use super::layout::{Colour, Layout, Number, Sample};
use super::source::{Header, Run, Source};
use crate::Result;
use png::{ColorType, Decoder, DecodingError, Info, Reader, Transformations};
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

fn fail(error: DecodingError) -> crate::Error {
    damaged("PNG", error)
}

pub fn open(bytes: &[u8]) -> Result<Source<'_>> {
    let reader = start(bytes)?;
    let info = reader.info();
    let (height, width) = (info.height as usize, info.width as usize);
    let (colour, depth) = reader.output_color_type();
    let sample =
        Sample { number: Number::Unsigned, bits: depth as u8, big_endian: depth as u8 > 8 };
    let mut header = Header::new((height, width), Layout::with_channels(colour.samples(), sample))?;
    if colour == ColorType::Indexed {
        header.layout.colour = palette(info)?;
        header.marks_in_black = header.layout.colour.is_inverting_table();
    }
    header.orient(info.exif_metadata.as_deref());
    header.first_of(info.animation_control.map_or(1, |all| all.num_frames as usize), "frames");
    let passes = if info.interlaced { ADAM7 } else { &[[0, 0, 1, 1]] };
    Ok(Source::new(header, move |sink| {
        let mut reader = start(bytes)?;
        for &[x, top, step, down] in passes.iter().filter(|pass| pass[0] < width) {
            for y in (top..height).step_by(down) {
                let row = reader.next_row().map_err(fail)?;
                let row = row.ok_or_else(|| damaged("PNG", "rows are missing"))?;
                sink(Run { y, x, step, count: (width - x).div_ceil(step) }, &[row.data()]);
            }
        }
        Ok(())
    }))
}

/// A reader at the first row that a browser shows.
fn start(bytes: &[u8]) -> Result<Reader<Cursor<&[u8]>>> {
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let &Info { width, height, color_type, .. } = decoder.read_header_info().map_err(fail)?;
    super::limits::check_size((height as usize, width as usize))?;
    if color_type != ColorType::Indexed {
        decoder.set_transformations(Transformations::EXPAND);
    }
    let mut reader = decoder.read_info().map_err(fail)?;
    // An animation may start with a stand-in for programs that cannot play it.
    if reader.info().animation_control.is_some() && reader.info().frame_control.is_none() {
        let frame = reader.next_frame_info().map_err(fail)?;
        if (frame.width, frame.height) != (width, height) {
            return Err(super::unsupported("PNG", "a first frame that does not fill the picture"));
        }
    }
    Ok(reader)
}

fn palette(info: &Info) -> Result<Colour> {
    let colours = info.palette.as_deref().ok_or_else(|| damaged("PNG", "it has no palette"))?;
    let opacities = info.trns.as_deref().unwrap_or_default().iter().chain(std::iter::repeat(&255));
    let entries =
        colours.as_chunks().0.iter().zip(opacities).map(|(&[red, green, blue], &alpha)| {
            [red, green, blue, alpha].map(|level| f32::from(level) / 255.0)
        });
    Ok(Colour::palette(entries.collect()))
}
