//! The three stages that every module shares: filter, modulating feedback, normalisation.
//!
//! Gomez & Neumann 2016, Eq 1-3, as reconstructed:
//!
//! ```text
//! D = f(F)·(1 + net)                       the filter's output, raised by feedback (Eq 3)
//! r = max(D − ξq, 0) / (α + γD + q)        the response (Eq 1)
//! q = mean(r) + ε·surround(max(r))         the pool, over features and over space (Eq 2)
//! ```

use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::lanes::{load, store};
use crate::signal::{Stack, flat, flat_mut, parallel};
use wide::f32x4;

/// The width of the spatial pool, in cells.
const POOL_SIGMA: f32 = 3.0;
/// Newton steps toward the steady state.
const STEPS: usize = 3;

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

impl Stage {
    /// Turns a filter's output, which is never negative, into the steady-state response.
    pub fn respond(&self, mut activity: Stack, feedback: &[Feedback], grid: &Grid) -> Stack {
        self.modulate(&mut activity, feedback);
        let pool = self.pool(&activity, grid);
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
    fn modulate(&self, activity: &mut Stack, feedback: &[Feedback]) {
        let cells = activity.dim().1 * activity.dim().2;
        parallel::chunks(flat_mut(activity), cells, &|index, channel| {
            if let Transfer::Root = self.transfer {
                channel.iter_mut().for_each(|value| *value = value.sqrt());
            }
            let mut gain = vec![1.0; cells];
            for &(strength, source) in feedback {
                let matching = &flat(source)[index % source.dim().0 * cells..];
                gain.iter_mut().zip(matching).for_each(|(gain, r)| *gain += strength * r);
            }
            channel.iter_mut().zip(&gain).for_each(|(value, gain)| *value *= gain);
        });
    }

    /// Eq 2. The pool depends on the responses that it inhibits, so it is solved for, starting
    /// from the exact solution for a cell whose channels are all driven alike.
    fn pool(&self, drive: &Stack, grid: &Grid) -> Plane {
        let (channels, surround) = (drive.dim().0 as f32, grid.smoother(POOL_SIGMA));
        let (mut pool, mut strongest) = (Plane::zeros(grid.shape()), Plane::zeros(grid.shape()));
        for channel in drive.outer_iter() {
            pool.scaled_add(1.0 / channels, &channel);
            strongest.zip_mut_with(&channel, |most, &d| *most = if d > *most { d } else { *most });
        }
        pool.mapv_inplace(|mean| {
            let half = (self.alpha + self.gamma * mean + self.xi) / 2.0;
            mean / (half + (half * half + mean).sqrt())
        });
        // Whole groups of four cells, leaving at least one for the last part.
        let whole = |part: &usize| !(1..4).contains(&(pool.len() % part));
        let part = (256..).step_by(4).find(whole).unwrap_or(pool.len());
        for _ in 0..STEPS {
            let mut peak = strongest.clone();
            peak.zip_mut_with(&pool, |peak, &q| *peak = self.epsilon * self.response(*peak, q));
            let surround = surround(&peak);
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
