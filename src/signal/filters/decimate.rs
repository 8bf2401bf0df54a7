//! Smoothing a byte plane and keeping one sample in each cell of 4 × 4 pixels.

use crate::signal::{Shape, flat_mut};
use bytemuck::cast;
use ndarray::{ArrayView2, s};
use wide::{i16x8, i32x8, u16x8};

/// The side of a cell, in pixels.
pub const CELL: usize = 4;
/// A sample is this many times the weighted mean of its bytes.
pub const GAIN: f32 = 128.0;
/// The variance, in px², of the weights 1 1 3 3 3 3 1 1 that are applied along each axis.
pub const VARIANCE: f32 = 3.25;
/// How many pixels beyond its cell a sample reaches.
pub const REACH: usize = 2;

/// Working space for planes of one shape. Each thread needs its own.
pub struct Decimator {
    cols: usize,
    /// The sums of 2 × 2 pixels.
    halved: Vec<i16x8>,
    line: Vec<i16>,
    cells: ndarray::Array2<i16>,
}

impl Decimator {
    /// For planes whose sides are multiples of [`CELL`].
    pub fn new((rows, cols): Shape) -> Self {
        let padded = cols.next_multiple_of(32);
        Self {
            cols,
            halved: vec![i16x8::ZERO; rows / 2 * cols.div_ceil(16)],
            line: vec![0; padded / 2 + 2],
            cells: ndarray::Array2::zeros((rows / CELL, padded / CELL)),
        }
    }

    /// The samples of a plane whose rows are `stride` bytes apart, a multiple of 16. Beyond its
    /// frame the plane is mirrored.
    pub fn decimate(&mut self, bytes: &[u8], stride: usize) -> ArrayView2<'_, i16> {
        let (vectors, last, half) =
            (self.cols.div_ceil(16), self.cells.nrows() * 2 - 1, self.cols / 2);
        for (sums, two) in self.halved.chunks_exact_mut(vectors).zip(bytes.chunks(2 * stride)) {
            let (upper, lower) = two.split_at(stride);
            for ((sum, &a), &b) in sums.iter_mut().zip(upper.as_chunks().0).zip(lower.as_chunks().0)
            {
                *sum = add_neighbours(a) + add_neighbours(b);
            }
        }
        let width = self.cells.ncols();
        for (y, out) in flat_mut(&mut self.cells).chunks_exact_mut(width).enumerate() {
            let row = |at: usize| &self.halved[at.min(last) * vectors..][..vectors];
            let outer = row((2 * y).saturating_sub(1)).iter().zip(row(2 * y + 2));
            let inner = row(2 * y).iter().zip(row(2 * y + 1));
            let sums = self.line[1..].as_chunks_mut().0.iter_mut();
            for (sum, ((&a, &d), (&b, &c))) in sums.zip(outer.zip(inner)) {
                *sum = (a + d + (b + c) * 3).to_array();
            }
            (self.line[0], self.line[half + 1]) = (self.line[1], self.line[half]);
            let halves = self.line.as_chunks().0.iter().zip(self.line[2..].as_chunks().0);
            for (cells, (&left, &right)) in out.as_chunks_mut().0.iter_mut().zip(halves) {
                *cells = weigh(left, right).to_array();
            }
        }
        self.cells.slice(s![.., ..self.cols / CELL])
    }
}

#[inline(always)]
fn add_neighbours(bytes: [u8; 16]) -> i16x8 {
    let pairs: u16x8 = cast(bytes);
    cast((pairs & u16x8::splat(255)) + (pairs >> 8))
}

/// Half of 1 3 on each pair of `left` plus 3 1 on each pair of `right`.
#[inline(always)]
fn weigh(left: [i16; 16], right: [i16; 16]) -> i16x8 {
    let (left, right): ([i16x8; 2], [i16x8; 2]) = (cast(left), cast(right));
    let (rising, falling): (i16x8, i16x8) = (cast([[1_i16, 3]; 4]), cast([[3_i16, 1]; 4]));
    let sums = [0, 1].map(|k| (left[k].dot(rising) + right[k].dot(falling)) >> 1);
    i16x8::from_i32x8_saturate(cast::<_, i32x8>(sums))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use crate::signal::{flat, mirror};

    #[test]
    fn matches_the_weighted_sum_up_to_the_largest_byte() {
        let plane = white_noise((12, 48), &mut seeded(6, 0)).mapv(|v| (250.0 + 60.0 * v) as u8);
        let taps = |cell: usize, len| {
            (4 * cell as isize - 2..)
                .zip([1, 1, 3, 3, 3, 3, 1, 1])
                .map(move |(at, w)| (mirror(at, len), w))
        };
        let mut decimator = Decimator::new((12, 36));
        let cells = decimator.decimate(flat(&plane), 48);
        assert_eq!(cells.dim(), (3, 9));
        for ((y, x), &fast) in cells.indexed_iter() {
            let row = |v| taps(x, 36).map(|(u, w)| w * i32::from(plane[[v, u]])).sum::<i32>();
            assert_eq!(i32::from(fast), taps(y, 12).map(|(v, w)| w * row(v)).sum::<i32>() / 2);
        }
    }
}
