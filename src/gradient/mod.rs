//! Malik & Perona 1990: the texture gradient.
//!
//! Even-symmetric filters are half-wave rectified (Eq 1) and inhibit each other (Eq 2 and 3). The
//! texture gradient is the steepest slope of any channel after wide pooling, and its ridges are
//! the boundaries.

mod channels;
pub mod filters;
mod inhibition;
mod options;
mod pooling;
mod profile;
pub mod published;
pub mod study;

pub use options::{BoundaryOptions, Inhibition};
pub use pooling::TextureGradient;
pub use profile::Profile;

use crate::input::check_image;
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::decimate::CELL;
use crate::signal::memo::{Memo, fingerprint};
use crate::signal::parallel;
use crate::signal::resample::to_pixels;
use crate::{Error, Plane, Result};
use channels::{Channel, Front};
use filters::{CHANNELS, Filter};

/// The stages of a larger image would hold close to 50 MB between calls.
const LARGEST_REMEMBERED_PX: usize = 1024 * 768;

/// What the channels depend on: the image, the inhibition, the viewing scale and Sᵢ.
type ChannelKey = (u64, Inhibition, f32, f32);

/// The model, with its plans and the stages of its last run.
#[derive(Default)]
pub struct Model {
    front: Front,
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
    /// The texture gradient of an image. Only the stages after a changed option are recomputed.
    pub fn run(
        &mut self,
        image: &Plane,
        options: &BoundaryOptions,
        progress: Progress,
    ) -> Result<TextureGradient> {
        let key = checked(image, options)?;
        let gradient = self.gradient.get((key, options.sigma), || {
            let channels =
                self.channels.get(key, || self.front.channels((image, key.0), options, progress));
            progress("gradient", channels::SHARE);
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
        let key = checked(image, options)?;
        let filter = Filter::all().nth(index / 2).ok_or_else(|| {
            Error::Input(format!(
                "There is no such channel. Give a whole number from 0 to {}.",
                CHANNELS - 1
            ))
        })?;
        let channels =
            self.channels.get(key, || self.front.channels((image, key.0), options, progress));
        let response =
            to_pixels(&pooling::pooled(&channels[index], options.sigma), CELL, image.dim());
        self.forget_if_large(image);
        let kernel = filter.kernel(options.pixels_per_degree);
        let peak = kernel.fold(0.0, |peak, weight| weight.abs().max(peak));
        Ok(ChannelView {
            field: kernel / if index.is_multiple_of(2) { peak } else { -peak },
            response,
        })
    }

    fn forget_if_large(&mut self, image: &Plane) {
        if image.len() > LARGEST_REMEMBERED_PX {
            (self.channels, self.gradient) = Default::default();
        }
    }
}

fn checked(image: &Plane, options: &BoundaryOptions) -> Result<ChannelKey> {
    options.validate()?;
    let (checked, print) = parallel::join(|| check_image(image), || fingerprint(image));
    checked?;
    Ok((print, options.inhibition, options.pixels_per_degree, options.sample_radius))
}
