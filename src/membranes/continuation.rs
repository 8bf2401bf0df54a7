//! The paper's three ways of deforming an easy energy into Eq 7 as κ falls.
//!
//! All share the surface system. Eq 12 couples each boundary cell to its neighbours; in the other
//! two, a cell answers only to its strain, λ²‖∇f‖² / α, and Eq 7 breaks where that exceeds 1.

/// Values of κ, as in the paper's "about 10 stages".
pub const STAGES: usize = 10;
/// Turns that each system takes in a stage.
pub const TURNS: usize = 2;
/// A break one cell wide costs α/4κ, so on a lattice κ must stop here, where that is α.
pub const LAST_KAPPA: f32 = 0.25;

/// κ at a stage, falling geometrically from 1.
pub fn kappa(stage: usize) -> f32 {
    LAST_KAPPA.powf(stage as f32 / (STAGES - 1) as f32)
}

/// κ at each turn of the relaxation.
pub fn schedule() -> [f32; STAGES * TURNS] {
    std::array::from_fn(|turn| kappa(turn / TURNS))
}

crate::choices! {
    /// How the boundary signal sharpens.
    pub enum Continuation {
        Contraction = "contraction": "Contraction in space",
        Graduated = "graduated": "Graduated non-convexity",
        Sigmoid = "sigmoid": "A steepening sigmoid",
    }
}

/// Where the softness ends. Fitted to our mosaics: going on to 0 would close the faint borders again.
const LAST_SOFTNESS: f32 = 0.01;
/// The first width of Eq 19's sigmoid, in α. Fitted to our mosaics.
const FIRST_WIDTH: f32 = 3.0;

/// A boundary cell's response to its strain, at one stage.
#[derive(Debug, Clone, Copy)]
pub enum Activation {
    /// Blake and Zisserman's: the cost of a link is a parabola up to √strain = 1 / reach, flat
    /// from √strain = reach, and an inverted parabola between.
    Graduated {
        /// Falls towards 1, where the cost is Eq 7's.
        reach: f32,
    },
    /// Eq 19.
    Sigmoid {
        /// Falls towards 0, where the sigmoid is a step.
        width: f32,
    },
}

impl Continuation {
    /// The activation at a stage. Eq 12 has none.
    pub fn activation(self, kappa: f32, lambda: f32) -> Option<Activation> {
        // It falls from 1 as κ does. At 1, the graduated energy is just convex.
        let softness = LAST_SOFTNESS.powf(kappa.ln() / LAST_KAPPA.ln());
        match self {
            Self::Contraction => None,
            Self::Graduated => Some(Activation::Graduated {
                reach: (1.0 + 8.0 * softness * lambda * lambda).sqrt(),
            }),
            Self::Sigmoid => Some(Activation::Sigmoid { width: FIRST_WIDTH * softness }),
        }
    }
}

impl Activation {
    /// The line process l.
    pub fn line(self, strain: f32) -> f32 {
        match self {
            Self::Graduated { reach } => {
                1.0 - ((reach / strain.sqrt() - 1.0) / (reach * reach - 1.0)).clamp(0.0, 1.0).sqrt()
            }
            Self::Sigmoid { width } => 1.0 / (1.0 + ((1.0 - strain) / width).exp()),
        }
    }

    /// What a strain costs, in α. Its slope is (1 − l)², so Eq 11 descends it.
    pub fn cost(self, strain: f32) -> f32 {
        match self {
            Self::Graduated { reach } if strain * reach * reach < 1.0 => strain,
            Self::Graduated { reach } => {
                1.0 - (reach - strain.sqrt()).max(0.0).powi(2) / (reach * reach - 1.0)
            }
            Self::Sigmoid { width } => {
                let integral = |strain: f32| {
                    let slack = (1.0 - strain) / width;
                    -width * (self.line(strain) + slack.max(0.0) + (-slack.abs()).exp().ln_1p())
                };
                integral(strain) - integral(0.0)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slope_of_the_cost_is_the_stiffness_that_is_left() {
        for continuation in [Continuation::Graduated, Continuation::Sigmoid] {
            for kappa in [1.0, 0.5, LAST_KAPPA] {
                let cell = continuation.activation(kappa, 6.0).unwrap();
                assert_eq!(cell.cost(0.0), 0.0);
                for strain in [0.1, 0.6, 0.95, 1.5, 9.0] {
                    let slope = (cell.cost(strain + 0.002) - cell.cost(strain - 0.002)) / 0.004;
                    let intact = (1.0 - cell.line(strain)).powi(2);
                    assert!((slope - intact).abs() < 2e-3, "{cell:?} at {strain}");
                }
            }
        }
    }
}
