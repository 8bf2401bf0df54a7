//! Dilation of byte planes by disks: each pixel takes the largest value within a radius.
//!
//! A plane is one run of bytes whose rows are parted by at least a radius of zeros. A shift in
//! any direction is then one offset, and no pixel needs a test for the frame.

use wide::u8x16;

/// The rows that are dilated together, so that their working planes stay in the fastest cache:
/// each is 6 KB in the widest tile.
const BAND: usize = 16;

/// The pixels within a radius of a centre.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Disk {
    /// How far each column reaches above and below the centre, from the middle column outwards.
    heights: Vec<usize>,
}

impl Disk {
    /// Radii that cover the same pixels give equal disks.
    pub fn new(radius: f32) -> Self {
        // The allowance keeps a whole radius whole after rounding.
        let squared = (radius * radius + 1e-3) as usize;
        Self { heights: (0..=squared.isqrt()).map(|x| (squared - x * x).isqrt()).collect() }
    }

    /// How many pixels it reaches from its centre along an axis.
    pub fn reach(&self) -> usize {
        self.heights[0]
    }
}

/// Working space for dilations. Each thread needs its own.
pub struct Dilator {
    len: usize,
    stride: usize,
    guard: usize,
    /// The source, then a band's dilations by taller and taller columns, with zeros between them.
    planes: Vec<u8>,
}

impl Dilator {
    /// For planes of `rows` rows of `stride` bytes, a multiple of 16, and disks up to `reach`.
    pub fn new(rows: usize, stride: usize, reach: usize) -> Self {
        let (len, guard) = (rows * stride, reach * stride);
        Self { len, stride, guard, planes: vec![0; len + 2 * guard] }
    }

    /// The plane to dilate, which the caller fills.
    pub fn source(&mut self) -> &mut [u8] {
        &mut self.planes[self.guard..][..self.len]
    }

    /// Writes the source's dilation to `out`, whose bytes between the rows mean nothing.
    ///
    /// A disk is a row of columns, and each column is a shorter one plus its ends. So the cost
    /// grows with the radius and not with the area.
    pub fn dilate(&mut self, disk: &Disk, out: &mut [u8]) {
        let (band, reach) = (BAND * self.stride, disk.reach() * self.stride);
        let mut starts = [Vec::new(), Vec::new()];
        for (source, out) in (self.guard..).step_by(band).zip(out.chunks_mut(band)) {
            if all_zero(&self.planes[source - reach..source + out.len() + reach]) {
                out.fill(0);
            } else {
                self.dilate_band(disk, source, out, &mut starts);
            }
        }
    }

    /// Dilates the rows that begin at `source`.
    fn dilate_band(
        &mut self,
        disk: &Disk,
        source: usize,
        out: &mut [u8],
        [down, across]: &mut [Vec<usize>; 2],
    ) {
        let (stride, slot) = (self.stride, (BAND + 1) * self.stride);
        let (mut column, mut height, mut free) = (source, 0, self.len + 2 * self.guard);
        across.clear();
        for (x, &wanted) in disk.heights.iter().enumerate().rev() {
            down.clear();
            down.push(column);
            for y in height + 1..wanted + 1 {
                down.extend([source - y * stride, source + y * stride]);
            }
            if x == 0 {
                across.extend_from_slice(down);
                break;
            }
            if wanted > height {
                (column, height, free) = (free, wanted, free + slot);
                self.planes.resize(self.planes.len().max(free), 0);
                let (built, rest) = self.planes.split_at_mut(column);
                largest(&mut rest[..out.len()], built, down);
            }
            across.extend([column - x, column + x]);
        }
        largest(out, &self.planes, across);
    }
}

fn all_zero(bytes: &[u8]) -> bool {
    bytes.chunks(256).all(|run| {
        let vectors = run.as_chunks().0.iter();
        vectors.fold(u8x16::ZERO, |any, &bytes| any | u8x16::from_array(bytes)) == u8x16::ZERO
    })
}

/// `out[x] = max source[start + x]` over the starts.
fn largest(out: &mut [u8], source: &[u8], starts: &[usize]) {
    let done = largest_in_blocks::<8>(out, source, starts);
    largest_in_blocks::<1>(&mut out[done..], &source[done..], starts);
}

/// Does as many whole blocks of `N` vectors as fit, and returns how many bytes that was.
#[inline(always)]
fn largest_in_blocks<const N: usize>(out: &mut [u8], source: &[u8], starts: &[usize]) -> usize {
    let (blocks, _) = out.as_chunks_mut::<16>().0.as_chunks_mut::<N>();
    for (index, block) in blocks.iter_mut().enumerate() {
        let mut best = [u8x16::ZERO; N];
        for start in starts {
            let (vectors, _) = source[start + 16 * N * index..][..16 * N].as_chunks::<16>();
            for (best, &bytes) in best.iter_mut().zip(vectors) {
                *best = best.max(u8x16::from_array(bytes));
            }
        }
        block.iter_mut().zip(&best).for_each(|(bytes, best)| *bytes = best.to_array());
    }
    16 * N * blocks.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn matches_the_maximum_over_the_disk_with_one_working_space() {
        let mut plane = white_noise((69, 21), &mut seeded(4, 0)).mapv(|v| (128.0 + 40.0 * v) as u8);
        plane.slice_mut(ndarray::s![29..51, ..]).fill(0);
        let (mut dilator, mut out) = (Dilator::new(69, 32, 11), vec![0; 69 * 32]);
        for ((y, x), &value) in plane.indexed_iter() {
            dilator.source()[32 * y + x] = value;
        }
        for radius in [4.0, 0.0, 1.0, 1.43, 2.5, 10.67, 3.0] {
            dilator.dilate(&Disk::new(radius), &mut out);
            for ((y, x), _) in plane.indexed_iter() {
                let near = plane.indexed_iter().filter(|((v, u), _)| {
                    (v.abs_diff(y).pow(2) + u.abs_diff(x).pow(2)) as f32 <= radius * radius
                });
                assert_eq!(Some(&out[32 * y + x]), near.map(|(_, value)| value).max(), "{radius}");
            }
        }
    }
}
