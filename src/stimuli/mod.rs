//! Seeded stimuli, each with its truth.

pub mod bands;
pub mod micropatterns;
pub mod mosaic;
pub mod pairs;
mod pen;
pub mod scene;
pub mod stereo;
