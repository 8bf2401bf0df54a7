//! The texture gradient, maxᵢ ‖∇(PIRᵢ ∗ G_σ)‖, and its ridges (Malik & Perona 1990, Section 3.G).

use super::channels::Channel;
use crate::signal::decimate::{self, CELL};
use crate::signal::gaussian::{Border, blur};
use crate::signal::ridges::ridges;
use crate::signal::steepest::{self, steepest};
use crate::signal::{Plane, Shape};
use ndarray::Array2;
use rayon::prelude::*;

/// The model's output, at each pixel.
#[derive(Debug, Clone, PartialEq)]
pub struct TextureGradient {
    /// Its magnitude, in grey levels of 0 to 255 for each pixel.
    pub magnitude: Plane,
    /// The magnitude where it peaks along the gradient's direction, and 0 elsewhere.
    pub ridges: Plane,
    /// The index of the steepest channel.
    pub channel: Array2<u32>,
}

impl TextureGradient {
    /// Pools the channels of an image of `shape`.
    pub fn new(channels: &[Channel], shape: Shape, sigma_px: f32) -> Self {
        let pools: Vec<Plane> =
            channels.par_iter().map(|channel| pooled(channel, sigma_px)).collect();
        let slopes = steepest(&pools, shape);
        drop(pools);
        let magnitude = slopes.map(|slope| (slope.dy * slope.dy + slope.dx * slope.dx).sqrt());
        let ridges = ridges(&magnitude, 0.0, |y, x| (slopes[[y, x]].dy, slopes[[y, x]].dx));
        Self { magnitude, ridges, channel: slopes.map(|slope| slope.plane) }
    }

    /// The ridges that are stronger than `threshold`.
    pub fn boundaries(&self, threshold: f32) -> Plane {
        self.ridges.mapv(|strength| if strength > threshold { strength } else { 0.0 })
    }
}

/// PIR ∗ G_σ in each cell, less the smoothing that reading it between the cells will add.
pub fn pooled(channel: &Channel, sigma_px: f32) -> Plane {
    let remaining = sigma_px * sigma_px - decimate::VARIANCE - steepest::VARIANCE;
    blur(&channel.levels(), remaining.sqrt() / CELL as f32, Border::Mirror)
}
