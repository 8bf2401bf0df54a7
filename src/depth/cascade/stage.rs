//! The three stages that every module shares: filter, modulating feedback, normalisation.
//!
//! Gomez & Neumann 2016, Eq 1-3, as reconstructed:
//!
//! ```text
//! D = f(F)·(1 + net)                       the filter's output, raised by feedback (Eq 3)
//! r = max(D − ξq, 0) / (α + γD + q)        the response (Eq 1)
//! q = mean(r) + ε·surround(max(r))         the pool, over features and over space (Eq 2)
//! ```

use super::field::channels;
use crate::Plane;
use crate::depth::grid::{Grid, Smoother};
use crate::signal::lanes::{load_padded, store_clipped};
use crate::signal::threads::parallel;
use crate::signal::{Stack, flat, flat_mut};
use std::ops::Range;
use wide::f32x4;

/// The width of the spatial pool, in cells. Chosen on our scenes.
const POOL_SIGMA: f32 = 3.0;
/// About how many cells a thread takes at once.
const PART: usize = 128;

/// The non-linearity f of Eq 1.
#[derive(Debug, Clone, Copy)]
pub enum Transfer {
    Linear,
    Root,
}

/// The constants of Eq 1-2 for one module: α is the passive decay, γ sets the ceiling 1/γ of the
/// response, ξ is the subtractive share of the inhibition, and ε the weight of the surround.
#[derive(Debug, Clone, Copy)]
pub struct Stage {
    pub transfer: Transfer,
    pub alpha: f32,
    pub gamma: f32,
    pub xi: f32,
    pub epsilon: f32,
}

/// One term of Eq 3: a strength λ, and a higher module's activity. That is matched channel by
/// channel, or reaches every channel if it has only one.
pub type Feedback<'a> = (f32, &'a Stack);

/// A module's first stage: its filter's output in a channel, which is never negative.
pub type Filter<'a> = &'a (dyn Fn(usize) -> Plane + Sync);

/// A module's cells: how many channels, on which grid, and Eq 2's surround over that grid.
pub struct Layer {
    channels: usize,
    surround: Smoother,
}

impl Layer {
    pub fn new(channels: usize, grid: &Grid) -> Self {
        Self { channels, surround: Smoother::new(grid, POOL_SIGMA) }
    }
}

/// Eq 2 on a band of rows, which one thread takes.
struct Band {
    /// The index of its first cell.
    first: usize,
    /// In each cell, the pool q and the strongest drive of any channel.
    pool: Vec<f32>,
    strongest: Vec<f32>,
}

impl Stage {
    /// Turns a filter's output into the steady-state response.
    pub fn respond(&self, filter: Filter, feedback: &[Feedback], layer: &Layer) -> Stack {
        let drive = |channel| self.modulate(filter(channel), channel, feedback);
        let mut activity = channels(layer.channels, layer.surround.cover.dim(), &drive);
        let pool = self.pool(&activity, &layer.surround);
        parallel::chunks(flat_mut(&mut activity), pool.len(), &|_, channel| {
            let stage = *self;
            for (value, &q) in channel.iter_mut().zip(&pool) {
                *value = stage.response(*value, q);
            }
        });
        activity
    }

    /// Eq 1.
    fn response(&self, drive: f32, q: f32) -> f32 {
        positive(drive - self.xi * q) / (self.alpha + self.gamma * drive + q)
    }

    /// Eq 3. Feedback multiplies, so it can strengthen activity but never create it.
    fn modulate(&self, mut output: Plane, channel: usize, feedback: &[Feedback]) -> Plane {
        let values = flat_mut(&mut output);
        if let Transfer::Root = self.transfer {
            values.iter_mut().for_each(|value| *value = value.sqrt());
        }
        if !feedback.is_empty() {
            let mut gain = vec![1.0; values.len()];
            for &(strength, source) in feedback {
                let matching = &flat(source)[channel % source.dim().0 * values.len()..];
                gain.iter_mut().zip(matching).for_each(|(gain, r)| *gain += strength * r);
            }
            values.iter_mut().zip(&gain).for_each(|(value, gain)| *value *= gain);
        }
        output
    }

