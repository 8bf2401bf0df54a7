//! What is recorded of a relaxation, to be shown.

use super::Continuation;
use super::relaxation::{Problem, State};
use crate::signal::filters::resample::{resize, sample};
use crate::signal::{Plane, Shape, Stack};

/// A recording of a larger lattice is reduced to this many cells, which bounds its memory.
const MOST_FRAME_CELLS: usize = 128 * 128;

/// One step of the relaxation.
#[derive(Debug, Clone)]
pub struct Frame {
    /// The continuation parameter, in cells.
    pub kappa: f32,
    /// Eq 8 at that κ, or what another continuation puts in its place.
    pub energy: f64,
    /// The line process, at the centres of the cells.
    pub line: Plane,
    /// The surface statistics f.
    pub channels: Stack,
}

/// Each stage as small maps, one for each wavelet. The luminance membrane has one g and one f.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Stages {
    /// The wavelets' power (Eq 3).
    pub simple: Vec<Plane>,
    /// g of Eq 5.
    pub statistics: Vec<Plane>,
    /// f, once it has relaxed.
    pub surface: Vec<Plane>,
}

impl Frame {
    pub(crate) fn new(problem: &Problem, continuation: Continuation, state: &State) -> Self {
        let (count, rows, cols) = state.f.dim();
        let shrink = ((rows * cols) as f32 / MOST_FRAME_CELLS as f32).sqrt().max(1.0);
        let side = |len: usize| ((len as f32 / shrink) as usize).max(1);
        let shape: Shape = (side(rows), side(cols));
        let mut channels = Stack::zeros((count, shape.0, shape.1));
        for (mut reduced, f) in channels.outer_iter_mut().zip(state.f.outer_iter()) {
            reduced.assign(&resize(&f, shape));
        }
        let centre = |(y, x)| sample(&state.l, y as f32 + 0.5, x as f32 + 0.5);
        let line = resize(&Plane::from_shape_fn((rows, cols), centre), shape);
        Self {
            kappa: state.kappa,
            energy: problem.energy_under(continuation, state),
            line,
            channels,
        }
    }
}
