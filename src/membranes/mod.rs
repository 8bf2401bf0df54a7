//! Texture segmentation by coupled membranes (Lee 1995).
//!
//! This file is the paper's Fig 4. [`pipeline::segment`](crate::pipeline::segment), which the page
//! calls, runs the same stages with caches and lesions; a test holds the two to the same bits.

mod boundary;
pub mod continuation;
pub(crate) mod contours;
mod lesion;
pub(crate) mod lines;
mod modes;
mod options;
pub mod profiles;
pub mod reconstruction;
pub(crate) mod recording;
pub mod relaxation;
pub(crate) mod statistics;
mod surface;
pub mod wavelets;

pub use continuation::Continuation;
pub use lesion::SegmentLesion;
pub use options::{ContinuationOptions, Preset, Priors, SegmentOptions, SegmentSettings};
pub use recording::{Frame, Stages};

use crate::input::check_image;
use crate::parameters::Options;
use crate::signal::Stack;
use crate::{Plane, Result};
use continuation::schedule;
use lines::{Lines, Settings};
use relaxation::Problem;
use wavelets::Transform;

crate::released!(membranes);

/// The line process l at each pixel, from 0 to 1.
pub fn line_process(image: &Plane, settings: &SegmentSettings) -> Result<Plane> {
    settings.validate()?;
    check_image(image)?;
    let SegmentSettings { options, solver } = settings;

    let power = Transform::new(image.dim(), options.wavelength).power(image); // Eq 2-3.
    Ok(relax(image, &power, Settings::new(options, solver.continuation)).line)
}

/// From the power of the simple cells to the boundaries.
pub(crate) fn relax(image: &Plane, power: &Stack, settings: Settings) -> Lines {
    let g = settings.statistics(image, power); // Eq 4-5: complex cells.
    let edges = settings.edges(power, &g); // Fig 4: luminance edges.
    let energy = Problem { g: &g, edges, priors: settings.priors }; // Eq 8.
    let relaxed = energy.descend(settings.continuation, &schedule(), None); // Eq 11 and 12.
    Lines::new(&relaxed, settings.cell_px(), image.dim())
}
