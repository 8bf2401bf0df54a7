//! Malik & Perona 1990: the texture gradient.
//!
//! Even-symmetric filters are half-wave rectified (Eq 1) and inhibit each other (Eq 2 and 3). The
//! texture gradient is the steepest slope of any channel after wide pooling, and its ridges are
//! the boundaries.

mod channels;
pub mod filters;
mod first_stage;
mod inhibition;
mod lesion;
mod options;
mod pooling;
mod profile;
mod stages;

// These two paths are released. The model itself uses neither.
pub use crate::studies::malik_perona::{published, salience as study};
pub use first_stage::{Neuron, Output};
pub use lesion::BoundaryLesion;
pub use options::{BoundaryOptions, BoundarySettings, FirstStage, Inhibition, StageOptions};
pub use pooling::TextureGradient;
pub use profile::Profile;
pub use stages::Stages;

use crate::circuit::{silenced_if, thumbnail};
use crate::input::check_image;
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::filters::decimate::CELL;
use crate::signal::filters::resample::to_pixels;
use crate::signal::memo::{Memo, fingerprint};
use crate::signal::threads::parallel;
use crate::{Error, Plane, Result};
use channels::{Channel, Front};

/// The stages of a larger image would hold close to 50 MB between calls.
const LARGEST_REMEMBERED_PX: usize = 1024 * 768;

/// What the channels depend on: the image, the first stage, the inhibition, the viewing scale
/// and Sᵢ.
type ChannelKey = (u64, FirstStage, Inhibition, f32, f32);

/// The model, with its plans and the stages of its last run.
#[derive(Default)]
pub struct Model {
    stage: StageOptions,
    lesion: BoundaryLesion,
    front: Front,
    fields: Memo<(FirstStage, f32), Vec<Plane>>,
    channels: Memo<ChannelKey, Vec<Channel>>,
    gradient: Memo<(ChannelKey, f32), TextureGradient>,
}

/// One channel, as the last stage sees it.
#[derive(Debug, Clone, PartialEq)]
pub struct ChannelView {
    /// The weights of its receptive field, scaled so that the largest in size is ±1.
    pub field: Plane,
    /// Its pooled post-inhibition response at each pixel, in grey levels of 0 to 255.
    pub response: Plane,
}

impl Model {
    /// Changes the first stage, which is the paper's at first.
    pub fn set_first_stage(&mut self, first_stage: FirstStage) {
        self.stage.first_stage = first_stage;
    }

    /// Lesions the model, which is intact at first.
    pub fn set_lesion(&mut self, lesion: BoundaryLesion) -> Result<()> {
        lesion.validate()?;
        if lesion != self.lesion {
            (self.channels, self.gradient) = Default::default();
            self.lesion = lesion;
        }
        Ok(())
    }

    /// The texture gradient of an image. Only the stages after a changed option are recomputed.
    pub fn run(
        &mut self,
        image: &Plane,
        options: &BoundaryOptions,
        progress: Progress,
    ) -> Result<TextureGradient> {
        let stage = self.stage.first_stage;
        let key = checked(image, stage, options)?;
        let gradient = self.gradient.get((key, options.sigma), || {
            let channels = self.channels.get(key, || {
                self.front.channels((image, key.0), (stage, &self.lesion), options, None, progress)
            });
            progress("gradient", channels::SHARE);
            if self.lesion.silences_gradient() {
                return TextureGradient::silent(image.dim());
            }
            TextureGradient::new(channels, image.dim(), options.sigma)
        });
        let gradient = gradient.clone();
        self.forget_if_large(image);
        Ok(gradient)
    }

    /// The channel with this index, as [`TextureGradient::channel`] gives it.
    pub fn channel(
        &mut self,
        image: &Plane,
        index: usize,
        options: &BoundaryOptions,
        progress: Progress,
    ) -> Result<ChannelView> {
        let stage = self.stage.first_stage;
        let (key, neurons) = (checked(image, stage, options)?, stage.neurons());
        let neuron = neurons.get(index).ok_or_else(|| {
            Error::Input(format!(
                "There is no such channel. Give a whole number from 0 to {}.",
                neurons.len() - 1
            ))
        })?;
        let channels = self.channels.get(key, || {
            self.front.channels((image, key.0), (stage, &self.lesion), options, None, progress)
        });
        let response =
            to_pixels(&pooling::pooled(&channels[index], options.sigma), CELL, image.dim());
        self.forget_if_large(image);
        Ok(ChannelView { field: neuron.field(options.pixels_per_degree), response })
    }

    /// The activity of every stage. A [`run`](Self::run) after this costs little.
    pub fn stages(
        &mut self,
        image: &Plane,
        options: &BoundaryOptions,
        progress: Progress,
    ) -> Result<Stages> {
        let (stage, scale) = (self.stage.first_stage, options.pixels_per_degree);
        let (key, neurons) = (checked(image, stage, options)?, stage.neurons());
        let mut recording = Vec::new();
        self.channels = Memo::default();
        let channels = self.channels.get(key, || {
            let cells = (stage, &self.lesion);
            self.front.channels((image, key.0), cells, options, Some(&mut recording), progress)
        });
        let mut simple: Vec<Plane> = recording.iter().map(|one| thumbnail(&one.levels())).collect();
        let silent = self.lesion.silences_gradient();
        let slope = |channel: &Channel| silenced_if(silent, stages::slope(channel, options.sigma));
        Ok(Stages {
            thresholds: simple.split_off(stages::ENTRIES),
            simple,
            inhibited: stages::table(&neurons, channels, &Channel::levels),
            gradient: stages::table(&neurons, channels, &slope),
            fields: self.fields.get((stage, scale), || stages::fields(&neurons, scale)).clone(),
        })
    }

    fn forget_if_large(&mut self, image: &Plane) {
        if image.len() > LARGEST_REMEMBERED_PX {
            (self.channels, self.gradient) = Default::default();
        }
    }
}

fn checked(image: &Plane, stage: FirstStage, options: &BoundaryOptions) -> Result<ChannelKey> {
    options.validate()?;
    let (checked, print) = parallel::join(|| check_image(image), || fingerprint(image));
    checked?;
    Ok((print, stage, options.inhibition, options.pixels_per_degree, options.sample_radius))
}
