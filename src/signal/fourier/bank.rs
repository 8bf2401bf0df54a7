//! Banks of complex band-pass filters whose energy is wanted only once per cell.
//!
//! Folding a filtered spectrum onto a smaller grid and inverting that gives exact samples of the
//! response at wider spacing. So each inverse transform is only as large as its band needs.

use super::fft::{Columns, Complex, Fft2, Gains, Scratch, fast_len, frequency};
use crate::signal::filters::resample::cells_covering;
use crate::signal::lanes::store;
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack, flat_mut};
use ndarray::ArrayRef2;
use std::f32::consts::TAU;
use wide::f32x4;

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

/// What a bank must know of one of its filters, beside its gain.
#[derive(Debug, Clone, Copy)]
pub struct Band {
    /// How many times along a cell's side its response is sampled: the side itself for every pixel.
    pub samples: usize,
    /// It passes nothing farther than `reach` from `centre`, `(fx, fy)`. In cycles per pixel.
    pub centre: (f32, f32),
    /// See `centre`.
    pub reach: f32,
}

struct Filter {
    samples: usize,
    fft: Fft2,
    gains: Gains,
}

/// A plan: filters prepared for images up to one shape, padded with zeros.
pub struct Bank {
    cell: usize,
    fft: Fft2,
    filters: Vec<Filter>,
}

impl Bank {
    /// Plans one filter for each band. `gain(filter, fx, fy)` is the transfer function, in cycles
    /// per pixel. The padding is at least `margin` pixels.
    pub fn new(
        shape: Shape,
        cell: usize,
        margin: usize,
        bands: &[Band],
        gain: impl Fn(usize, f32, f32) -> f32 + Sync,
    ) -> Self {
        let grid = |side: usize| fast_len((side + margin).div_ceil(cell));
        let grid = (grid(shape.0), grid(shape.1));
        let filters = parallel::map(bands.len(), &|index| {
            Filter::new(grid, cell, bands[index], |fx, fy| gain(index, fx, fy))
        });
        Self { cell, fft: Fft2::new((grid.0 * cell, grid.1 * cell)), filters }
    }

    /// The mean response of each filter in each cell. Remove the image's mean first.
    pub fn pooled(&self, image: &ArrayRef2<f32>, pool: Pool) -> Stack {
        let (spectrum, cells) =
            (self.fft.forward(image, None), cells_covering(image.dim(), self.cell));
        let mut out = Stack::zeros((self.filters.len(), cells.0, cells.1));
        let planes = flat_mut(&mut out).chunks_exact_mut(cells.0 * cells.1);
        parallel::each(planes.zip(&self.filters), Scratch::default, |scratch, (plane, filter)| {
            let response = filter.fft.inverse(&spectrum, &filter.gains, scratch);
            filter.pool(response, pool, plane, cells.1);
        });
        out
    }
}

impl Filter {
    fn new(grid: Shape, cell: usize, band: Band, gain: impl Fn(f32, f32) -> f32) -> Self {
        let Band { samples, centre, reach } = band;
        let (shape, small) = ((grid.0 * cell, grid.1 * cell), (grid.0 * samples, grid.1 * samples));
        // The shift that centres the samples in their cell.
        let shift = (cell as f32 / samples as f32 - 1.0) / 2.0;
        let [down, across] = [shape.0, shape.1].map(|len| {
            let frequencies = (0..len).map(|index| frequency(index, len));
            frequencies.map(|f| (f, Complex::cis(TAU * shift * f) / len as f32)).collect::<Vec<_>>()
        });
        let passed = |bins: &[(f32, Complex)], centre: f32| -> Vec<usize> {
            (0..bins.len()).filter(|&bin| (bins[bin].0 - centre).abs() <= reach).collect()
        };
        let (rows, columns) = (passed(&down, centre.1), passed(&across, centre.0));
        let gains = Gains::folded(shape, [&rows, &columns], small, &|v, u| {
            let ((fy, turn_y), (fx, turn_x)) = (down[v], across[u]);
            let gain = gain(fx, fy);
            if gain.abs() < NEGLIGIBLE { Complex::ZERO } else { gain * turn_x * turn_y }
        });
        Self { samples, fft: Fft2::new(small), gains }
    }

    /// Averages a response over the cells of `out`, whose rows have `cols` of them.
    fn pool(&self, mut response: Columns, pool: Pool, out: &mut [f32], cols: usize) {
        let (n, width) = (self.samples, (cols * self.samples).next_multiple_of(4));
        let mut sums = vec![0.0; out.len() / cols * width];
        for x in (0..width).step_by(4) {
            for (sums, samples) in sums.chunks_exact_mut(width).zip(response.from(x).chunks(n)) {
                let sum = samples.iter().fold(f32x4::ZERO, |sum, sample| match pool {
                    Pool::Amplitude => sum + sample.norm_sqr().0.sqrt(),
                    Pool::Power => sum + sample.norm_sqr().0,
                });
                store(sums, x, sum / (n * n) as f32);
            }
        }
        for (cells, sums) in out.chunks_exact_mut(cols).zip(sums.chunks_exact(width)) {
            cells.iter_mut().zip(sums.chunks(n)).for_each(|(cell, sums)| *cell = sums.iter().sum());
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
        let bands = [1, 3, 4].map(|samples| Band { samples, centre: f, reach: 0.2 });
        let pooled = Bank::new(image.dim(), 4, 16, &bands, gain).pooled(&image, Pool::Amplitude);
        for ((filter, row, col), fast) in pooled.indexed_iter() {
            let n = bands[filter].samples;
            let at =
                |cell: usize, k: usize| 4.0 * (cell as f32 + (k as f32 + 0.5) / n as f32) - 0.5;
            let sum: f32 = (0..n * n).map(|k| amplitude(at(row, k / n), at(col, k % n))).sum();
            assert!((fast - sum / (n * n) as f32).abs() < 1e-3);
        }
    }
}