    /// Eq 2. The pool depends on the responses that it inhibits, so a first estimate is
    /// improved by one step of Newton's method.
    fn pool(&self, drive: &Stack, Smoother { cover, blur, coverage }: &Smoother) -> Vec<f32> {
        let (cells, cols) = (cover.len(), cover.ncols());
        let len = PART.div_ceil(cols) * cols;
        let mut bands = parallel::map(cells.div_ceil(len), &|index| {
            self.initial_pool(flat(drive), cells, index * len..cells.min((index + 1) * len))
        });
        let mut peaks = Plane::zeros(cover.dim());
        for (peaks, band) in flat_mut(&mut peaks).chunks_mut(len).zip(&bands) {
            let cells = band.strongest.iter().zip(&band.pool);
            let cells = cells.zip(&flat(cover)[band.first..]);
            for (peak, ((&strongest, &q), cover)) in peaks.iter_mut().zip(cells) {
                *peak = cover * (self.epsilon * self.response(strongest, q));
            }
        }
        parallel::each(bands.iter_mut(), Vec::new, |surround, band| {
            surround.resize(band.pool.len(), 0.0);
            blur.write_rows(&peaks, band.first / cols, surround);
            let coverage = &flat(coverage)[band.first..];
            surround.iter_mut().zip(coverage).for_each(|(sum, coverage)| *sum /= coverage);
            self.newton_step(flat(drive), cells, surround, band);
        });
        bands.iter().map(|band| &band.pool[..]).collect::<Vec<_>>().concat()
    }

    /// The exact pool of a cell whose channels are all driven alike. A channel has `cells` in all.
    fn initial_pool(&self, drive: &[f32], cells: usize, own: Range<usize>) -> Band {
        let (mut pool, mut strongest) = (vec![0.0; own.len()], vec![0.0; own.len()]);
        let share = cells as f32 / drive.len() as f32;
        for at in (0..own.len()).step_by(4) {
            let (mut sum, mut most) = (f32x4::ZERO, f32x4::ZERO);
            for channel in drive.chunks_exact(cells) {
                let d = load_padded(channel, own.start + at);
                (sum, most) = (sum + d, most.fast_max(d));
            }
            let mean = sum * share;
            let half = (self.alpha + self.gamma * mean + self.xi) * 0.5;
            store_clipped(&mut pool, at, mean / (half + (half * half + mean).sqrt()));
            store_clipped(&mut strongest, at, most);
        }
        Band { first: own.start, pool, strongest }
    }

    fn newton_step(self, drive: &[f32], cells: usize, surround: &[f32], band: &mut Band) {
        let (share, first) = (cells as f32 / drive.len() as f32, band.first);
        for at in (0..surround.len()).step_by(4) {
            let q = load_padded(&band.pool, at);
            let (floor, threshold) = (q + self.alpha, q * self.xi);
            let (mut sum, mut slope) = (f32x4::ZERO, f32x4::ZERO);
            for channel in drive.chunks_exact(cells) {
                let d = load_padded(channel, first + at);
                let gain = d.simd_gt(threshold) & (1.0 / (floor + d * self.gamma));
                let r = (d - threshold) * gain;
                (sum, slope) = (sum + r, slope + (r + self.xi) * gain);
            }
            let shortfall = sum * share + load_padded(surround, at) - q;
            let stepped = q + shortfall / (1.0 + slope * share);
            store_clipped(&mut band.pool, at, stepped.fast_max(f32x4::ZERO));
        }
    }
}

/// The paper's rect(x). Unlike `f32::max`, this is one instruction in WebAssembly.
#[inline(always)]
pub fn positive(value: f32) -> f32 {
    if 0.0 < value { value } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::super::field::mean_of_channels;
    use super::super::{energy, grouping, sketch};
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use ndarray::Axis;

    #[test]
    fn each_module_reaches_the_steady_state_of_its_equations() {
        let grid = Grid::new(Plane::ones((12, 15)));
        let noise = |channel: usize| white_noise(grid.shape(), &mut seeded(1, channel as u32));
        let filter = |channel| noise(channel).mapv(|value| (0.8 * value).exp());
        for stage in [energy::STAGE, grouping::STAGE, sketch::STAGE] {
            let found = stage.respond(&filter, &[], &Layer::new(8, &grid));
            let strongest = found.fold_axis(Axis(0), 0.0, |most, r| r.max(*most));
            let pool =
                mean_of_channels(&found) + grid.smoother(POOL_SIGMA)(&strongest) * stage.epsilon;
            let drive = stage.modulate(filter(0), 0, &[]);
            for ((&drive, &q), found) in drive.iter().zip(&pool).zip(&found) {
                assert!((stage.response(drive, q) - found).abs() < 0.01, "{stage:?}");
            }
        }
    }
}
