//! The calls on Greenwald & Knill's model, which share its subunits.

mod fisher;
mod population;
mod slant;
mod tuning;

use crate::Result;
use crate::parameters::Options;
use crate::signal::memo::Memo;
use crate::stereo::StereoLesion;
use crate::stereo::subunits::Subunits;

/// The model, with what it keeps between calls: under 10 MB.
#[derive(Default)]
pub struct Model {
    lesion: StereoLesion,
    subunits: SubunitCache,
    tuning: tuning::Cache,
    decoders: slant::Cache,
}

impl Model {
    /// Lesions the model for [`Self::respond`] and [`Self::estimate`]. It is intact at first.
    pub fn set_lesion(&mut self, lesion: StereoLesion) -> Result<()> {
        lesion.validate()?;
        self.lesion = lesion;
        Ok(())
    }
}

/// The subunits of the last orientation bandwidth.
#[derive(Default)]
struct SubunitCache(Memo<f64, Subunits>);

impl SubunitCache {
    fn get(&mut self, width_deg: f64) -> &Subunits {
        self.0.get(width_deg, || Subunits::new(width_deg))
    }
}
