//! Seeded stimuli, each with its truth.

pub mod mosaic;
