//! Banks of complex band-pass filters whose energy is wanted only once per cell.
//!
//! Folding a filtered spectrum onto a smaller grid and inverting that gives exact samples of the
//! response at wider spacing. So each inverse transform is only as large as its band needs.

use super::fft::{Complex, Fft2, Scratch, fast_len, frequency};
use super::resample::cells_covering;
use super::{Shape, Stack, flat, flat_mut};
use ndarray::ArrayRef2;
use rayon::prelude::*;
use std::f32::consts::TAU;

/// Gains below this are dropped. Filters are expected to peak near 1.
const NEGLIGIBLE: f32 = 2e-3;

/// What is averaged over each cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pool {
    /// The modulus of the response.
    Amplitude,
    /// Its square.
    Power,
}

/// Consecutive bins of the image's spectrum that fold onto consecutive bins of a smaller one.
struct Run {
    from: usize,
    to: usize,
    gains: Vec<Complex>,
}

struct Filter {
    samples: usize,
    fft: Fft2,
    runs: Vec<Run>,
}

/// A plan: filters prepared for images of one shape, padded with zeros.
pub struct Bank {
    cell: usize,
    cells: Shape,
    fft: Fft2,
    filters: Vec<Filter>,
}

impl Bank {
    /// Plans one filter for each entry of `samples`, which says how many times along a cell's
    /// side that filter's response is sampled (`cell` for every pixel). `gain(filter, fx, fy)` is
    /// the transfer function, in cycles per pixel. The padding is at least `margin` pixels.
    pub fn new(
        shape: Shape,
        cell: usize,
        margin: usize,
        samples: &[usize],
        gain: impl Fn(usize, f32, f32) -> f32 + Sync,
    ) -> Self {
        let grid = |side: usize| fast_len((side + margin).div_ceil(cell));
        let grid = (grid(shape.0), grid(shape.1));
        let filters = (samples.par_iter().enumerate())
            .map(|(index, &samples)| Filter::new(grid, cell, samples, |fx, fy| gain(index, fx, fy)))
            .collect();
        let fft = Fft2::new((grid.0 * cell, grid.1 * cell));
        Self { cell, cells: cells_covering(shape, cell), fft, filters }
    }

    /// The mean response of each filter in each cell. Remove the image's mean first.
    pub fn pooled(&self, image: &ArrayRef2<f32>, pool: Pool) -> Stack {
        debug_assert_eq!(cells_covering(image.dim(), self.cell), self.cells);
        let (rows, cols) = self.fft.shape();
        let mut spectrum = vec![Complex::ZERO; rows * cols];
        for (line, row) in spectrum.chunks_exact_mut(cols).zip(flat(image).chunks(image.ncols())) {
            line.iter_mut().zip(row).for_each(|(to, &value)| to.re = value);
        }
        self.fft.forward(&mut spectrum, &mut Scratch::default());

        let mut out = Stack::zeros((self.filters.len(), self.cells.0, self.cells.1));
        let planes = flat_mut(&mut out).par_chunks_exact_mut(self.cells.0 * self.cells.1);
        planes.zip(&self.filters).for_each_init(
            <(Vec<Complex>, Scratch)>::default,
            |(response, scratch), (plane, filter)| {
                filter.respond(&spectrum, self.cells.0, response, scratch);
                match pool {
                    Pool::Amplitude => filter.pool(response, plane, self.cells.1, f32::sqrt),
                    Pool::Power => filter.pool(response, plane, self.cells.1, |power| power),
                }
            },
        );
        out
    }
}

