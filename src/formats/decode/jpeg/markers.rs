//! Finds the pictures in a JPEG file: a thumbnail, a second view and a gain map are JPEGs too.

use crate::signal::Shape;

pub const START_OF_IMAGE: u8 = 0xd8;
pub const END_OF_IMAGE: u8 = 0xd9;
pub const START_OF_SCAN: u8 = 0xda;
pub const HUFFMAN_TABLES: u8 = 0xc4;
pub const PROGRESSIVE: u8 = 0xc2;
/// Real files have a few dozen, and a few thousand if they hold a large profile or a depth map.
const MOST_SEGMENTS: usize = 1 << 16;

/// A marker and what follows it.
#[derive(Clone, Copy)]
pub struct Segment<'a> {
    pub marker: u8,
    /// After the length.
    pub body: &'a [u8],
    /// From the marker on, with a scan's coded data.
    pub whole: &'a [u8],
}

/// A picture's frame header.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    /// The marker, which tells the kind of coding.
    pub coding: u8,
    pub bits: u8,
    pub shape: Shape,
    /// Each one's name, its sampling across and down in the halves of a byte, and its table.
    pub components: &'a [[u8; 3]],
}

/// One picture's segments.
#[derive(Default)]
pub struct Stream<'a> {
    pub segments: Vec<Segment<'a>>,
    /// Whether its end marker was found.
    pub ended: bool,
}

impl<'a> Stream<'a> {
    /// The last frame header before the first scan. An earlier one is a stray thumbnail's.
    pub fn frame(&self) -> Option<Frame<'a>> {
        let headers = self.segments.iter().take_while(|segment| segment.marker != START_OF_SCAN);
        headers.filter_map(Segment::frame).last()
    }

    pub fn scans(&self) -> impl Iterator<Item = &Segment<'a>> {
        self.segments.iter().filter(|segment| segment.marker == START_OF_SCAN)
    }

    /// The body of the first application segment that starts with `name`, after that name.
    pub fn application(&self, name: &[u8]) -> Option<&'a [u8]> {
        let applications = self.segments.iter().filter(|s| matches!(s.marker, 0xe0..=0xef));
        applications.filter_map(|segment| segment.body.strip_prefix(name)).next()
    }
}

impl<'a> Segment<'a> {
    pub fn frame(&self) -> Option<Frame<'a>> {
        let (&[bits, a, b, c, d, count], rest) = self.body.split_first_chunk()?;
        let side = |high, low| usize::from(u16::from_be_bytes([high, low]));
        let is_frame = matches!(self.marker, 0xc0..=0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf);
        let length = side(self.whole[2], self.whole[3]);
        (is_frame && length == 8 + 3 * usize::from(count)).then(|| Frame {
            coding: self.marker,
            bits,
            shape: (side(a, b), side(c, d)),
            components: rest.as_chunks().0,
        })
    }
}

/// The offset of the next marker. Within a scan, 0xff is followed by zero, padding or a restart.
fn next_marker(bytes: &[u8]) -> Option<usize> {
    bytes
        .windows(2)
        .position(|pair| pair[0] == 0xff && matches!(pair[1], 0xc0..=0xcf | 0xd8..=0xfe))
}

/// Every stream that has a frame header, but none that lies within another.
pub fn streams(mut rest: &[u8]) -> Vec<Stream<'_>> {
    let (mut found, mut stream, mut outer) = (Vec::new(), Stream::default(), None);
    for _ in 0..MOST_SEGMENTS {
        let Some(at) = next_marker(rest) else { break };
        let (marker, start) = (rest[at + 1], &rest[at..]);
        rest = &start[2..];
        match marker {
            START_OF_IMAGE if stream.scans().next().is_some() => {
                found.push(std::mem::take(&mut stream));
            }
            // A thumbnail that has spilt out of its segment.
            START_OF_IMAGE if !stream.segments.is_empty() => {
                outer = Some(std::mem::take(&mut stream));
            }
            START_OF_IMAGE => {}
            END_OF_IMAGE => {
                stream.ended = true;
                let goes_on = outer.is_some() || rest.first() == Some(&0xff);
                match outer.take() {
                    Some(outer) => stream = outer,
                    None => found.push(std::mem::take(&mut stream)),
                }
                if !goes_on {
                    let next =
                        rest.windows(3).position(|three| three == [0xff, START_OF_IMAGE, 0xff]);
                    rest = &rest[next.unwrap_or(rest.len())..];
                }
            }
            _ => {
                let length = rest.first_chunk().map_or(2, |&pair| u16::from_be_bytes(pair).max(2));
                let end = start.len().min(2 + usize::from(length));
                let (body, after) = (start.get(4..end).unwrap_or_default(), &start[end..]);
                let coded = match marker {
                    START_OF_SCAN => next_marker(after).unwrap_or(after.len()),
                    _ => 0,
                };
                stream.segments.push(Segment { marker, body, whole: &start[..end + coded] });
                rest = &after[coded..];
            }
        }
    }
    found.extend(outer.is_none().then_some(stream));
    found.retain(|stream| stream.frame().is_some());
    found
}
