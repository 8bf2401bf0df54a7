//! Malik & Perona 1990: the texture gradient.
//!
//! This file is the paper's Fig 1. [`pipeline::boundaries`](crate::pipeline::boundaries), which the
//! page calls, runs the same stages with caches and lesions; a test holds the two to the same bits.

pub(crate) mod channels;
pub mod filters;
pub(crate) mod first_stage;
pub(crate) mod inhibition;
mod lesion;
mod options;
pub(crate) mod pooling;
mod profile;
pub(crate) mod stages;
pub(crate) mod tiles;

pub use first_stage::{Neuron, Output};
pub use lesion::BoundaryLesion;
pub use options::{BoundaryOptions, BoundarySettings, FirstStage, Inhibition, StageOptions};
pub use pooling::TextureGradient;
pub use profile::Profile;
pub use stages::Stages;

use crate::input::check_image;
use crate::parameters::Options;
use crate::signal::fourier::half_wave::{HalfWaveBank, HalfWaves};
use crate::{Plane, Result};
use first_stage::Responses;
use tiles::TiledImage;

crate::released!(gradient);

/// The steepest slope of any channel after wide pooling. Its ridges are the texture boundaries.
pub fn texture_gradient(image: &Plane, settings: &BoundarySettings) -> Result<TextureGradient> {
    settings.validate()?;
    check_image(image)?;
    let (options, first_stage) = (&settings.options, settings.stage.first_stage);
    let (neurons, mut filtered) = (first_stage.neurons(), HalfWaves::default());

    let tiled = TiledImage::new(image, options);
    let filters = HalfWaveBank::new(tiled.grid, &first_stage.kernels(options.pixels_per_degree));
    let mut pir = channels::silent(&tiled, &neurons, options);
    for tile in &tiled.tiles {
        tiled.convolve(tile, &filters, &mut filtered); // Fig 2: even-symmetric filters.
        let responses = Responses::new(&filtered, &neurons); // Eq 1: half-wave rectification.
        let thresholds = inhibition::thresholds(&responses, options); // Eq 2.
        channels::inhibit(&responses, &thresholds, tile, options, &mut pir); // Eq 3.
    }
    Ok(TextureGradient::new(&pir, image.dim(), options.sigma)) // Section 3.G.
}
