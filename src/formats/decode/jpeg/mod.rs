//! JPEG, and the stereo files that are made of it.

mod markers;

use super::layout::{Layout, Sample};
use super::source::{Header, Source, main_picture};
use super::{damaged, unsupported};
use crate::Result;
use markers::{END_OF_IMAGE, Frame, HUFFMAN_TABLES, PROGRESSIVE, START_OF_SCAN, Stream, streams};
use xxhash_rust::xxh3::xxh3_64;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{bytestream::ZCursor, colorspace::ColorSpace, options::DecoderOptions};

/// Two ways to go on after the last scan. No Huffman code is all ones.
const ONES: [u8; 2] = [0xff, 0];
const ZEROS: [u8; 2] = [0, 0];
const TAIL_BYTES: usize = 64;
/// Some encoders drop a scan's last bits, which leaves its last row of blocks in doubt.
const DOUBTFUL_ROWS: usize = 18;

pub fn open(bytes: &[u8]) -> Result<Source<'_>> {
    let mut all = streams(bytes);
    let shapes = all.iter().filter_map(Stream::frame).map(|frame| frame.shape);
    let main = main_picture(shapes).ok_or_else(cut_short)?;
    let (views, exif) = (view_indices(&all).len(), all[0].application(b"Exif\0\0"));
    let mut source = source(all.swap_remove(main), exif)?;
    source.header.first_of(views, "views");
    Ok(source)
}

/// The outermost views of a multi-picture (MPO) file, which lists them from left to right.
pub fn views(bytes: &[u8]) -> Result<Option<[Source<'_>; 2]>> {
    let mut all = streams(bytes);
    let &[first, .., last] = &view_indices(&all)[..] else { return Ok(None) };
    let exif = all[first].application(b"Exif\0\0");
    let (right, left) = (all.swap_remove(last), all.swap_remove(first));
    Ok(Some([source(left, exif)?, source(right, exif)?]))
}

/// A JPS file's descriptor: its flags, and then its layout.
pub fn stereo_descriptor(bytes: &[u8]) -> Option<[u8; 2]> {
    match streams(bytes).first()?.application(b"_JPSJPS_")? {
        &[_, _, _, flags, layout, 1, ..] => Some([flags, layout]),
        _ => None,
    }
}

/// The pictures of the first one's size, without the gain maps and depth maps that phones add.
fn view_indices(all: &[Stream]) -> Vec<usize> {
    let Some(first) = all.first().filter(|first| first.application(b"MPF\0").is_some()) else {
        return Vec::new();
    };
    let kind = |stream: &Stream| stream.frame().map(|frame| (frame.shape, frame.components.len()));
    let is_map = |stream: &Stream| {
        let xmp = stream.application(b"http://ns.adobe.com/xap/").unwrap_or_default();
        let xmp = String::from_utf8_lossy(xmp);
        ["hdrgm:", "apdi:"].iter().any(|prefix| xmp.contains(prefix))
            || stream.application(b"urn:iso:std:iso:ts:21496").is_some()
    };
    (0..all.len())
        .filter(|&at| at == 0 || kind(&all[at]) == kind(first) && !is_map(&all[at]))
        .collect()
}

fn cut_short() -> crate::Error {
    damaged("JPEG", "it ends too soon")
}

fn source<'a>(stream: Stream<'a>, shared_exif: Option<&[u8]>) -> Result<Source<'a>> {
    let frame = stream.frame().ok_or_else(cut_short)?;
    let channels = if frame.components.len() == 1 { 1 } else { 3 };
    let mut header = Header::new(frame.shape, Layout::with_channels(channels, Sample::U8))?;
    match (frame.coding, frame.bits) {
        (0xc0..=PROGRESSIVE, 12) => return Err(unsupported("JPEG", "12-bit samples")),
        (0xc0..=PROGRESSIVE, _) => {}
        (0xc3, _) => return Err(unsupported("JPEG", "lossless coding")),
        (0xc9.., _) => return Err(unsupported("JPEG", "arithmetic coding")),
        _ => return Err(unsupported("JPEG", "hierarchical coding")),
    }
    if stream.scans().next().is_none() || !(stream.ended || has_every_scan(&stream, frame)) {
        return Err(cut_short());
    }
    header.orient(stream.application(b"Exif\0\0").or(shared_exif));
    header.lossy = true;
    let (rows, cols) = frame.shape;
    let copy: usize = stream.segments.iter().map(|segment| segment.whole.len()).sum();
    header.working_bytes =
        (copy + rows * cols * channels) as u64 + coefficient_bytes(&stream, frame);
    Ok(Source::whole(header, move || pixels(&stream, cols * channels, channels)))
}

