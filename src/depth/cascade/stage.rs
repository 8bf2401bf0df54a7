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
use crate::depth::grid::Grid;
use crate::signal::lanes::{load, store};
use crate::signal::{Shape, Stack, flat, flat_mut, parallel};
use ndarray::ArrayRef2;
use wide::f32x4;

/// The width of the spatial pool, in cells.
const POOL_SIGMA: f32 = 3.0;
/// Newton steps toward the steady state.
const STEPS: usize = 3;
/// About how many cells a thread takes at once.
const PART: usize = 256;

/// The non-linearity f of Eq 1.
#[derive(Debug, Clone, Copy)]
pub enum Transfer {
    Linear,
    Root,
}

/// The constants of Eq 1-2 for one module.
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

type Smoother = Box<dyn Fn(&ArrayRef2<f32>) -> Plane + Sync>;

/// A module's cells: how many channels, on which grid, and Eq 2's surround over that grid.
pub struct Layer {
    channels: usize,
    shape: Shape,
    surround: Smoother,
}

impl Layer {
    pub fn new(channels: usize, grid: &Grid) -> Self {
        Self { channels, shape: grid.shape(), surround: Box::new(grid.smoother(POOL_SIGMA)) }
    }
}

impl Stage {
    /// Turns a filter's output into the steady-state response.
    pub fn respond(&self, filter: Filter, feedback: &[Feedback], layer: &Layer) -> Stack {
        let drive = |channel| self.modulate(filter(channel), channel, feedback);
        let mut activity = channels(layer.channels, layer.shape, &drive);
        let pool = self.pool(&activity, layer);
        parallel::chunks(flat_mut(&mut activity), pool.len(), &|_, channel| {
            let stage = *self;
            for (value, &q) in channel.iter_mut().zip(flat(&pool)) {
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

    /// Eq 2. The pool depends on the responses that it inhibits, so it is solved for, starting
    /// from the exact solution for a cell whose channels are all driven alike.
    fn pool(&self, drive: &Stack, layer: &Layer) -> Plane {
        let [mut pool, mut strongest] = [layer.shape; 2].map(Plane::zeros);
        // Whole groups of four cells, leaving at least one for the last part.
        let (cells, share) = (pool.len(), 1.0 / layer.channels as f32);
        let part =
            (PART..).step_by(4).find(|part| !(1..4).contains(&(cells % part))).unwrap_or(cells);
        let parts =
            flat_mut(&mut pool).chunks_mut(part).zip(flat_mut(&mut strongest).chunks_mut(part));
        parallel::each(
            parts.enumerate(),
            || *self,
            |stage, (index, (pool, strongest))| {
                for channel in flat(drive).chunks_exact(cells) {
                    for ((mean, most), &d) in
                        pool.iter_mut().zip(&mut *strongest).zip(&channel[index * part..])
                    {
                        (*mean, *most) = (*mean + share * d, if d > *most { d } else { *most });
                    }
                }
                for mean in pool {
                    let half = (stage.alpha + stage.gamma * *mean + stage.xi) / 2.0;
                    *mean /= half + (half * half + *mean).sqrt();
                }
            },
        );
        for _ in 0..STEPS {
            let mut peak = strongest.clone();
            peak.zip_mut_with(&pool, |peak, &q| *peak = self.epsilon * self.response(*peak, q));
            let surround = (layer.surround)(&peak);
            parallel::chunks(flat_mut(&mut pool), part, &|index, pool| {
                self.newton_step(flat(drive), flat(&surround), index * part, pool);
            });
        }
        pool
    }

    /// Steps the pool of the cells from `first` on. The last four overlap those before them, and
    /// so may take a second step.
    fn newton_step(&self, drive: &[f32], surround: &[f32], first: usize, pool: &mut [f32]) {
        let (cells, len) = (surround.len(), pool.len());
        let share = cells as f32 / drive.len() as f32;
        for at in (0..len).step_by(4).map(|at| at.min(len - 4)) {
            let q = load(pool, at);
            let (floor, threshold) = (q + self.alpha, q * self.xi);
            let (mut sum, mut slope) = (f32x4::ZERO, f32x4::ZERO);
            for channel in drive.chunks_exact(cells) {
                let d = load(channel, first + at);
                let gain = d.simd_gt(threshold) & (1.0 / (floor + d * self.gamma));
                let r = (d - threshold) * gain;
                (sum, slope) = (sum + r, slope + (r + self.xi) * gain);
            }
            let shortfall = sum * share + load(surround, first + at) - q;
            store(pool, at, (q + shortfall / (1.0 + slope * share)).fast_max(f32x4::ZERO));
        }
    }
}

/// The paper's rect(x). Unlike `f32::max`, this is one instruction in WebAssembly.
#[inline(always)]
pub fn positive(value: f32) -> f32 {
    if 0.0 < value { value } else { 0.0 }
}
