//! What is cached, what runs beside what, and progress: one file for each call.

pub mod boundaries;
pub mod eyes;
mod keys;
pub mod mask;
pub mod objects;
pub mod segment;
pub mod shape;
pub mod stereo;
pub mod stereo_pair;
pub mod stereo_scene;
pub mod surfaces;