/// A picture that comes in several scans is held whole, at two bytes a sample, until the last.
fn coefficient_bytes(stream: &Stream, frame: Frame) -> u64 {
    if frame.coding != PROGRESSIVE && stream.scans().count() == 1 {
        return 0;
    }
    let sampling = || frame.components.iter().map(|c| [c[1] & 15, c[1] >> 4].map(u64::from));
    let blocks = |side: usize, axis: usize| {
        (side as u64).div_ceil(8 * sampling().map(|factors| factors[axis]).fold(1, u64::max))
    };
    let each: u64 = sampling().map(|[down, across]| down * across).sum();
    2 * 64 * each * blocks(frame.shape.0, 0) * blocks(frame.shape.1, 1)
}

/// Whether the scans bring each coefficient of each component down to its last bit.
fn has_every_scan(stream: &Stream, frame: Frame) -> bool {
    let finishes = |body: &[u8], name: u8, coefficient: u8| {
        let [_, components @ .., first, last, bits] = body else { return false };
        let in_band = (first..=last).contains(&&coefficient) && bits & 15 == 0;
        components.iter().step_by(2).any(|&component| component == name)
            && (in_band || frame.coding != PROGRESSIVE)
    };
    let finished = |name, k| stream.scans().any(|scan| finishes(scan.body, name, k));
    frame.components.iter().all(|component| (0..64).all(|k| finished(component[0], k)))
}

/// The decoder makes up what a scan lacks, so neither its verdict nor an end marker shows that a
/// picture is whole. It is whole if what follows its last scan makes no difference.
fn pixels(stream: &Stream, stride: usize, channels: usize) -> Result<Vec<u8>> {
    let decode = |tail, strict| {
        let space = if channels == 1 { ColorSpace::Luma } else { ColorSpace::RGB };
        let options = DecoderOptions::default().set_strict_mode(strict);
        let options = options.set_max_width(usize::MAX).set_max_height(usize::MAX);
        let file = ZCursor::new(tidied(stream, tail));
        let mut decoder =
            JpegDecoder::new_with_options(file, options.jpeg_set_out_colorspace(space));
        decoder.decode().map_err(|error| damaged("JPEG", error))
    };
    let doubtful = if stream.ended { DOUBTFUL_ROWS * stride } else { 0 };
    let print = |pixels: &[u8]| xxh3_64(&pixels[..pixels.len().saturating_sub(doubtful)]);
    let other = match (decode(ONES, true), stream.ended) {
        (Ok(pixels), true) => return Ok(pixels),
        (Ok(pixels), false) => print(&pixels),
        // Cameras write small faults that strict decoding refuses.
        (Err(_), true) => print(&decode(ONES, false)?),
        (Err(_), false) => return Err(cut_short()),
    };
    let pixels = decode(ZEROS, false)?;
    // At a fault that it cannot pass, the decoder paints the rest grey.
    let given_up = || pixels.iter().rev().take(stride).all(|&level| level == 128);
    if print(&pixels) != other || (given_up() && decode(ZEROS, true).is_err()) {
        return Err(cut_short());
    }
    Ok(pixels)
}

/// The segments that make the picture, followed by `tail` many times over and an end marker.
fn tidied(stream: &Stream, tail: [u8; 2]) -> Vec<u8> {
    let segments = &stream.segments;
    let last_scan = segments.iter().rposition(|segment| segment.marker == START_OF_SCAN);
    let frame = segments.iter().rposition(|segment| segment.frame().is_some());
    let mut parts: Vec<&[u8]> = vec![b"\xff\xd8"];
    if segments.iter().all(|segment| segment.marker != HUFFMAN_TABLES) {
        // A frame of a video leaves the standard tables out, and this tells the decoder so.
        parts.push(b"\xff\xe0\0\x08AVI1\0\0");
    }
    for (at, segment) in segments.iter().enumerate().take(last_scan.map_or(0, |at| at + 1)) {
        let adobe = segment.marker == 0xee && segment.body.starts_with(b"Adobe");
        let coding = matches!(segment.marker, HUFFMAN_TABLES | START_OF_SCAN | 0xdb | 0xdd);
        if adobe || coding || Some(at) == frame {
            let open_ended = Some(at) == last_scan && !stream.ended;
            parts.push(if open_ended { unpadded(segment.whole) } else { segment.whole });
        }
    }
    let tail = tail.repeat(TAIL_BYTES / 2);
    [&parts[..], &[&tail, &[0xff, END_OF_IMAGE]]].concat().concat()
}

/// A scan without half a marker at its end, or the zeros of a file that was never filled.
fn unpadded(scan: &[u8]) -> &[u8] {
    let without = |byte: u8| scan.iter().rposition(|&other| other != byte).map_or(0, |at| at + 1);
    match without(0) {
        // A few may be data, and one after 0xff always is.
        end if scan.len() - end > TAIL_BYTES => &scan[..end + usize::from(scan[end - 1] == 0xff)],
        _ => &scan[..without(0xff)],
    }
}
