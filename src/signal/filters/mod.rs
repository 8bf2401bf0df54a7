//! Smoothing, interpolation and other filters that work in space.

pub mod bells;
pub mod decimate;
pub mod gaussian;
pub mod inpaint;
pub mod lanczos;
pub mod paths;
pub mod resample;
pub mod spline;
pub mod steepest;
pub mod stencil;
