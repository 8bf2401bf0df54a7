//! Fourier transforms, and the filter banks that are built on them.

pub mod bank;
pub mod fft;
pub mod half_wave;
pub mod tiles;
