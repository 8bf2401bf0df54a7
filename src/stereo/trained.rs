//! The paper's measure of information: train a linear discriminant on sampled responses, stop
//! early, and test it on fresh ones (Greenwald & Knill 2009, section 3.3).

use super::covariance::Covariance;
use super::moments::RANK_TOLERANCE;
use super::population::{Population, add_noise};
use super::span::SPAN_DEG;
use crate::signal::lanes::{add_multiple, dot};
use crate::signal::random::{Random, normal, seeded, white_noise};
use crate::signal::solvers::cholesky::low_rank;
use crate::signal::threads::parallel;
use crate::signal::{flat, flat_mut};
use ndarray::Array2;

/// Samples are made and used in blocks of this many, which fit a processor's cache. Each has
/// random streams of its own, so the result does not depend on the threads.
const BLOCK: usize = 256;
/// Only noise-free training comes near this many steps.
const MAX_STEPS: usize = 300;

/// How a discriminant is trained.
#[derive(Debug, Clone, Copy)]
pub struct Training {
    /// The Fano factor.
    pub fano: f32,
    /// At each slant, in each of the training, stopping and test sets.
    pub samples: usize,
    /// The same seed gives the same textures, whatever the noise and the population.
    pub seed: u32,
    /// When it ends.
    pub stopping: Stopping,
}

/// Training ends "when performance on the stopping set no longer improved" (section 3.3).
#[derive(Debug, Clone, Copy)]
pub struct Stopping {
    /// The cost of one sample, given its read-out and its target.
    pub cost: fn(f32, f32) -> f32,
    /// How many steps in a row must fail to lower the total cost.
    pub patience: usize,
}

impl Stopping {
    /// Our interpretation: the first step that fails to lower Eq 3.4. The cost leaves out the error
    /// of zero weights, so that small gains are not rounded away.
    pub const SQUARED_ERROR: Self =
        Self { cost: |value, target| value * (value - 2.0 * target), patience: 1 };
}

/// Draws a band's subunit responses to random textures, straight from their distribution.
pub struct Sampler(Array2<f32>);

impl Sampler {
    /// A sampler with a given covariance.
    pub fn new(Covariance(covariance): &Covariance) -> Self {
        Self(low_rank(covariance.nrows(), &|i, j| covariance[[i, j]].into(), RANK_TOLERANCE / 10.0))
    }

    /// A row for each subunit and a column for each texture.
    pub fn draw(&self, count: usize, random: &mut Random) -> Array2<f32> {
        let mut responses = Array2::zeros((self.0.ncols(), count));
        let causes = white_noise((self.0.nrows(), count), random);
        ndarray::linalg::general_mat_mul(1.0, &self.0.t(), &causes, 0.0, &mut responses);
        responses
    }
}

#[derive(Clone, Copy)]
enum Set {
    Train,
    Stop,
    Test,
}

/// Responses to textures at one slant: a row for each unit.
struct Block {
    energies: Array2<f32>,
    /// T of Eq 3.4: −1 at the lower slant, +1 at the higher.
    target: f32,
}

impl Block {
    /// w · A for each sample.
    fn project(&self, weights: &[f32]) -> Vec<f32> {
        let mut out = vec![0.0; self.energies.ncols()];
        for (row, weight) in flat(&self.energies).chunks_exact(out.len()).zip(weights) {
            out.iter_mut().zip(row).for_each(|(sum, energy)| *sum += weight * energy);
        }
        out
    }

    /// Σ value · A over the samples.
    fn gather(&self, values: &[f32]) -> Vec<f32> {
        flat(&self.energies).chunks_exact(values.len()).map(|row| dot(row, values)).collect()
    }

    fn constant(&self, value: f32) -> Vec<f32> {
        vec![value; self.energies.ncols()]
    }
}

