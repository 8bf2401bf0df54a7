//! Banks of complex band-pass filters whose energy is wanted only once per cell.
//!
//! Folding a filtered spectrum onto a smaller grid and inverting that gives exact samples of the
//! response at wider spacing. So each inverse transform is only as large as its band needs.

use super::fft::{
    Columns, Complex, Fft2, Gains, Quad, Sample, Scratch, fast_len, frequency, lanes,
};
use crate::signal::filters::resample::cells_covering;
use crate::signal::lanes::{gaussians, store};
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack, flat_mut};
use ndarray::ArrayRef2;
use std::f32::consts::TAU;
use wide::f32x4;

/// Gains below this are dropped: half a grey level of 255, for a filter that peaks near 1.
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

/// `(filter, fxs, fy, gains)` writes a filter's gain at each of `fxs`.
type GainRow<'a> = &'a (dyn Fn(usize, &[f32], f32, &mut [f32]) + Sync);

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
        Self::plan(shape, cell, margin, bands, &|filter, fxs, fy, gains| {
            gains.iter_mut().zip(fxs).for_each(|(out, &fx)| *out = gain(filter, fx, fy));
        })
    }

    /// As [`new`](Self::new) with no margin, for Gabor filters: each gain is exp(−d²/2), where d² is
    /// `squared_distance(filter)(fx, fy)`, and is 0 from a d² of `cut` on.
    pub fn of_gabors<Distance: Fn(f32, f32) -> f32>(
        shape: Shape,
        cell: usize,
        bands: &[Band],
        cut: f32,
        squared_distance: impl Fn(usize) -> Distance + Sync,
    ) -> Self {
        Self::plan(shape, cell, 0, bands, &|filter, fxs, fy, gains| {
            let squared_distance = squared_distance(filter);
            gains.iter_mut().zip(fxs).for_each(|(out, &fx)| *out = squared_distance(fx, fy));
            gaussians(gains, cut);
        })
    }

    fn plan(shape: Shape, cell: usize, margin: usize, bands: &[Band], row: GainRow) -> Self {
        let grid = |side: usize| fast_len((side + margin).div_ceil(cell));
        let grid = (grid(shape.0), grid(shape.1));
        let filters =
            parallel::map(bands.len(), &|index| Filter::new(grid, cell, bands[index], index, row));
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
    fn new(grid: Shape, cell: usize, band: Band, index: usize, gain_row: GainRow) -> Self {
        let Band { samples, centre, reach } = band;
        let (shape, small) = ((grid.0 * cell, grid.1 * cell), (grid.0 * samples, grid.1 * samples));
        // The shift that centres the samples in their cell.
        let shift = (cell as f32 / samples as f32 - 1.0) / 2.0;
        let turn = |f: f32, len: usize| Complex::cis(TAU * shift * f) / len as f32;
        let passed = |len: usize, centre: f32| -> Vec<usize> {
            (0..len).filter(|&bin| (frequency(bin, len) - centre).abs() <= reach).collect()
        };
        let (rows, columns) = (passed(shape.0, centre.1), passed(shape.1, centre.0));
        let fxs: Vec<f32> = columns.iter().map(|&u| frequency(u, shape.1)).collect();
        let across: Vec<Complex> = fxs.iter().map(|&fx| turn(fx, shape.1)).collect();
        let mut four_rows = [(); 4].map(|()| vec![0.0; columns.len()]);
        let gains = Gains::folded_by_fours(shape, [&rows, &columns], small, &mut |rows, line| {
            let mut down = [Complex::ZERO; 4];
            for &v in rows {
                let fy = frequency(v, shape.0);
                gain_row(index, &fxs, fy, &mut four_rows[v % 4]);
                down[v % 4] = turn(fy, shape.0);
            }
            let (down, [a, b, c, d]) = (lanes(down), &four_rows);
            for (x, (sample, across)) in line.iter_mut().zip(&across).enumerate() {
                let gain = f32x4::from([a[x], b[x], c[x], d[x]]);
                let gain = gain & gain.abs().simd_ge(NEGLIGIBLE);
                *sample = Sample::new(Quad(gain * across.re), Quad(gain * across.im)) * down;
            }
        });
        Self { samples, fft: Fft2::new(small), gains }
    }

    /// Averages a response over the cells of `out`, whose rows have `cols` of them.
    fn pool(&self, response: Columns, pool: Pool, out: &mut [f32], cols: usize) {
        // The loops are short, and several times faster when the compiler knows their length.
        match self.samples {
            1 => pool_squares(1, response, pool, out, cols),
            2 => pool_squares(2, response, pool, out, cols),
            side => pool_squares(side, response, pool, out, cols),
        }
    }
}

/// Averages each square of `side` × `side` samples.
#[inline(always)]
fn pool_squares(side: usize, mut response: Columns, pool: Pool, out: &mut [f32], cols: usize) {
    let (rows, width) = (out.len() / cols, (cols * side).next_multiple_of(4));
    let mut sums = vec![0.0; rows * width];
    for x in (0..width).step_by(4) {
        for (y, samples) in response.from(x)[..rows * side].chunks_exact(side).enumerate() {
            let mut sum = f32x4::ZERO;
            for Sample { re: Quad(re), im: Quad(im) } in samples {
                let power = *re * *re + *im * *im;
                sum += if pool == Pool::Amplitude { power.sqrt() } else { power };
            }
            store(&mut sums, y * width + x, sum / (side * side) as f32);
        }
    }
    for (cells, sums) in out.chunks_exact_mut(cols).zip(sums.chunks_exact(width)) {
        let squares = sums.chunks_exact(side);
        cells.iter_mut().zip(squares).for_each(|(cell, sums)| *cell = sums.iter().sum());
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
        let bands = [1, 2, 3, 4].map(|samples| Band { samples, centre: f, reach: 0.2 });
        let pooled = Bank::new(image.dim(), 4, 16, &bands, gain).pooled(&image, Pool::Amplitude);
        for ((filter, row, col), fast) in pooled.indexed_iter() {
            let n = bands[filter].samples;
            let at =
                |cell: usize, k: usize| 4.0 * (cell as f32 + (k as f32 + 0.5) / n as f32) - 0.5;
            let sum: f32 = (0..n * n).map(|k| amplitude(at(row, k / n), at(col, k % n))).sum();
            assert!((fast - sum / (n * n) as f32).abs() < 1e-3);
        }

        let squared_distance =
            |fx: f32, fy: f32| (TAU * sigma).powi(2) * ((fx - f.0).powi(2) + (fy - f.1).powi(2));
        let gabors = Bank::of_gabors((38, 46), 4, &bands, 20.0, |_| squared_distance);
        let errors = gabors.pooled(&image, Pool::Amplitude) - pooled;
        assert!(errors.iter().all(|error| error.abs() < 1e-6));
    }
}
