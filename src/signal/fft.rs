//! Two-dimensional Fourier transforms.

use super::Shape;
use rustfft::{Fft, FftDirection, FftPlanner};
use std::cell::RefCell;
use std::sync::Arc;

pub use rustfft::num_complex::Complex32 as Complex;

thread_local! {
    static PLANNER: RefCell<FftPlanner<f32>> = RefCell::new(FftPlanner::new());
}

/// A plan for transforms of one length, from this thread's cache.
pub fn plan(len: usize, direction: FftDirection) -> Arc<dyn Fft<f32>> {
    PLANNER.with_borrow_mut(|planner| planner.plan_fft(len, direction))
}

/// The first of 2ᵃ, 3·2ᵃ and 9·2ᵃ that is at least `len`: the lengths that transform fastest.
pub fn fast_len(len: usize) -> usize {
    let from = |odd: usize| odd * len.div_ceil(odd).max(4).next_power_of_two();
    from(1).min(from(3)).min(from(9))
}

/// The signed frequency, in cycles per sample, of bin `index` of `len`.
pub fn frequency(index: usize, len: usize) -> f32 {
    (index as f32 - if 2 * index >= len { len as f32 } else { 0.0 }) / len as f32
}

/// Working space that transforms reuse. Each thread needs its own.
#[derive(Default)]
pub struct Scratch {
    turned: Vec<Complex>,
    plan: Vec<Complex>,
}

/// Plans for one shape. A spectrum is stored transposed, `[fx][fy]`, which saves a transposition
/// each way. Neither direction is normalised.
pub struct Fft2 {
    shape: Shape,
    forward: [Arc<dyn Fft<f32>>; 2],
    inverse: [Arc<dyn Fft<f32>>; 2],
}

impl Fft2 {
    /// Plans transforms of planes of `shape`.
    pub fn new(shape: Shape) -> Self {
        let plans = |direction| [plan(shape.0, direction), plan(shape.1, direction)];
        Self { shape, forward: plans(FftDirection::Forward), inverse: plans(FftDirection::Inverse) }
    }

    /// The shape of the planes.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Turns a plane `[y][x]` into its spectrum `[fx][fy]`, in place.
    pub fn forward(&self, data: &mut Vec<Complex>, scratch: &mut Scratch) {
        transform(&self.forward[1], &self.forward[0], data, self.shape.1, scratch);
    }

    /// Turns a spectrum `[fx][fy]` into the first `rows` rows of its plane `[y][x]`, in place.
    pub fn inverse(&self, data: &mut Vec<Complex>, rows: usize, scratch: &mut Scratch) {
        transform(&self.inverse[0], &self.inverse[1], data, rows, scratch);
    }
}

/// Transforms the lines of `data`, then the first `keep` lines of the transposed result.
/// Lines of zeros, as padding and narrow bands give, are skipped.
fn transform(
    first: &Arc<dyn Fft<f32>>,
    second: &Arc<dyn Fft<f32>>,
    data: &mut Vec<Complex>,
    keep: usize,
    scratch: &mut Scratch,
) {
    let needed = first.get_inplace_scratch_len().max(second.get_inplace_scratch_len());
    scratch.plan.resize(needed.max(scratch.plan.len()), Complex::ZERO);
    for line in data.chunks_exact_mut(first.len()) {
        if line.iter().any(|&value| value != Complex::ZERO) {
            first.process_with_scratch(line, &mut scratch.plan);
        }
    }
    scratch.turned.resize(keep * second.len(), Complex::ZERO);
    transpose(data, first.len(), &mut scratch.turned, second.len());
    second.process_with_scratch(&mut scratch.turned, &mut scratch.plan);
    std::mem::swap(data, &mut scratch.turned);
}

/// Fills the lines of `to` with the first columns of `from`, four source lines at a time.
fn transpose(from: &[Complex], from_len: usize, to: &mut [Complex], to_len: usize) {
    let line = |index: usize| &from[index * from_len..][..from_len];
    for at in (0..to_len / 4).map(|block| 4 * block) {
        let columns = line(at).iter().zip(line(at + 1)).zip(line(at + 2)).zip(line(at + 3));
        for (out, (((a, b), c), d)) in to.chunks_exact_mut(to_len).zip(columns) {
            out[at..at + 4].copy_from_slice(&[*a, *b, *c, *d]);
        }
    }
    for at in to_len / 4 * 4..to_len {
        for (out, value) in to.chunks_exact_mut(to_len).zip(line(at)) {
            out[at] = *value;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use std::f32::consts::TAU;

    #[test]
    fn matches_the_definition_and_inverts() {
        let (rows, cols) = (6, 9);
        let plane = white_noise((rows, cols), &mut seeded(2, 0));
        let (fft, mut scratch) = (Fft2::new((rows, cols)), Scratch::default());
        let mut data: Vec<Complex> = plane.iter().map(|&value| value.into()).collect();
        fft.forward(&mut data, &mut scratch);
        for (index, fast) in data.iter().enumerate() {
            let (fx, fy) = (frequency(index / rows, cols), frequency(index % rows, rows));
            let wave = |y: usize, x: usize| Complex::cis(-TAU * (fx * x as f32 + fy * y as f32));
            let plain: Complex = plane.indexed_iter().map(|((y, x), v)| v * wave(y, x)).sum();
            assert!((fast - plain).norm() < 1e-4);
        }
        fft.inverse(&mut data, 4, &mut scratch);
        assert_eq!(data.len(), 4 * cols);
        for (back, value) in data.iter().zip(&plane) {
            assert!((back / (rows * cols) as f32 - value).norm() < 1e-5);
        }
    }

    #[test]
    fn fast_lengths_are_the_next_smooth_ones() {
        assert_eq!([1, 64, 65, 73, 320].map(fast_len), [4, 64, 72, 96, 384]);
    }
}
