//! The mean and covariance of the units' responses over all textures, without sampling. Ours.
//!
//! Write the subunits' responses as Σᵢ zᵢ fᵢ, with independent standard normal zᵢ, choosing the
//! components fᵢ so that the normalising pool is D = Σᵢ λᵢ zᵢ². A unit's response is then
//! zᵀQz / D. Since 1/D = ∫ e^(−tD) dt and 1/D² = ∫ t e^(−tD) dt, the Gaussian averages can be
//! taken under the integral. With gᵢ = 1 / (1 + 2tλᵢ) and P = Πᵢ √gᵢ,
//!
//! ```text
//! ⟨E⟩    = Σᵢ  mᵢ  Qᵢᵢ                         mᵢ  = ∫   P gᵢ    dt
//! ⟨E E′⟩ = Σᵢⱼ Mᵢⱼ (Qᵢᵢ Q′ⱼⱼ + 2 Qᵢⱼ Q′ᵢⱼ)     Mᵢⱼ = ∫ t P gᵢ gⱼ dt
//! ```
//!
//! M varies smoothly with λ, so a handful of terms hhᵀ rebuild it. For each term, the double sum
//! collapses to the numerator of Eq 3.1 applied along both sides of the matrix Σᵢ hᵢ fᵢ fᵢᵀ.

use super::covariance::Covariance;
use super::population::Population;
use crate::signal::lanes::{dot, weighted_sum};
use crate::signal::solvers::cholesky::low_rank;
use crate::signal::solvers::jacobi::orthogonalise;
use crate::signal::solvers::pair_sums::add_squared_pair_sums;
use crate::signal::solvers::product::product;
use crate::signal::{flat, flat_mut};
use ndarray::{Array2, ArrayView1};

/// Components are dropped once they explain less than this share of the largest variance.
pub const RANK_TOLERANCE: f64 = 1e-5;
/// The relative error allowed in M.
const TERM_TOLERANCE: f64 = 1e-6;
/// The trapezoid rule in ln t converges geometrically; these leave errors near 10⁻⁸.
const LOG_STEP: f64 = 0.5;
const LOG_START: f64 = -18.0;
const NODES: usize = 84;

/// The mean of each unit's noise-free response, and the covariances between units.
pub struct Moments {
    /// ⟨E⟩.
    pub mean: Vec<f32>,
    /// Only the upper triangle is filled.
    pub covariance: Array2<f32>,
}

impl Moments {
    /// The moments of a population whose subunits have a given covariance.
    pub fn new(population: &Population, subunits: &Covariance) -> Self {
        let components = Components::new(population, subunits);
        let (mean, terms) = (components.mean(), components.terms());
        let count = mean.len();

        // Σᵢⱼ Mᵢⱼ Qᵢᵢ Q′ⱼⱼ − ⟨E⟩⟨E′⟩, as a sum of outer products.
        let mut factors = flat(&product(&terms, &components.diagonals.t())).to_vec();
        factors.extend(&mean);
        let (mut covariance, mut taps) = (Array2::zeros((count, count)), Vec::new());
        for (unit, row) in flat_mut(&mut covariance).chunks_exact_mut(count).enumerate() {
            taps.clear();
            taps.extend((0..terms.nrows()).map(|k| (k * count + unit, factors[k * count + unit])));
            taps.push((terms.nrows() * count + unit, -mean[unit]));
            weighted_sum(&mut row[unit..], &factors, &taps);
        }

        // 2 Σᵢⱼ Mᵢⱼ Qᵢⱼ Q′ᵢⱼ.
        let mixed = |term: ArrayView1<f32>| {
            let weighted = &components.loadings * &term * std::f32::consts::SQRT_2;
            product(&components.loadings, &weighted.t())
        };
        let mixed: Vec<_> = terms.outer_iter().map(mixed).collect();
        add_squared_pair_sums(&mut covariance, &mixed, &population.units);
        Self { mean, covariance }
    }
}

/// The mean alone, which costs far less.
pub fn mean_energies(population: &Population, subunits: &Covariance) -> Vec<f32> {
    Components::new(population, subunits).mean()
}

struct Components {
    /// fᵢ in column i, with a row for each of the population's inputs.
    loadings: Array2<f32>,
    /// Qᵢᵢ in column i, with a row for each unit.
    diagonals: Array2<f32>,
    /// gᵢ at each node.
    shrinkage: Vec<[f64; NODES]>,
    /// t, and P dt, at each node.
    nodes: [(f64, f64); NODES],
}

impl Components {
    fn new(population: &Population, Covariance(subunits): &Covariance) -> Self {
        let inputs = &population.inputs;
        let pooled: f32 =
            inputs.iter().zip(&population.pool).map(|(&i, w)| w * subunits[[i, i]]).sum();
        let roots: Vec<f32> = population.pool.iter().map(|weight| weight.sqrt()).collect();
        let entry =
            |i: usize, j: usize| roots[i] * roots[j] * subunits[[inputs[i], inputs[j]]] / pooled;
        let mut rows = low_rank(inputs.len(), &|i, j| entry(i, j).into(), RANK_TOLERANCE);
        let lambdas = orthogonalise(&mut rows);
        let shape = (inputs.len(), lambdas.len());
        let loadings = Array2::from_shape_fn(shape, |(input, i)| rows[[i, input]] / roots[input]);

        let times: [f64; NODES] = std::array::from_fn(|n| (LOG_START + LOG_STEP * n as f64).exp());
        let shrink = |&lambda: &f32| times.map(|t| 1.0 / (1.0 + 2.0 * t * f64::from(lambda)));
        let shrinkage: Vec<_> = lambdas.iter().map(shrink).collect();
        let nodes = std::array::from_fn(|n| {
            let product = shrinkage.iter().fold(1.0, |product, g| (product * g[n]).max(1e-200));
            (times[n], product.sqrt() * times[n] * LOG_STEP)
        });
        Self { diagonals: population.numerators(&loadings), loadings, shrinkage, nodes }
    }

    fn mean(&self) -> Vec<f32> {
        let integral =
            |g: &[f64; NODES]| g.iter().zip(&self.nodes).map(|(g, (_, p))| g * p).sum::<f64>();
        let m: Vec<f32> = self.shrinkage.iter().map(|g| integral(g) as f32).collect();
        flat(&self.diagonals).chunks_exact(m.len()).map(|diagonal| dot(diagonal, &m)).collect()
    }

    /// The rows h with M ≈ Σ hhᵀ, equally good in relative terms for every component.
    fn terms(&self) -> Array2<f32> {
        let entry = |i: usize, j: usize| -> f64 {
            let pairs = self.shrinkage[i].iter().zip(&self.shrinkage[j]);
            pairs.zip(&self.nodes).map(|((g, h), (t, p))| t * p * g * h).sum()
        };
        let scales: Vec<f64> = (0..self.shrinkage.len()).map(|i| entry(i, i).sqrt()).collect();
        let relative = |i: usize, j: usize| entry(i, j) / (scales[i] * scales[j]);
        let mut terms = low_rank(scales.len(), &relative, TERM_TOLERANCE);
        terms.indexed_iter_mut().for_each(|((_, i), h)| *h *= scales[i] as f32);
        terms
    }
}
