//! The likeliest surfaces of a family, by Gauss-Newton, and their evidence, by Laplace's method.

use super::cells::Cells;
use super::families::Family;
use super::likelihood::Likelihood;
use crate::signal::flat;
use crate::signal::random::{normal, seeded};
use crate::signal::solvers::cholesky::Cholesky;
use crate::signal::solvers::product::product;
use crate::signal::threads::parallel;
use ndarray::{Array1, Array2, ArrayRef2, Axis, s};

// Set on our renderings, with photographs in view.

/// A search stops after this many steps, or once a step gains less than this many nats.
const STEPS: usize = 6;
const TOLERANCE: f32 = 0.2;
/// It is dropped if it is this many nats behind the best, or twice that after the first step, or
/// if it is within this squared distance of a better one, in standard errors.
const PRUNING_NATS: f32 = 8.0;
const DUPLICATE_DISTANCE: f32 = 9.0;
/// The step of the finite differences, in units of the prior's spread.
const DIFFERENCE_STEP: f32 = 0.01;
/// Real textures break the model in ways that the noise does not cover, so the uncertainty of a
/// surface is taken from this many times less information than the likelihood claims.
const VARIANCE_INFLATION: f32 = 2.0;
/// The samples of the posterior round a peak, from which its shape's certainty is found.
const DRAWS: usize = 24;

/// One peak of the posterior.
pub struct Peak {
    /// The logarithm of its mass, against that of a level surface.
    pub evidence: f32,
    pub focal: f32,
    /// The amount of each of the family's terms.
    pub amounts: Array1<f32>,
    /// The mean, over the surfaces near the peak, of their depths in the cells, each scaled to
    /// unit variance. The more they disagree, the shorter it is.
    pub shape: Array1<f32>,
    /// The mean square of its residuals, which is about 1 for an even texture.
    pub misfit: f32,
}

/// A point on the way to a peak, in units of the prior's spread about its mean.
#[derive(Clone)]
struct Search {
    at: Array1<f32>,
    /// Minus the log posterior.
    cost: f32,
    residuals: Array1<f32>,
    weights: Array1<f32>,
    /// What the measurements told about each pair of unknowns, at the last step.
    information: Array2<f32>,
    converged: bool,
}

/// The peaks that the family's starts lead to, highest first.
pub fn peaks(family: &Family, likelihood: &Likelihood, cells: &Cells) -> Vec<Peak> {
    let start = |at: &Array1<f32>| Search::at(at.clone(), family, likelihood);
    let mut searches: Vec<Search> = family.starts.iter().map(start).collect();
    for step in 0..STEPS {
        let mut moved =
            parallel::map(searches.len(), &|index| searches[index].step(family, likelihood));
        moved.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let cutoff = moved[0].cost + PRUNING_NATS * (1.0 + 1.0 / (1 + step * step) as f32);
        searches.clear();
        for search in moved {
            if search.cost < cutoff && !searches.iter().any(|better| better.is_near(&search)) {
                searches.push(search);
            }
        }
    }
    let level = likelihood.level();
    let peak = |Search { at, cost, information, residuals, .. }: &Search| {
        let unit = Array2::<f32>::eye(at.len());
        let curvature = information + &unit;
        let (scatter, mut random) =
            (Cholesky::new(information / VARIANCE_INFLATION + unit)?, seeded(0, 0));
        let mut draws = Array2::zeros((DRAWS, at.len()));
        for mut pair in draws.axis_chunks_iter_mut(Axis(0), 2) {
            let off =
                Array1::from(scatter.correlate(at.iter().map(|_| normal(&mut random)).collect()));
            pair.row_mut(0).assign(&(at + &off));
            pair.row_mut(1).assign(&(at - &off));
        }
        let (amounts, focals) = unpack(family, &draws);
        let mut shape = Array1::zeros(cells.len());
        for (h, focal) in
            amounts.dot(&family.terms.slice(s![.., ..cells.len()])).outer_iter().zip(focals)
        {
            shape += &(standardised(
                h.mapv(|h| family.geometry.depth(h, Default::default(), focal)),
                cells,
            ) / DRAWS as f32);
        }
        let (amounts, focals) = unpack(family, &at.view().insert_axis(Axis(0)));
        let evidence = level - cost - Cholesky::new(curvature)?.log_determinant() / 2.0;
        evidence.is_finite().then(|| Peak {
            evidence,
            focal: focals[0],
            amounts: amounts.row(0).to_owned(),
            shape,
            misfit: residuals.dot(residuals) / residuals.len() as f32,
        })
    };
    searches.iter().filter_map(peak).collect()
}

/// Values for the cells, shifted to a mean of 0 and scaled to a variance of 1.
pub fn standardised(mut values: Array1<f32>, cells: &Cells) -> Array1<f32> {
    values -= cells.mean(&values);
    let deviation = cells.mean(&values.pow2()).sqrt();
    values / (deviation + 1e-12)
}

/// The amounts of the terms, and the focal length, for each row of points.
fn unpack(family: &Family, points: &ArrayRef2<f32>) -> (Array2<f32>, Vec<f32>) {
    let values = points.to_owned() * &family.spread + &family.mean;
    let focals = values.column(0).mapv(|log| log.clamp(-2.0, 8.0).exp());
    let mut amounts = values.slice(s![.., 1..]).to_owned();
    if family.per_focal {
        amounts *= &(&focals / family.mean[0].exp()).insert_axis(Axis(1));
    }
    (amounts, focals.to_vec())
}

fn residuals(family: &Family, likelihood: &Likelihood, points: &ArrayRef2<f32>) -> Array2<f32> {
    let (amounts, focals) = unpack(family, points);
    likelihood.residuals(&product(&amounts, &family.terms), &focals, family.geometry)
}

impl Search {
    fn at(at: Array1<f32>, family: &Family, likelihood: &Likelihood) -> Self {
        let residuals =
            residuals(family, likelihood, &at.view().insert_axis(Axis(0))).remove_axis(Axis(0));
        let (cost, weights) = likelihood.cost(&residuals);
        let information = Array2::zeros((at.len(), at.len()));
        Self {
            cost: cost + at.dot(&at) / 2.0,
            at,
            residuals,
            weights,
            information,
            converged: false,
        }
    }

    /// One step of Gauss-Newton, as long as lowers the cost most.
    fn step(&self, family: &Family, likelihood: &Likelihood) -> Self {
        if self.converged {
            return self.clone();
        }
        let unit = Array2::<f32>::eye(self.at.len());
        let jacobian = (residuals(family, likelihood, &(&unit * DIFFERENCE_STEP + &self.at))
            - &self.residuals)
            / DIFFERENCE_STEP;
        let weighted = &jacobian * &self.weights;
        let information = product(&weighted, &jacobian.t());
        let mut best = self.clone();
        if let Some(curvature) = Cholesky::new(&information + &unit) {
            let step =
                Array1::from(curvature.solve(flat(&(weighted.dot(&self.residuals) + &self.at))));
            for length in [1.5, 1.0, 0.5, 0.2] {
                let trial = Self::at(&self.at - &step * length, family, likelihood);
                if trial.cost < best.cost {
                    best = trial;
                } else if best.cost < self.cost {
                    break;
                }
            }
        }
        Self { converged: self.cost - best.cost < TOLERANCE, information, ..best }
    }

    fn is_near(&self, other: &Self) -> bool {
        let apart = &other.at - &self.at;
        apart.dot(&(self.information.dot(&apart) + &apart)) < DUPLICATE_DISTANCE
    }
}
