//! Shape from texture: the model of Gomez & Neumann 2016, and our refined read-out.
//!
//! This file is the paper's Fig 2. [`pipeline::shape`](crate::pipeline::shape), which the page
//! calls, runs the same stages with caches and threads; a test holds the two to the same bits.

pub(crate) mod cascade;
mod compare;
mod estimate;
mod flip;
mod front_view;
mod grid;
mod lesion;
pub(crate) mod modules;
mod options;
pub(crate) mod patch;
mod point;
pub(crate) mod refined;
mod scale;
mod summary;
pub(crate) mod surface;

pub use compare::{Comparison, compare};
pub use estimate::Estimate;
pub use front_view::{FrontView, FrontViewOptions};
pub use lesion::DepthLesion;
pub use modules::Module;
pub use options::{DepthOptions, DepthSettings, GateOptions, Readout};
pub use point::Point;
pub use summary::{FitSummary, Pose, SurfaceKind};

use crate::input::checked_mask;
use crate::parameters::Options;
use crate::{Plane, Result};
use cascade::{Cascade, Network, Sweep, Wiring, energy};
use patch::Patch;
use refined::Measurements;
use surface::Surface;

crate::released!(depth);

/// Recovers the surface within `mask`, or in the whole frame.
pub fn shape_from_texture(
    image: &Plane,
    mask: Option<&Plane>,
    settings: &DepthSettings,
) -> Result<Estimate> {
    settings.validate()?;
    let (mask, options) = (checked_mask(image, mask)?, &settings.options);

    let patch = Patch::new(image, &mask, options.wavelength);
    let gabors = energy::amplitudes(&patch, &energy::bank(energy::bank_shape(&patch)));
    let network = Network::new(&patch, options.grouping_length);
    let wiring = Wiring::new(options, settings.gate.slant_gate);
    let cascade = Cascade::new(&gabors, &patch, &network, wiring);
    let forward = sweep(&cascade, None);
    let last = (0..wiring.cycles).fold(forward, |last, _| sweep(&cascade, Some(&last)));
    let activity = cascade.activity(last);
    let surface = match (gabors.failure, options.readout) {
        (Some(cause), _) => Surface::unmeasured(&patch.grid, cause),
        (None, Readout::Cascade) => activity.surface(options.smoothing),
        (None, Readout::Refined) => {
            let spectra = Measurements::of_image(image, &mask, &patch, &gabors.channels);
            refined::read_out(&patch, &spectra, options.smoothing, options.direction)
        }
    };
    Ok(Estimate::new(&patch, mask, &surface, &activity, &[]))
}

/// One pass through the four modules, with feedback from the `last` one.
fn sweep<'a>(cascade: &Cascade<'a>, last: Option<&Sweep<'a>>) -> Sweep<'a> {
    let energy = cascade.module_i(last); // V1: texture energy.
    let grouped = cascade.module_ii(&energy, last); // V2: grouping by bipole cells.
    let sketch = cascade.module_iii(&grouped); // V4: the sketch of outlines.
    let ordering = cascade.module_iv(&grouped, last); // V4 and IT: the gradient, integrated.
    Sweep { energy, grouped, sketch, ordering }
}
