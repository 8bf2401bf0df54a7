//! `populationResponse`.

use super::Model;
use crate::parameters::Options;
use crate::stereo::fixation::fixate;
use crate::stereo::options::{Fixation, PopulationOptions};
use crate::stereo::response::{self, Linear, Response};
use crate::{Plane, Result};

impl Model {
    /// The responses of the units at the point that the options fixate.
    pub fn respond(&mut self, pair: [&Plane; 2], options: &PopulationOptions) -> Result<Response> {
        Ok(self.respond_in_stages(pair, options)?.0)
    }

    /// As [`Self::respond`], with the subunits' amplitudes: by eye, band and orientation, each the
    /// root of the summed squares of the two phases.
    pub fn respond_in_stages(
        &mut self,
        pair: [&Plane; 2],
        options: &PopulationOptions,
    ) -> Result<(Response, [[Vec<f32>; 2]; 2])> {
        options.validate()?;
        let (response, linear) = self.respond_at(pair, &options.fixation())?;
        Ok((response, response::amplitudes(&linear)))
    }

    /// The units' responses, and those of their subunits.
    pub(super) fn respond_at(
        &mut self,
        pair: [&Plane; 2],
        at: &Fixation,
    ) -> Result<(Response, Linear)> {
        let patches = fixate(pair, at)?;
        let linear =
            response::linear(self.subunits.get(at.orientation_width), &patches, &self.lesion);
        Ok((Response::new(&linear, &patches, at, &self.lesion), linear))
    }
}
