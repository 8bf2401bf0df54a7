//! The claims of Greenwald & Knill 2009.

use super::Experiment;

/// In the order of the paper.
pub const EXPERIMENTS: &[Experiment] = &[];
