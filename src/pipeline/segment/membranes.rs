//! The stages of Lee's model, with a lesion between them and their activity recorded.

use crate::circuit::{silenced_if, thumbnail};
use crate::membranes::continuation::{kappa, schedule};
use crate::membranes::lines::{Lines, Settings};
use crate::membranes::relaxation::{Problem, State};
use crate::membranes::{Frame, SegmentLesion, Stages};
use crate::signal::{Plane, Stack};

/// `frames`, if given, receives the input and then each turn, and `stages` the activity of each.
pub fn relax(
    image: &Plane,
    power: &Stack,
    (settings, lesion): (Settings, &SegmentLesion),
    frames: Option<&mut Vec<Frame>>,
    mut stages: Option<&mut Stages>,
) -> Lines {
    let power = &*lesion.wavelets(power);
    let g = settings.statistics(image, power);
    let g = silenced_if(lesion.statistics || lesion.simple_to_statistics, g);
    let maps = |stack: &Stack| stack.outer_iter().map(|plane| thumbnail(&plane)).collect();
    if let Some(stages) = &mut stages {
        (stages.simple, stages.statistics) = (maps(power), maps(&g));
    }
    let g = silenced_if(lesion.surface || lesion.statistics_to_surface, g);
    let edges = settings.edges(power, &g).filter(|_| !lesion.simple_to_boundary);
    let (energy, continuation) =
        (Problem { g: &g, edges, priors: settings.priors }, settings.continuation);
    let relaxed = match frames {
        None => energy.descend_lesioned(lesion, continuation, &schedule(), None),
        Some(frames) => {
            let mut record = |state: State| frames.push(Frame::new(&energy, continuation, &state));
            let l = Plane::zeros((g.dim().1 + 1, g.dim().2 + 1));
            record(State { kappa: kappa(0), f: g.clone(), l });
            energy.descend_lesioned(lesion, continuation, &schedule(), Some(&mut record))
        }
    };
    if let Some(stages) = stages {
        stages.surface = maps(&relaxed.f);
    }
    Lines::new(&relaxed, settings.cell_px(), image.dim())
}
