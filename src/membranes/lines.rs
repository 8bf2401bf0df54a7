//! Lee's model from the wavelets' power to the line process, with its recording.

use super::options::{Preset, Priors, SegmentOptions};
use super::relaxation::{Problem, State, kappa, schedule};
use super::statistics::{luminance_edges, texton_statistics};
use super::{Continuation, Labels, SegmentLesion, contours};
use crate::circuit::{silenced_if, thumbnail};
use crate::signal::filters::resample::{resize, sample};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, Stack, flat, flat_mut};
use ndarray::Axis;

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
}

/// The relaxed boundary system, at each pixel.
pub struct Lines {
    /// The line process.
    pub line: Plane,
    /// The pixels on its ridges.
    pub crests: Vec<contours::Crest>,
    /// The channel that pulls hardest.
    pub channel: Labels,
}

impl Lines {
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

/// Relaxes the membranes. `frames`, if given, receives the input and then each turn.
pub fn relax(
    image: &Plane,
    power: &Stack,
    settings: Settings,
    frames: Option<&mut Vec<Frame>>,
) -> Lines {
    relax_lesioned(image, power, (settings, &SegmentLesion::default()), frames, None)
}

/// As [`relax`], with a lesion. `stages`, if given, receives the activity of each.
pub fn relax_lesioned(
    image: &Plane,
    power: &Stack,
    (settings, lesion): (Settings, &SegmentLesion),
    frames: Option<&mut Vec<Frame>>,
    mut stages: Option<&mut Stages>,
) -> Lines {
    let power = &*lesion.wavelets(power);
    let (g, cell_px) = match settings.luminance {
        true => (image.clone().insert_axis(Axis(0)), 1),
        false => (texton_statistics(power), settings.wavelength_px),
    };
    let g = silenced_if(lesion.statistics || lesion.simple_to_statistics, g);
    let maps = |stack: &Stack| stack.outer_iter().map(|plane| thumbnail(&plane)).collect();
    if let Some(stages) = &mut stages {
        (stages.simple, stages.statistics) = (maps(power), maps(&g));
    }
    let g = silenced_if(lesion.surface || lesion.statistics_to_surface, g);
    let corners = (g.dim().1 + 1, g.dim().2 + 1);
    let edges = (settings.edge_weight > 0.0 && !lesion.simple_to_boundary).then(|| {
        let (edges, step) =
            (luminance_edges(power), cell_px as f32 / settings.wavelength_px as f32);
        let at = |corner: usize| corner as f32 * step - 0.5;
        Plane::from_shape_fn(corners, |(y, x)| settings.edge_weight * sample(&edges, at(y), at(x)))
    });
    let problem = Problem { g: &g, edges, priors: settings.priors };
    let continuation = settings.continuation;
    let State { f, l, .. } = match frames {
        None => problem.descend_lesioned(lesion, continuation, &schedule(), None),
        Some(frames) => {
            let mut record = |state: State| frames.push(frame(&problem, continuation, &state));
            record(State { kappa: kappa(0), f: g.clone(), l: Plane::zeros(corners) });
            problem.descend_lesioned(lesion, continuation, &schedule(), Some(&mut record))
        }
    };
    if let Some(stages) = stages {
        stages.surface = maps(&f);
    }
    let shape = image.dim();
    let (channel, (line, crests)) = parallel::join(
        || contours::nearest_corner(&contours::strongest_channel(&f), cell_px, shape),
        || (contours::to_pixels(&l, cell_px, shape), contours::crests(&l, cell_px, shape)),
    );
    // The splines overshoot a little.
    Lines { line: line.mapv_into(|value| value.clamp(0.0, 1.0)), crests, channel }
}

fn frame(problem: &Problem, continuation: Continuation, state: &State) -> Frame {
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
    Frame { kappa: state.kappa, energy: problem.energy_under(continuation, state), line, channels }
}
