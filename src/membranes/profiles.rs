//! Each system alone, along one line, beside the paper's analysis (Lee 1995, Eq 13 and Eq 18).

use super::boundary::Boundary;
use super::options::Priors;
use super::relaxation::Problem;
use crate::Plane;
use crate::signal::Stack;

/// The values of κ in Fig 5.
pub const FIG_5_KAPPAS: [f32; 4] = [1.0, 0.5, 0.1, 0.0001];
/// Fig 5 needs a finer lattice than the model's, with this many corners to a cell.
const FINENESS: usize = 10;

/// A response along a line, beside the paper's formula for it.
pub struct Profile {
    /// The distance from the stimulus, in cells.
    pub x: Vec<f32>,
    /// What the model gives.
    pub found: Vec<f32>,
    /// What the formula gives.
    pub predicted: Vec<f32>,
}

impl Profile {
    /// Puts `found`, whose middle sample is at x = 0, beside exp(−|x| / `length`).
    fn beside_exponential(found: Vec<f32>, spacing: f32, length: f32) -> Self {
        let place = |at: usize| (at as f32 - (found.len() / 2) as f32) * spacing;
        let x: Vec<f32> = (0..found.len()).map(place).collect();
        let predicted = x.iter().map(|x| (-x.abs() / length).exp()).collect();
        Self { x, found, predicted }
    }
}

/// The equilibrium of Eq 12 where f has a step at x = 0 and is flat elsewhere, beside Eq 13.
pub fn contraction(kappa: f32) -> Profile {
    let (half, fine_kappa) = (12 * FINENESS, kappa * FINENESS as f32);
    // Strong enough to hold l at 1 there, as Eq 13 assumes.
    let pull = Plane::from_shape_fn((2, 2 * half + 1), |(_, x)| 1e6 * f32::from(x == half));
    let mut boundary = Boundary::none((1, 2 * half));
    (0..100).for_each(|_| boundary.contract(&pull, 1.0, fine_kappa));
    let found = boundary.line().row(0).to_vec();
    Profile::beside_exponential(found, 1.0 / FINENESS as f32, 2.0 * kappa)
}

/// The response of f to a line of input at x = 0 that is too faint to tear it, beside Eq 18. Both
/// are in units of the formula's peak, 1 / 2λ.
pub fn spread(lambda: f32, channels: usize) -> Profile {
    let (half, height) = (100, 0.01);
    let g = Stack::from_shape_fn((channels, 8, 2 * half + 1), |(_, _, x)| {
        height * f32::from(x == half)
    });
    let priors = Priors { lambda, alpha: 1.0, gamma_scale: 2.0, gamma_orientation: 1.0 };
    let f = Problem { g: &g, edges: None, priors }.relax(None).f;
    let found = (0..=2 * half).map(|x| f[[0, 4, x]] * 2.0 * lambda / height).collect();
    Profile::beside_exponential(found, 1.0, lambda)
}
