//! The experiments and claims of Malik & Perona 1990.

mod asymmetry;
mod bands;
mod boundaries;
mod filters;
mod nonlinearities;
pub mod patches;
pub mod published;
mod rankings;
mod robustness;
pub mod salience;
mod statistics;
mod trials;

use super::Experiment;

/// In the order of the paper.
pub const EXPERIMENTS: &[Experiment] = &[
    Experiment { name: "Filters", seconds: 0.6, run: filters::claims },
    Experiment { name: "Nonlinearities", seconds: 3.0, run: nonlinearities::claims },
    Experiment { name: "Boundaries", seconds: 1.6, run: boundaries::claims },
    Experiment { name: "Rankings", seconds: 4.0, run: rankings::claims },
    Experiment { name: "Other elements", seconds: 3.5, run: robustness::elements },
    Experiment { name: "Other parameters", seconds: 1.5, run: robustness::parameters },
    Experiment { name: "Little Ls", seconds: 1.0, run: rankings::little_ls },
    Experiment { name: "Filtered textures", seconds: 2.4, run: bands::claims },
    Experiment { name: "Figure and ground", seconds: 0.9, run: asymmetry::claims },
];
