//! `unitTuning`. Every unit's mean responses are kept, so picking another costs nothing.

use super::Model;
use crate::Result;
use crate::signal::memo::Memo;
use crate::stereo::geometry::Viewing;
use crate::stereo::options::{FrequencyBand, TuningOptions};
use crate::stereo::texture::Texture;
use crate::stereo::tuning::{MeanResponses, Tuning, checked_unit, mean_responses};

/// Under texture, viewing, bandwidth, band and slants.
pub type Cache = Memo<(Texture, Viewing, f64, FrequencyBand, Vec<f64>), MeanResponses>;

impl Model {
    /// The tuning of the unit that the options name.
    pub fn tuning(&mut self, options: &TuningOptions) -> Result<Tuning> {
        let unit = checked_unit(options)?;
        let &TuningOptions { texture, orientation_width, band, .. } = options;
        let (subunits, viewing) =
            (self.subunits.get(orientation_width), texture.canonical(options.viewing()));
        let key = (texture, viewing, orientation_width, band, options.slants.clone());
        let means = self.tuning.get(key, || mean_responses(subunits, options));
        Ok(Tuning::new(subunits, means, options, unit))
    }
}