impl Training {
    /// Eq 3.3, in 1/degree², for a discriminant trained between the lower and the higher slant.
    pub fn information(&self, population: &Population, slants: &[Sampler; 2]) -> f64 {
        let noisy = |mut block: Block, noise: &mut Random| {
            add_noise(flat_mut(&mut block.energies), self.fano, noise);
            block
        };
        let [mut train, mut stop] =
            [Set::Train, Set::Stop].map(|set| self.map_blocks(set, population, slants, noisy));
        let sums = total(&train, &|block| block.gather(&block.constant(1.0)));
        for set in [&mut train, &mut stop] {
            parallel::each(
                set.iter_mut(),
                || (),
                |(), block| {
                    let count = block.energies.ncols();
                    for (row, sum) in
                        flat_mut(&mut block.energies).chunks_exact_mut(count).zip(&sums)
                    {
                        let mean = sum / (2 * self.samples) as f32;
                        row.iter_mut().for_each(|energy| *energy -= mean);
                    }
                },
            );
        }
        let weights = self.descend(&train, &stop);
        drop((train, stop));

        // The units' noise is independent, so its projection is a single Gaussian.
        let squares: Vec<f32> = weights.iter().map(|w| self.fano * w * w).collect();
        let tested = self.map_blocks(Set::Test, population, slants, |block, noise| {
            let clean = block.project(&weights).into_iter().zip(block.project(&squares));
            clean
                .map(|(value, variance)| value + variance.sqrt() * normal(noise))
                .collect::<Vec<_>>()
        });
        let (low, high) = tested.split_at(tested.len() / 2);
        let ([low_mean, low_variance], [high_mean, high_variance]) = (spread(low), spread(high));
        let variance = (low_variance + high_variance) / 2.0;
        if variance > 0.0 {
            (high_mean - low_mean).powi(2) / (variance * SPAN_DEG.powi(2))
        } else {
            0.0
        }
    }

    /// Hands each noise-free block of a set to `finish`, the lower slant's first.
    fn map_blocks<T: Send + Sync>(
        &self,
        set: Set,
        population: &Population,
        slants: &[Sampler; 2],
        finish: impl Fn(Block, &mut Random) -> T + Sync,
    ) -> Vec<T> {
        let blocks = self.samples.div_ceil(BLOCK);
        let make = |number: usize| {
            let (slant, start) = (number / blocks, number % blocks * BLOCK);
            let stream = 2 * (3 * number as u32 + set as u32);
            let count = BLOCK.min(self.samples - start);
            let responses = slants[slant].draw(count, &mut seeded(self.seed, stream));
            let block =
                Block { energies: population.energies(&responses), target: [-1.0, 1.0][slant] };
            finish(block, &mut seeded(self.seed, stream + 1))
        };
        parallel::map(2 * blocks, &make)
    }

    /// Minimises Eq 3.4 on `train` by conjugate gradients from zero, and returns the weights that
    /// did best on `stop`.
    fn descend(&self, train: &[Block], stop: &[Block]) -> Vec<f32> {
        let mut descent = total(train, &|block| block.gather(&block.constant(block.target)));
        let (mut direction, mut weights) = (descent.clone(), vec![0.0; descent.len()]);
        let (mut best, mut least_error, mut failures) = (weights.clone(), f32::INFINITY, 0);
        for _ in 0..MAX_STEPS {
            let bend = total(train, &|block| block.gather(&block.project(&direction)));
            let (steepness, curvature) = (dot(&descent, &descent), dot(&direction, &bend));
            if curvature <= 0.0 {
                break;
            }
            let step = steepness / curvature;
            add_multiple(&mut weights, step, &direction);
            add_multiple(&mut descent, -step, &bend);
            let carry = dot(&descent, &descent) / steepness;
            direction.iter_mut().zip(&descent).for_each(|(d, g)| *d = g + carry * *d);

            let cost = |block: &Block| {
                let values = block.project(&weights).into_iter();
                vec![values.map(|value| (self.stopping.cost)(value, block.target)).sum()]
            };
            let error = total(stop, &cost)[0];
            if error < least_error {
                (best, least_error, failures) = (weights.clone(), error, 0);
            } else {
                failures += 1;
                if failures == self.stopping.patience {
                    break;
                }
            }
        }
        best
    }
}

/// Adds up a vector from each block, in order and in double precision.
fn total(blocks: &[Block], of: &(dyn Fn(&Block) -> Vec<f32> + Sync)) -> Vec<f32> {
    let parts = parallel::map(blocks.len(), &|at| of(&blocks[at]));
    let sum = |i: usize| parts.iter().map(|part| f64::from(part[i])).sum::<f64>() as f32;
    (0..parts[0].len()).map(sum).collect()
}

/// The mean and the variance.
fn spread(blocks: &[Vec<f32>]) -> [f64; 2] {
    let values = || blocks.iter().flatten().map(|&value| f64::from(value));
    let count = values().count() as f64;
    let mean = values().sum::<f64>() / count;
    [mean, values().map(|value| (value - mean).powi(2)).sum::<f64>() / count]
}
