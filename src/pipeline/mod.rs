//! What is cached, what runs beside what, and progress: one file for each call.

pub mod mask;
pub mod segment;
pub mod surfaces;
