//! The claims of Gomez & Neumann 2016.

use super::Experiment;

/// In the order of the paper.
pub const EXPERIMENTS: &[Experiment] = &[];
