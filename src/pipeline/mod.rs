//! What is cached, what runs beside what, and progress: one file for each call.

pub mod eyes;
pub mod mask;
pub mod objects;
pub mod segment;
pub mod surfaces;
