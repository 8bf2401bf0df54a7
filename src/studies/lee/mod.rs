//! Lee 1995. The paper shows pictures and gives no scores, so the bounds say what its words mean.

mod analysis;
mod case;
mod dynamics;
mod images;
pub mod line_fields;
mod predictions;
pub mod string;

use super::Experiment;

/// In the order of the paper, and then our fits.
pub const EXPERIMENTS: &[Experiment] = &[
    Experiment { name: "Wavelets", seconds: 0.1, run: analysis::wavelets },
    Experiment { name: "Gradual relaxation", seconds: 1.0, run: dynamics::descent },
    Experiment { name: "The two systems", seconds: 0.3, run: analysis::systems },
    Experiment { name: "Mosaics", seconds: 1.5, run: images::mosaics },
    Experiment { name: "Drifting textures", seconds: 2.5, run: images::drifts },
    Experiment { name: "Sharpening and spreading", seconds: 1.0, run: dynamics::time_course },
    Experiment { name: "Predictions", seconds: 2.0, run: predictions::all },
    Experiment { name: "Fitted values", seconds: 3.0, run: images::fits },
];