impl Filter {
    fn new(grid: Shape, cell: usize, samples: usize, gain: impl Fn(f32, f32) -> f32) -> Self {
        let (rows, cols) = (grid.0 * cell, grid.1 * cell);
        let small = (grid.0 * samples, grid.1 * samples);
        let fold = |index: usize, len: usize, onto: usize| {
            let signed = index as isize - if 2 * index >= len { len as isize } else { 0 };
            signed.rem_euclid(onto as isize) as usize
        };
        // The shift that centres the samples in their cell.
        let shift = (cell as f32 / samples as f32 - 1.0) / 2.0;
        let turn = |index, len| Complex::cis(TAU * shift * frequency(index, len)) / len as f32;
        let down: Vec<_> = (0..rows)
            .map(|v| (frequency(v, rows), fold(v, rows, small.0), turn(v, rows)))
            .collect();
        let mut runs: Vec<Run> = Vec::new();
        for u in 0..cols {
            let (fx, line, turn_x) = (frequency(u, cols), fold(u, cols, small.1), turn(u, cols));
            for (v, &(fy, folded, turn_y)) in down.iter().enumerate() {
                let gain = gain(fx, fy);
                if gain.abs() < NEGLIGIBLE {
                    continue;
                }
                let (from, to, gain) =
                    (u * rows + v, line * small.0 + folded, gain * turn_x * turn_y);
                match runs.last_mut() {
                    Some(run)
                        if (run.from + run.gains.len(), run.to + run.gains.len()) == (from, to) =>
                    {
                        run.gains.push(gain)
                    }
                    _ => runs.push(Run { from, to, gains: vec![gain] }),
                }
            }
        }
        runs.iter_mut().for_each(|run| run.gains.shrink_to_fit());
        Self { samples, fft: Fft2::new(small), runs }
    }

    fn respond(
        &self,
        spectrum: &[Complex],
        cell_rows: usize,
        out: &mut Vec<Complex>,
        scratch: &mut Scratch,
    ) {
        out.clear();
        out.resize(self.fft.shape().0 * self.fft.shape().1, Complex::ZERO);
        for run in &self.runs {
            let products = run.gains.iter().zip(&spectrum[run.from..]);
            for (sum, (gain, value)) in out[run.to..].iter_mut().zip(products) {
                *sum += gain * value;
            }
        }
        self.fft.inverse(out, cell_rows * self.samples, scratch);
    }

    fn pool(
        &self,
        response: &[Complex],
        out: &mut [f32],
        cols: usize,
        measure: impl Fn(f32) -> f32,
    ) {
        let (n, stride) = (self.samples, self.fft.shape().1);
        let mut sums = vec![0.0; cols * n];
        for (cells, lines) in out.chunks_exact_mut(cols).zip(response.chunks_exact(n * stride)) {
            sums.fill(0.0);
            for line in lines.chunks_exact(stride) {
                sums.iter_mut().zip(line).for_each(|(sum, z)| *sum += measure(z.norm_sqr()));
            }
            for (cell, sums) in cells.iter_mut().zip(sums.chunks_exact(n)) {
                *cell = sums.iter().sum::<f32>() / (n * n) as f32;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn samples_match_direct_convolution_with_a_gabor() {
        let (sigma, f) = (3.0_f32, (0.2_f32, -0.1_f32));
        let gain = |_, fx: f32, fy: f32| {
            (-0.5 * (TAU * sigma).powi(2) * ((fx - f.0).powi(2) + (fy - f.1).powi(2))).exp()
        };
        let image = white_noise((22, 30), &mut seeded(3, 0));
        let amplitude = |y: f32, x: f32| {
            let terms = image.indexed_iter().map(|((v, u), value)| {
                let (dx, dy) = (x - u as f32, y - v as f32);
                let envelope = (-(dx * dx + dy * dy) / (2.0 * sigma * sigma)).exp();
                value * envelope * Complex::cis(TAU * (f.0 * dx + f.1 * dy))
            });
            terms.sum::<Complex>().norm() / (TAU * sigma * sigma)
        };
        let samples = [1, 3, 4];
        let pooled = Bank::new(image.dim(), 4, 16, &samples, gain).pooled(&image, Pool::Amplitude);
        for ((filter, row, col), fast) in pooled.indexed_iter() {
            let n = samples[filter];
            let at =
                |cell: usize, k: usize| 4.0 * (cell as f32 + (k as f32 + 0.5) / n as f32) - 0.5;
            let sum: f32 = (0..n * n).map(|k| amplitude(at(row, k / n), at(col, k % n))).sum();
            assert!((fast - sum / (n * n) as f32).abs() < 1e-3);
        }
    }
}
