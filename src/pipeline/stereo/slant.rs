//! `estimateSlant`. A decoder costs some fifty times as much as its use, so the last few are kept.

use super::Model;
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::memo::Memo;
use crate::stereo::decoder::{Assumptions, Covariances, Decoder};
use crate::stereo::estimate::Estimate;
use crate::stereo::geometry::Viewing;
use crate::stereo::options::SlantOptions;
use crate::stereo::subunits::Subunits;
use crate::stereo::texture::Texture;
use crate::{Error, Plane, Result};

/// Each takes 300 KB.
const DECODERS_KEPT: usize = 12;

#[derive(Default)]
pub struct Cache {
    /// The most recently used is last.
    decoders: Vec<Decoder>,
    /// Under texture, viewing and bandwidth. They serve any noise and any lesion.
    covariances: Memo<(Texture, Viewing, f64), Covariances>,
}

impl Cache {
    fn get(
        &mut self,
        assumed: Assumptions,
        subunits: &Subunits,
        progress: Progress,
    ) -> Result<&Decoder> {
        let decoder = match self.decoders.iter().position(|kept| kept.assumed == assumed) {
            Some(at) => self.decoders.remove(at),
            None => self.build(assumed, subunits, progress)?,
        };
        if self.decoders.len() == DECODERS_KEPT {
            self.decoders.remove(0);
        }
        self.decoders.push(decoder);
        Ok(&self.decoders[self.decoders.len() - 1])
    }

    fn build(
        &mut self,
        assumed: Assumptions,
        subunits: &Subunits,
        progress: Progress,
    ) -> Result<Decoder> {
        progress("covariances", 0.0);
        let key = (assumed.texture, assumed.viewing, assumed.width_deg);
        let covariances = self.covariances.get(key, || assumed.covariances(subunits));
        let [low, high] = [0, 1].map(|band| {
            progress("discriminants", (1 + band) as f32 / 3.0);
            assumed.discriminants(covariances, band)
        });
        Ok(Decoder { assumed, bands: [low?, high?] })
    }
}

impl Model {
    /// The slant of the surface at fixation, given its tilt and its class of texture.
    pub fn estimate(
        &mut self,
        pair: [&Plane; 2],
        options: &SlantOptions,
        progress: Progress,
    ) -> Result<Estimate> {
        options.validate()?;
        let (response, linear) = self.respond_at(pair, &options.fixation())?;
        if response.blank.contains(&true) {
            return Err(Error::Input(
                "There is no texture at the point of fixation, so nothing shows the slant. \
                 Look at a textured part of the images."
                    .into(),
            ));
        }
        let subunits = self.subunits.get(options.orientation_width);
        let decoder =
            self.decoders.get(Assumptions::new(options, &self.lesion), subunits, progress)?;
        Ok(Estimate::new(&response, &linear, decoder, subunits))
    }
}
