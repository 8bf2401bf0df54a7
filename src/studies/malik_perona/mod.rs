//! The claims of Malik & Perona 1990.

use super::Experiment;

/// In the order of the paper.
pub const EXPERIMENTS: &[Experiment] = &[];
