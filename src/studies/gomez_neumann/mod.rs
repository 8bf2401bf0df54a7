//! The claims of Gomez & Neumann 2016, tested on the cascade with and without our slant gate.

mod bodies;
mod contours;
mod limits;
pub mod measures;
mod modules;
mod perspective;
mod trials;

use super::Experiment;

/// A link to the first of the scenes that a row measures, read by the cascade.
macro_rules! figure {
    ($settings:literal) => {
        concat!("view=depth&model.readout=cascade&scene.seed=8001&stimulus=", $settings)
    };
}
use figure;

/// In the order of the paper.
pub const EXPERIMENTS: &[Experiment] = &[
    Experiment { name: "The modules on a hemisphere", seconds: 2.5, run: modules::hemisphere },
    Experiment { name: "Two bells", seconds: 2.5, run: perspective::bells },
    Experiment { name: "A slanted plane", seconds: 2.0, run: perspective::plane },
    Experiment { name: "Sketch, slant and tilt", seconds: 3.0, run: bodies::sketch_and_attitude },
    Experiment { name: "Bodies", seconds: 4.0, run: bodies::depths },
    Experiment { name: "Contour lines", seconds: 1.5, run: contours::lines },
    Experiment { name: "The model's limits", seconds: 1.0, run: limits::limits },
];
