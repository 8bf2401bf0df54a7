//! Banks of real filters whose responses are split by sign and rounded to bytes.
//!
//! Two filters share each transform, one as its real part and one as its imaginary part, and only
//! the bins that they pass are stored and multiplied.

use super::fft::{Columns, Fft2, Gains, Sample, Scratch, Spectrum};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, mirror};
use bytemuck::cast;
use ndarray::ArrayRef2;
use std::array::from_fn;
use std::ops::Range;
use wide::{f32x4, i16x8, i32x4, i32x8, u8x16};

/// Gains below this are dropped: a quarter of a byte's step, for a filter that peaks near 1.
const NEGLIGIBLE: f32 = 1e-3;

/// Byte planes of one shape, whose rows are parted by zeros as `dilate` needs.
#[derive(Default)]
pub struct HalfWaves {
    /// The shape of each plane.
    pub shape: Shape,
    /// The bytes from one row to the next.
    pub stride: usize,
    bytes: Vec<u8>,
}

impl HalfWaves {
    /// Plane `2k` is the positive part of filter `k`'s response, and `2k + 1` the negative part.
    pub fn plane(&self, index: usize) -> &[u8] {
        let len = self.shape.0 * self.stride;
        &self.bytes[index * len..][..len]
    }
}

/// A plan: filters prepared for transforms of one shape.
pub struct HalfWaveBank {
    fft: Fft2,
    /// The spectrum of one kernel plus `i` times that of the next.
    pairs: Vec<Gains>,
}

impl HalfWaveBank {
    /// Plans an even number of kernels, each with odd sides. Neighbours should pass like bands.
    pub fn new(grid: Shape, kernels: &[Plane]) -> Self {
        let fft = Fft2::new(grid);
        let pairs = parallel::map(kernels.len() / 2, &|pair| {
            let both = [0, 1].map(|part| &kernels[2 * pair + part]);
            Gains::of_kernel(&fft.of_kernels(both), NEGLIGIBLE)
        });
        Self { fft, pairs }
    }

    /// Filters a window of the image, and leaves at least `gap` zeros after each row of `out`.
    /// What the grid holds beyond the window comes from the image, mirrored about its frame.
    pub fn respond(
        &self,
        image: &ArrayRef2<f32>,
        window: [Range<usize>; 2],
        gap: usize,
        out: &mut HalfWaves,
    ) {
        let spectrum = self.spectrum(image, &window);
        let (rows, cols) = (window[0].len(), window[1].len());
        let stride = (cols + gap).next_multiple_of(16);
        (out.shape, out.stride) = ((rows, cols), stride);
        let len = 4 * self.pairs.len() * rows * stride;
        out.bytes.reserve_exact(len.saturating_sub(out.bytes.len()));
        out.bytes.resize(len, 0);
        let planes = out.bytes.chunks_exact_mut(4 * rows * stride);
        let space = <(Scratch, Vec<Words>)>::default;
        parallel::each(planes.zip(&self.pairs), space, |(scratch, words), (planes, pair)| {
            rectify(self.fft.inverse(&spectrum, pair, scratch), (rows, cols), words);
            write_rows(words, (rows, cols), planes);
        });
    }

    /// The window goes at the grid's origin, so what precedes it wraps round to the far end.
    fn spectrum(&self, image: &ArrayRef2<f32>, window: &[Range<usize>; 2]) -> Spectrum {
        let sources = |window: &Range<usize>, grid: usize, len: usize| -> Vec<usize> {
            let wrap = |at: usize| if 2 * at < grid + window.len() { 0 } else { grid as isize };
            (0..grid).map(|at| mirror((window.start + at) as isize - wrap(at), len)).collect()
        };
        let (rows, cols) = self.fft.shape();
        let down = sources(&window[0], rows, image.nrows());
        let across = sources(&window[1], cols, image.ncols());
        let grid = parallel::rows((rows, cols), &|y, row| {
            let source = &flat(image)[down[y] * image.ncols()..];
            row.iter_mut().zip(&across).for_each(|(value, &x)| *value = source[x]);
        });
        self.fft.forward(&grid, None)
    }
}

