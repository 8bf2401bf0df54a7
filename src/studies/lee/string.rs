//! Eq 1 and Eq 7 on one row of cells, where the likelihood and the prior can be seen apart.

use super::case::mean;
use crate::Result;
use crate::membranes::continuation::schedule;
use crate::membranes::relaxation::Problem;
use crate::membranes::{Continuation, Priors};
use crate::parameters::{Options, about};
use crate::signal::random::{normal, seeded};
use crate::signal::{Stack, flat};

const CELLS: usize = 60;
/// The two surfaces' true values.
const LEVELS: [f32; 2] = [0.35, 0.65];

crate::parameters! {
    /// Options of one membrane along one row of cells.
    pub struct ProfileOptions {
        /// How strongly the prior expects a surface to be smooth.
        lambda: f32 = 6.0 =>
            about("Stiffness").symbol("λ").unit("cells").log_range(1.0, 12.0).source("Lee 1995, Fig 8"),
        /// How strongly the prior expects boundaries to be few.
        alpha: f32 = 0.1 => about("Cost of a boundary").symbol("α").log_range(0.0005, 1.0),
        /// The standard deviation of the measurements about each surface's true value.
        noise: f32 = 0.07 => about("Noise").range(0.0, 0.2),
        /// Each seed gives other noise.
        seed: u32 = 1 => about("Seed"),
    }
}

/// A guess at the surfaces, with the terms of Eq 7: each is minus a log probability.
pub struct Hypothesis {
    /// The value in each cell.
    pub f: Vec<f32>,
    /// The cells that are torn from the one before.
    pub tears: Vec<usize>,
    /// Σ (f − g)², from the likelihood.
    pub misfit: f32,
    /// Σ λ² (Δf)² within surfaces, from the prior.
    pub roughness: f32,
    /// α for each tear, from the prior.
    pub tearing: f32,
}

/// Noisy measurements of two surfaces, and three guesses at them.
pub struct Inference {
    /// The measurements g.
    pub data: Vec<f32>,
    /// What the likelihood alone prefers, what the prior alone does, and what the model finds.
    pub hypotheses: [Hypothesis; 3],
}

/// Measures two surfaces and infers them.
pub fn infer(options: &ProfileOptions) -> Result<Inference> {
    options.validate()?;
    let ProfileOptions { lambda, alpha, noise, seed } = *options;
    let mut random = seeded(seed, 0);
    let g = Stack::from_shape_fn((1, 1, CELLS), |(_, _, x)| {
        LEVELS[2 * x / CELLS] + noise * normal(&mut random)
    });
    let priors = Priors { lambda, alpha, gamma_scale: 0.0, gamma_orientation: 0.0 };
    // A row is cheap, so each stage can reach its equilibrium.
    let kappas = schedule().map(|kappa| [kappa; 20]);
    let problem = Problem { g: &g, edges: None, priors };
    let relaxed = problem.descend(Continuation::Graduated, kappas.as_flattened(), None).f;
    let data = flat(&g).to_vec();
    let weigh = |f: Vec<f32>| {
        let (mut tears, mut roughness) = (Vec::new(), 0.0);
        for at in 1..CELLS {
            match (lambda * (f[at] - f[at - 1])).powi(2) {
                pull if pull > alpha => tears.push(at),
                pull => roughness += pull,
            }
        }
        let misfit = f.iter().zip(&data).map(|(f, g)| (f - g).powi(2)).sum();
        Hypothesis { tearing: alpha * tears.len() as f32, f, tears, misfit, roughness }
    };
    let hypotheses = [data.clone(), vec![mean(&data); CELLS], flat(&relaxed).to_vec()].map(weigh);
    Ok(Inference { data, hypotheses })
}
