//! Seeded stimuli, each with its truth.

pub mod mosaic;
pub mod bands;
pub mod micropatterns;
pub mod pairs;
pub mod scene;
pub mod stereo;
