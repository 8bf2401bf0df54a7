//! Greenwald & Knill 2009: orientation disparity as a cue to slant.
//!
//! A [`texture`] on a plane is seen by two eyes ([`geometry`]). Gabor [`subunits`] filter each
//! image, a [`population`] of energy units combines them, and [`fisher`] measures what the units
//! say about slant: by the paper's procedure ([`trained`]) or in closed form ([`exact`]).

pub mod covariance;
pub mod estimate;
pub mod exact;
pub mod fisher;
pub mod geometry;
mod lesion;
mod misfit;
pub mod moments;
pub mod options;
pub mod population;
pub mod response;
pub mod subunits;
pub mod survey;
pub mod texture;
pub mod trained;
pub mod tuning;

pub use lesion::StereoLesion;

use crate::parameters::Options;
use crate::signal::memo::Memo;

/// The model, with what it keeps between calls: under 1 MB.
#[derive(Default)]
pub struct Model {
    subunits: Memo<f64, subunits::Subunits>,
    tuning: Memo<tuning::Key, tuning::MeanResponses>,
    lesion: StereoLesion,
    /// The intact model's, and the last lesion's.
    decoders: [Memo<estimate::Key, crate::Result<estimate::Decoder>>; 2],
}

impl Model {
    /// Lesions the model for [`Self::respond`] and [`Self::estimate`]. It is intact at first.
    pub fn set_lesion(&mut self, lesion: StereoLesion) -> crate::Result<()> {
        lesion.validate()?;
        self.lesion = lesion;
        Ok(())
    }

    fn subunits(&mut self, width_deg: f64) -> &subunits::Subunits {
        self.subunits.get(width_deg, || subunits::Subunits::new(width_deg))
    }
}
