//! Greenwald & Knill 2009: orientation disparity as a cue to slant.
//!
//! A [`texture`] on a plane is seen by two eyes ([`geometry`]). Gabor [`subunits`] filter each
//! image, a [`population`] of energy units combines them, and [`fisher`] measures what the units
//! say about slant: by the paper's procedure ([`trained`]) or in closed form ([`exact`]).
//!
//! [`pipeline::stereo`](crate::pipeline::stereo), which the page calls, runs the stages of this
//! file with caches and threads; a test holds the two to the same bits.

pub mod covariance;
pub(crate) mod decoder;
pub mod disparities;
pub mod estimate;
pub mod exact;
pub mod fisher;
pub(crate) mod fixation;
pub mod geometry;
mod lesion;
mod misfit;
pub mod moments;
pub mod options;
pub mod population;
pub mod response;
pub mod span;
pub mod subunits;
pub mod texture;
pub mod trained;
pub mod tuning;

pub use lesion::StereoLesion;

use crate::parameters::Options;
use crate::{Plane, Result};
use fisher::Information;
use options::{FisherOptions, PopulationOptions};
use response::Response;
use subunits::Subunits;

crate::released!(stereo);

/// The model (section 3.1): what its units do at the point of fixation.
pub fn population_response(pair: [&Plane; 2], options: &PopulationOptions) -> Result<Response> {
    options.validate()?;
    let (at, intact) = (options.fixation(), StereoLesion::default());

    let patches = fixation::fixate(pair, &at)?;
    let subunits = Subunits::new(options.orientation_width); // Monocular Gabor filters.
    let linear = response::linear(&subunits, &patches, &intact); // Simple cells.
    Ok(Response::new(&linear, &patches, &at, &intact)) // Eq 3.1 and 3.2: energy units.
}

/// The study (section 3.3): the Fisher information in those units at each of the options' slants.
pub fn fisher_information(options: &FisherOptions) -> Result<Vec<Information>> {
    fisher::check(options)?;

    let (subunits, mut bands) = (Subunits::new(options.orientation_width), Vec::new());
    for slant_deg in fisher::slants_to_measure(options) {
        for span in span::spans(&subunits, options, &[slant_deg]) {
            bands.push((slant_deg, fisher::of_span(&span, options)?)); // Eq 3.3 and 3.4.
        }
    }
    Ok(fisher::summed_over_bands(&bands, options))
}
