//! What goes into the relaxation, and the boundaries that come out of it.

use super::options::{Preset, Priors, SegmentOptions};
use super::relaxation::State;
use super::statistics::{luminance_edges, texton_statistics};
use super::{Continuation, contours};
use crate::signal::filters::resample::sample;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, Stack, flat, flat_mut};
use ndarray::{Array2, Axis};

/// Everything that the relaxation depends on, beside the image.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    /// λ, α and the two γ.
    pub priors: Priors,
    /// How the boundary signal sharpens.
    pub continuation: Continuation,
    luminance: bool,
    edge_weight: f32,
    wavelength_px: usize,
}

impl Settings {
    /// Without a `continuation`, the options choose one.
    pub fn new(options: &SegmentOptions, continuation: Option<Continuation>) -> Self {
        let continuation = continuation.unwrap_or(options.continuation());
        Self {
            priors: options.priors_under(continuation),
            continuation,
            luminance: options.preset == Preset::Luminance,
            edge_weight: options.luminance_edges,
            wavelength_px: options.wavelength,
        }
    }

    /// The side of a cell of the lattice.
    pub fn cell_px(&self) -> usize {
        if self.luminance { 1 } else { self.wavelength_px }
    }

    /// The membranes' data g: the texton statistics, or for the luminance membrane the image.
    pub fn statistics(&self, image: &Plane, power: &Stack) -> Stack {
        if self.luminance { image.clone().insert_axis(Axis(0)) } else { texton_statistics(power) }
    }

    /// What luminance edges add to the boundary cells' drive, at each corner of `g`'s lattice.
    pub fn edges(&self, power: &Stack, g: &Stack) -> Option<Plane> {
        (self.edge_weight > 0.0).then(|| {
            let (edges, step) =
                (luminance_edges(power), self.cell_px() as f32 / self.wavelength_px as f32);
            let (at, corners) =
                (|corner: usize| corner as f32 * step - 0.5, (g.dim().1 + 1, g.dim().2 + 1));
            Plane::from_shape_fn(corners, |(y, x)| self.edge_weight * sample(&edges, at(y), at(x)))
        })
    }
}

/// The relaxed boundary system, at each pixel.
pub struct Lines {
    /// The line process.
    pub line: Plane,
    /// The pixels on its ridges.
    pub crests: Vec<contours::Crest>,
    /// The channel that pulls hardest.
    pub channel: Array2<u32>,
}

impl Lines {
    /// Takes a state from its lattice to the pixels of an image of `shape`.
    pub fn new(State { f, l, .. }: &State, cell_px: usize, shape: Shape) -> Self {
        let (channel, (line, crests)) = parallel::join(
            || contours::nearest_corner(&contours::strongest_channel(f), cell_px, shape),
            || (contours::to_pixels(l, cell_px, shape), contours::crests(l, cell_px, shape)),
        );
        // The splines overshoot a little.
        Self { line: line.mapv_into(|value| value.clamp(0.0, 1.0)), crests, channel }
    }

    /// The line process on the crests that `keep` accepts, and 0 elsewhere.
    pub fn ridges(&self, keep: &dyn Fn(&contours::Crest) -> bool) -> Plane {
        let mut ridges = Plane::zeros(self.line.dim());
        let (heights, line) = (flat_mut(&mut ridges), flat(&self.line));
        for crest in self.crests.iter().filter(|crest| keep(crest)) {
            heights[crest.at as usize] = line[crest.at as usize];
        }
        ridges
    }
}
