//! The claims of Lee 1995.

use super::Experiment;

/// In the order of the paper.
pub const EXPERIMENTS: &[Experiment] = &[];
