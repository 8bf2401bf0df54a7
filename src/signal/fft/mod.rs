//! Two-dimensional Fourier transforms.
//!
//! Each SIMD lane holds a different line, which in WebAssembly is nearly twice as fast as
//! vectorising within a line.

mod line;
mod passes;
mod quad;

use super::Shape;
use line::{Line, rough_part};
use passes::{Halfway, Passes};

pub use rustfft::num_complex::Complex32 as Complex;

/// The first multiple of 4, from `len` on, with no prime factor above 5. All such lengths were
/// measured to cost about the same for each sample, so the shortest is the fastest.
pub fn fast_len(len: usize) -> usize {
    (len.max(1).div_ceil(4)..).find(|&quads| rough_part(quads) == 1).map_or(len, |quads| 4 * quads)
}

/// The signed frequency, in cycles per sample, of bin `index` of `len`.
pub fn frequency(index: usize, len: usize) -> f32 {
    (index as f32 - if 2 * index >= len { len as f32 } else { 0.0 }) / len as f32
}

/// Working space that transforms reuse. Each thread needs its own.
#[derive(Default)]
pub struct Scratch {
    halfway: Halfway,
    lines: Vec<Complex>,
}

/// Plans for one shape. A spectrum is stored transposed, `[fx][fy]`, which saves a transposition
/// each way. Neither direction is normalised. Lines of zeros, as padding and narrow bands give,
/// are skipped.
pub struct Fft2 {
    down: Line,
    across: Line,
}

impl Fft2 {
    /// Plans transforms of planes of `shape`.
    pub fn new((rows, cols): Shape) -> Self {
        Self { down: Line::new(rows), across: Line::new(cols) }
    }

    /// The shape of the planes.
    pub fn shape(&self) -> Shape {
        (self.down.len, self.across.len)
    }

    /// Turns a plane `[y][x]` into its spectrum `[fx][fy]`, in place.
    pub fn forward(&self, data: &mut Vec<Complex>, scratch: &mut Scratch) {
        Passes::<false>::new(&self.across, &self.down, &mut scratch.halfway)
            .in_place(data, self.across.len);
    }

    /// Turns a spectrum `[fx][fy]` into the first `rows` rows of its plane `[y][x]`, in place.
    pub fn inverse(&self, data: &mut Vec<Complex>, rows: usize, scratch: &mut Scratch) {
        Passes::<true>::new(&self.down, &self.across, &mut scratch.halfway).in_place(data, rows);
    }

    /// As [`inverse`](Self::inverse), a line at a time, so that neither the spectrum nor the plane
    /// has to pass through memory. `fill(fx, line)` is given zeros, and returns whether it wrote
    /// to them. `take(y, row)` is then given each row.
    pub fn inverse_by_lines(
        &self,
        rows: usize,
        scratch: &mut Scratch,
        mut fill: impl FnMut(usize, &mut [Complex]) -> bool,
        mut take: impl FnMut(usize, &[Complex]),
    ) {
        let (Scratch { halfway, lines }, (height, width)) = (scratch, self.shape());
        let mut passes = Passes::<true>::new(&self.down, &self.across, halfway);
        lines.clear();
        lines.resize(4 * height, Complex::ZERO);
        for group in 0..width.div_ceil(4) {
            let each = (4 * group..width).zip(lines.chunks_exact_mut(height));
            if each.fold(false, |any, (fx, line)| fill(fx, line) | any) {
                passes.add(group, lines);
                lines.fill(Complex::ZERO);
            }
        }
        lines.resize(4 * width, Complex::ZERO);
        for group in 0..rows.div_ceil(4) {
            passes.take(group, lines);
            (4 * group..rows).zip(lines.chunks_exact(width)).for_each(|(y, row)| take(y, row));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use ndarray::s;
    use std::f32::consts::TAU;

    #[test]
    fn matches_the_definition_and_inverts_at_every_length() {
        let mut scratch = Scratch::default();
        let shapes = (1..=50).chain([64, 77, 96, 120]).flat_map(|len| [(len, 10), (3, len)]);
        for (rows, cols) in shapes {
            let mut plane = white_noise((rows, cols), &mut seeded(2, 0));
            plane.slice_mut(s![rows / 4..rows / 2, ..]).fill(0.0);
            let (fft, unit) = (Fft2::new((rows, cols)), Complex::new(0.6, 0.8));
            let mut data: Vec<Complex> = plane.iter().map(|value| unit * value).collect();
            fft.forward(&mut data, &mut scratch);
            assert_eq!(data.len(), rows * cols);
            for (index, fast) in data.iter().enumerate() {
                let (u, v) = (index / rows, index % rows);
                let turns = |k: usize, len: usize| (k % len) as f32 / len as f32;
                let wave = |y, x| Complex::cis(-TAU * (turns(u * x, cols) + turns(v * y, rows)));
                let plain: Complex = plane.indexed_iter().map(|((y, x), v)| v * wave(y, x)).sum();
                assert!((fast - unit * plain).norm() < 2e-4, "{rows} × {cols}");
            }
            let kept = rows.div_ceil(2);
            let mut by_lines = Vec::<Complex>::new();
            let fill = |fx: usize, line: &mut [Complex]| {
                line.copy_from_slice(&data[fx * rows..][..rows]);
                true
            };
            fft.inverse_by_lines(kept, &mut scratch, fill, |_, row| by_lines.extend(row));
            fft.inverse(&mut data, kept, &mut scratch);
            assert_eq!(by_lines, data);
            assert_eq!(data.len(), kept * cols);
            for (back, value) in data.iter().zip(&plane) {
                assert!((back / (rows * cols) as f32 - unit * value).norm() < 1e-5);
            }
        }
    }

    #[test]
    fn fast_lengths_are_the_next_smooth_ones() {
        assert_eq!([0, 1, 64, 65, 73, 301, 321].map(fast_len), [4, 4, 64, 72, 80, 320, 324]);
    }
}
