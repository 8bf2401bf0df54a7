//! The claims of Greenwald & Knill 2009.
//!
//! We had the paper's text but not its figures, so each bound comes from what the text says.

mod discussion;
mod geometry;
mod model;
mod noise;
mod textures;

use super::Experiment;
use crate::Result;
use crate::pipeline::stereo::Model;
use crate::progress::SILENT;
use crate::stereo::fisher::{Information, deviation_deg};
use crate::stereo::options::{FisherMethod, FisherOptions};

/// In the order of the paper.
pub const EXPERIMENTS: &[Experiment] = &[
    Experiment { name: "Geometry", seconds: 0.2, run: geometry::claims },
    Experiment { name: "Units and textures", seconds: 0.1, run: model::claims },
    Experiment { name: "Two eyes and one", seconds: 0.3, run: noise::eyes },
    Experiment { name: "Training without noise", seconds: 5.2, run: noise::without_noise },
    Experiment { name: "Training at low slants", seconds: 3.7, run: textures::chance },
    Experiment { name: "Textures, spins and tilts", seconds: 2.5, run: textures::orders },
    Experiment { name: "The model and people", seconds: 3.8, run: discussion::claims },
];

/// The standard deviation of a guess that is uniform over 180° (section 4.1).
const CHANCE_DEG: f32 = 52.0;

/// The paper's conditions: broadband noise, a tilt of 90° and a Fano factor of 0.3.
fn exact() -> FisherOptions {
    FisherOptions::default()
}

/// The same, measured by the paper's training.
fn trained() -> FisherOptions {
    FisherOptions { method: FisherMethod::Trained, ..exact() }
}

fn information(options: &FisherOptions, slant_deg: f64) -> Result<Information> {
    let options = FisherOptions { slants: vec![slant_deg], ..options.clone() };
    Ok(Model::default().fisher(&options, SILENT)?[0])
}

/// The threshold for some information. Anything worse than the whole range of 180° counts as that.
fn threshold_deg(information: f64) -> f32 {
    deviation_deg(information).min(180.0) as f32
}

/// The threshold of orientation disparity, which is that of binocular minus monocular information.
fn disparity_threshold_deg(options: &FisherOptions, slant_deg: f64) -> Result<f32> {
    Ok(threshold_deg(information(options, slant_deg)?.disparity()))
}