/// The [`halves`] of sixteen pixels in a row.
type Words = [f32x4; 4];

/// Fills `words` with every row of the first sixteen columns, then of the next, and so on.
#[inline(never)]
fn rectify(mut response: Columns, (rows, cols): Shape, words: &mut Vec<Words>) {
    words.resize(rows * cols.div_ceil(16), Words::default());
    for x in (0..cols).step_by(4) {
        let block = words[x / 16 * rows..][..rows].iter_mut();
        block.zip(response.from(x)).for_each(|(to, from)| to[x / 4 % 4] = halves(from));
    }
}

/// Writes four planes: the positive and negative parts of the real values, then of the imaginary
/// ones. Past `cols` it writes zeros.
#[inline(never)]
fn write_rows(words: &[Words], (rows, cols): Shape, planes: &mut [u8]) {
    let blocks = planes.len() / (4 * 16 * rows);
    let kept = |block| u8x16::from_array(from_fn(|x| if 16 * block + x < cols { 255 } else { 0 }));
    let kept: Vec<u8x16> = (0..blocks).map(kept).collect();
    let mut each = planes.as_chunks_mut::<16>().0.chunks_exact_mut(rows * blocks);
    let planes: [_; 4] = from_fn(|_| each.next().expect("four planes"));
    for y in 0..rows {
        for (block, &kept) in kept.iter().enumerate() {
            // Transposing only moves bits, so it serves for words of bytes as well.
            let words = f32x4::transpose(words.get(block * rows + y).copied().unwrap_or_default());
            let [a, b, c, d] = cast::<_, [u8x16; 4]>(words);
            for (plane, bytes) in [(0, a), (2, b), (1, c), (3, d)] {
                planes[plane][y * blocks + block] = (bytes & kept).to_array();
            }
        }
    }
}

/// Four words of four bytes: the positive real and imaginary parts, then the negative ones.
#[inline(always)]
fn halves(sample: &Sample) -> f32x4 {
    // Adding 1.5 × 2²³ leaves the nearest whole number in the low bits, faster than a conversion.
    let shift = f32x4::splat(12_582_912.0);
    let round = |values: f32x4| cast::<_, i32x4>(values + shift) - cast::<_, i32x4>(shift);
    let whole =
        i16x8::from_i32x8_saturate(cast::<_, i32x8>([round(sample.re.0), round(sample.im.0)]));
    cast(u8x16::narrow_i16x8(whole, -whole))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn matches_direct_convolution_to_the_nearest_byte() {
        let image = white_noise((30, 41), &mut seeded(5, 0)) * 30.0;
        let kernels = [(3, 5), (7, 7)].map(|shape| white_noise(shape, &mut seeded(5, 1)) * 0.3);
        let mut out = HalfWaves::default();
        HalfWaveBank::new((32, 48), &kernels).respond(&image, [0..20, 8..41], 3, &mut out);
        assert_eq!((out.shape, out.stride), ((20, 33), 48));
        for (index, sign) in [1.0, -1.0, 1.0, -1.0].into_iter().enumerate() {
            let kernel = &kernels[index / 2];
            for (at, &fast) in out.plane(index).iter().enumerate() {
                let (y, x) = (at / 48 + kernel.nrows() / 2, at % 48 + 8 + kernel.ncols() / 2);
                let terms = kernel.indexed_iter().map(|((v, u), weight)| {
                    let (y, x) = (y as isize - v as isize, x as isize - u as isize);
                    weight * image[[mirror(y, 30), mirror(x, 41)]]
                });
                let plain = if at % 48 < 33 { sign * terms.sum::<f32>() } else { 0.0 };
                assert!((f32::from(fast) - plain.clamp(0.0, 255.0)).abs() < 0.51);
            }
        }
    }
}
