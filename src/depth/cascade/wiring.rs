//! How the modules are connected: the strengths of feedback, and what a lesion has removed.

use super::energy::CHANNELS;
use crate::depth::DepthOptions;

/// The strengths λ of Eq 3. The options multiply the last two. Fitted to our scenes.
const II_TO_I: f32 = 0.05;
const III_TO_II: f32 = 0.4;
const IV_TO_II: f32 = 9.0;

/// The options on which the modules' activity depends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Wiring {
    /// The sweeps after the first.
    pub cycles: usize,
    pub ii_to_i: f32,
    pub iii_to_ii: f32,
    pub iv_to_ii: f32,
    /// Whether module IV gets module II's summed activity.
    pub ii_to_iv: bool,
    pub slant_gate: bool,
    pub direction_deg: Option<f32>,
    pub integration_length: f32,
    /// What the [`Network`](super::Network) must have been made with.
    pub grouping_length: f32,
    /// Which of module I's channels are silent, and whether modules II to IV are.
    pub silent_i: [bool; CHANNELS],
    pub silent_ii: bool,
    pub silent_iii: bool,
    pub silent_iv: bool,
}

impl Wiring {
    /// That of the intact model.
    pub fn new(options: &DepthOptions, slant_gate: bool) -> Self {
        Self {
            cycles: if options.feedback { options.cycles } else { 0 },
            ii_to_i: II_TO_I,
            iii_to_ii: III_TO_II * options.sketch_feedback,
            iv_to_ii: IV_TO_II * options.depth_feedback,
            ii_to_iv: true,
            slant_gate,
            direction_deg: options.direction,
            integration_length: options.integration_length,
            grouping_length: options.grouping_length,
            silent_i: [false; CHANNELS],
            silent_ii: false,
            silent_iii: false,
            silent_iv: false,
        }
    }
}
