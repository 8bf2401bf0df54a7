//! `textureBoundaries`: the stages of [`gradient`](crate::gradient), of which a changed option
//! reruns only those that follow it.

mod channels;

use crate::gradient::channels::Channel;
use crate::gradient::stages::{self, Recording};
use crate::gradient::{
    BoundaryLesion, BoundaryOptions, FirstStage, Inhibition, StageOptions, Stages, TextureGradient,
    pooling,
};
use crate::input::check_image;
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::filters::decimate::CELL;
use crate::signal::filters::resample::to_pixels;
use crate::signal::memo::{Memo, fingerprint};
use crate::signal::threads::parallel;
use crate::{Error, Plane, Result};
use channels::{FilterCache, Request};

/// The stages of a larger image would hold close to 50 MB between calls.
const LARGEST_CACHED_PX: usize = 1024 * 768;

/// What the channels depend on: the image, the first stage, the inhibition, the viewing scale
/// and Sᵢ.
type ChannelKey = (u64, FirstStage, Inhibition, f32, f32);

/// The model, with its filter bank and the stages of its last run.
#[derive(Default)]
pub struct Model {
    stage: StageOptions,
    lesion: BoundaryLesion,
    filters: FilterCache,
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

    /// The texture gradient of an image.
    pub fn run(
        &mut self,
        image: &Plane,
        options: &BoundaryOptions,
        progress: Progress,
    ) -> Result<TextureGradient> {
        let (request, key) = checked(image, self.stage.first_stage, &self.lesion, options)?;
        let gradient = self.gradient.get((key, options.sigma), || {
            let pir = self.channels.get(key, || self.filters.channels(request, None, progress));
            progress("gradient", channels::SHARE);
            if self.lesion.silences_gradient() {
                return TextureGradient::silent(image.dim());
            }
            TextureGradient::new(pir, image.dim(), options.sigma)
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
        let (request, key) = checked(image, self.stage.first_stage, &self.lesion, options)?;
        let neurons = request.stage.neurons();
        let neuron = neurons.get(index).ok_or_else(|| {
            Error::Input(format!(
                "There is no such channel. Give a whole number from 0 to {}.",
                neurons.len() - 1
            ))
        })?;
        let pir = self.channels.get(key, || self.filters.channels(request, None, progress));
        let response = to_pixels(&pooling::pooled(&pir[index], options.sigma), CELL, image.dim());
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
        let (request, key) = checked(image, self.stage.first_stage, &self.lesion, options)?;
        let (neurons, scale) = (request.stage.neurons(), options.pixels_per_degree);
        let mut recording = Recording::default();
        self.channels = Memo::default();
        let pir = self
            .channels
            .get(key, || self.filters.channels(request, Some(&mut recording), progress));
        let fields = self.fields.get((request.stage, scale), || stages::fields(&neurons, scale));
        let silent = self.lesion.silences_gradient();
        Ok(recording.stages((&neurons, pir), options.sigma, silent, fields.clone()))
    }

    fn forget_if_large(&mut self, image: &Plane) {
        if image.len() > LARGEST_CACHED_PX {
            (self.channels, self.gradient) = Default::default();
        }
    }
}

/// Refuses bad input, and gives the key of its channels.
fn checked<'a>(
    image: &'a Plane,
    stage: FirstStage,
    lesion: &'a BoundaryLesion,
    options: &'a BoundaryOptions,
) -> Result<(Request<'a>, ChannelKey)> {
    options.validate()?;
    let (checked, fingerprint) = parallel::join(|| check_image(image), || fingerprint(image));
    checked?;
    let &BoundaryOptions { inhibition, pixels_per_degree, sample_radius, .. } = options;
    let key = (fingerprint, stage, inhibition, pixels_per_degree, sample_radius);
    Ok((Request { image, fingerprint, stage, lesion, options }, key))
}
