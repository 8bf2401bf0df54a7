//! Diffusion in scale and orientation, diagonalised.
//!
//! All channels share one line process, so in the eigenvectors of the coupling Eq 11 falls apart
//! into independent membranes, each held to its data by a mass of 1 plus its eigenvalue.

use super::options::Priors;
use super::wavelets::{CHANNELS, ORIENTATIONS, SCALES};
use std::f32::consts::{PI, TAU};

/// The modes of the coupling.
pub struct Modes {
    /// Orthonormal, indexed `[mode][channel]`.
    pub basis: Vec<Vec<f32>>,
    /// 1 + the eigenvalue of each mode.
    pub masses: Vec<f32>,
}

impl Modes {
    /// Cosines along scale, whose ends are free, times Hartley waves round orientation.
    pub fn coupled(priors: &Priors) -> Self {
        let phases = |mode: usize| {
            let (along, round) = (mode / ORIENTATIONS, mode % ORIENTATIONS);
            (PI * along as f32 / SCALES as f32, TAU * round as f32 / ORIENTATIONS as f32)
        };
        let vector = |(along, round): (f32, f32)| {
            let wave = (0..CHANNELS).map(|channel| {
                let (sin, cos) = (round * (channel % ORIENTATIONS) as f32).sin_cos();
                (along * ((channel / ORIENTATIONS) as f32 + 0.5)).cos() * (sin + cos)
            });
            let norm = wave.clone().map(|value| value * value).sum::<f32>().sqrt();
            wave.map(|value| value / norm).collect()
        };
        let bend = |gamma: f32, phase: f32| gamma * gamma * (2.0 - 2.0 * phase.cos());
        let mass = |(along, round)| {
            1.0 + bend(priors.gamma_scale, along) + bend(priors.gamma_orientation, round)
        };
        Self {
            basis: (0..CHANNELS).map(phases).map(vector).collect(),
            masses: (0..CHANNELS).map(phases).map(mass).collect(),
        }
    }

    /// One membrane, coupled to nothing.
    pub fn single() -> Self {
        Self { basis: vec![vec![1.0]], masses: vec![1.0] }
    }
}
