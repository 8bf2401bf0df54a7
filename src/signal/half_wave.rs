//! Banks of real filters whose responses are split by sign and rounded to bytes.
//!
//! Two filters share each transform, one as its real part and one as its imaginary part, and only
//! the bins that they pass are stored and multiplied.

use super::fft::{Complex, Fft2, Scratch};
use super::{Plane, Shape, flat, mirror};
use bytemuck::cast;
use ndarray::ArrayRef2;
use rayon::prelude::*;
use std::ops::Range;
use wide::{f32x4, i16x8, i32x4, i32x8, u8x16, u16x8};

/// Gains below this are dropped. Filters are expected to peak near 1.
const NEGLIGIBLE: f32 = 1e-3;

/// Byte planes of one shape, whose rows are parted by zeros as [`super::dilate`] needs.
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

/// The spectrum of one kernel plus `i` times that of the next.
struct Pair {
    passed: Vec<Range<usize>>,
    gains: Vec<Complex>,
}

/// A plan: filters prepared for transforms of one shape.
pub struct HalfWaveBank {
    fft: Fft2,
    pairs: Vec<Pair>,
}

impl HalfWaveBank {
    /// Plans an even number of kernels, each with odd sides. Neighbours should pass like bands.
    pub fn new(grid: Shape, kernels: &[Plane]) -> Self {
        let fft = Fft2::new(grid);
        let pairs = (kernels.par_chunks_exact(2))
            .map_init(Scratch::default, |scratch, two| Pair::new(two, &fft, scratch))
            .collect();
        Self { fft, pairs }
    }

    /// Filters a window of the image, and leaves at least `gap` zeros after each row of `out`.
    /// What the grid holds beyond the window comes from the image, mirrored about its frame.
    /// The grid must be at least 15 columns wider than the window.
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
        out.bytes.par_chunks_exact_mut(4 * rows * stride).zip(&self.pairs).for_each_init(
            Scratch::default,
            |scratch, (planes, pair)| {
                let take = |y: usize, line: &[Complex]| {
                    let mut each = planes.chunks_exact_mut(rows * stride);
                    let row = |_| &mut each.next().expect("four planes")[y * stride..][..stride];
                    rectify(line, cols, std::array::from_fn(row));
                };
                self.fft.inverse_by_lines(rows, scratch, pair.products(&spectrum), take);
            },
        );
    }

    /// The window goes at the grid's origin, so what precedes it wraps round to the far end.
    fn spectrum(&self, image: &ArrayRef2<f32>, window: &[Range<usize>; 2]) -> Vec<Complex> {
        let sources = |window: &Range<usize>, grid: usize, len: usize| -> Vec<usize> {
            let wrap = |at: usize| if 2 * at < grid + window.len() { 0 } else { grid as isize };
            (0..grid).map(|at| mirror((window.start + at) as isize - wrap(at), len)).collect()
        };
        let (rows, cols) = self.fft.shape();
        let across = sources(&window[1], cols, image.ncols());
        let mut data = Vec::with_capacity(rows * cols);
        for y in sources(&window[0], rows, image.nrows()) {
            let row = &flat(image)[y * image.ncols()..];
            data.extend(across.iter().map(|&x| Complex::from(row[x])));
        }
        self.fft.forward(&mut data, &mut Scratch::default());
        data
    }
}

impl Pair {
    fn new(kernels: &[Plane], fft: &Fft2, scratch: &mut Scratch) -> Self {
        let (rows, cols) = fft.shape();
        let wrap = |at: usize, side: usize, len: usize| (at + side * len - side / 2) % len;
        let mut data = vec![Complex::ZERO; rows * cols];
        for (kernel, part) in kernels.iter().zip([Complex::ONE, Complex::I]) {
            for ((y, x), weight) in kernel.indexed_iter() {
                let at = wrap(y, kernel.nrows(), rows) * cols + wrap(x, kernel.ncols(), cols);
                data[at] += part * weight;
            }
        }
        fft.forward(&mut data, scratch);
        let (mut passed, mut gains) = (Vec::<Range<usize>>::new(), Vec::new());
        for (bin, gain) in data.iter().enumerate() {
            if gain.norm_sqr() >= NEGLIGIBLE * NEGLIGIBLE {
                gains.push(gain / (rows * cols) as f32);
                match passed.last_mut() {
                    Some(run) if run.end == bin && !bin.is_multiple_of(rows) => run.end += 1,
                    _ => passed.push(bin..bin + 1),
                }
            }
        }
        gains.shrink_to_fit();
        Self { passed, gains }
    }

    /// Writes each line of the filtered spectrum in turn, and says whether any of it is passed.
    fn products(&self, spectrum: &[Complex]) -> impl FnMut(usize, &mut [Complex]) -> bool {
        let (mut runs, mut gains) = (self.passed.iter().peekable(), &self.gains[..]);
        move |fx, line| {
            let (start, before) = (fx * line.len(), gains.len());
            while let Some(run) = runs.next_if(|run| run.start < start + line.len()) {
                let products = spectrum[run.clone()].iter().zip(gains);
                for (out, (value, gain)) in line[run.start - start..].iter_mut().zip(products) {
                    *out = value * gain;
                }
                gains = &gains[run.len()..];
            }
            gains.len() < before
        }
    }
}

/// Writes the positive and negative parts of the real values, then of the imaginary ones.
fn rectify(line: &[Complex], cols: usize, mut rows: [&mut [u8]; 4]) {
    let (blocks, _) = line.as_chunks::<16>();
    for (index, block) in blocks[..cols.div_ceil(16)].iter().enumerate() {
        let signed: [i16x8; 4] = std::array::from_fn(|k| {
            let both = [4 * k, 4 * k + 2].map(|at| round(block[at], block[at + 1]));
            i16x8::from_i32x8_saturate(cast::<_, i32x8>(both))
        });
        for (sign, [a, b, c, d]) in [signed, signed.map(|v| -v)].into_iter().enumerate() {
            let pairs: [u16x8; 2] = cast([u8x16::narrow_i16x8(a, b), u8x16::narrow_i16x8(c, d)]);
            let parts = [pairs.map(|v| v & u16x8::splat(255)), pairs.map(|v| v >> 8)];
            for (part, [low, high]) in parts.into_iter().enumerate() {
                let bytes = u8x16::narrow_i16x8(cast(low), cast(high));
                rows[2 * part + sign][16 * index..][..16].copy_from_slice(bytes.as_array());
            }
        }
    }
    rows.iter_mut().for_each(|row| row[cols..].fill(0));
}

/// Adding 1.5 × 2²³ leaves the nearest whole number in the low bits, faster than a conversion.
#[inline(always)]
fn round(a: Complex, b: Complex) -> i32x4 {
    let values = f32x4::from_array([a.re, a.im, b.re, b.im]);
    let shift = f32x4::splat(12_582_912.0);
    cast::<_, i32x4>(values + shift) - cast::<_, i32x4>(shift)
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
