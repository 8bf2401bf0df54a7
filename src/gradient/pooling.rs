//! The texture gradient, maxᵢ ‖∇(PIRᵢ ∗ G_σ)‖, and its ridges (Malik & Perona 1990, Section 3.G).

use super::channels::Channel;
use crate::signal::filters::decimate::{self, CELL};
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::sample;
use crate::signal::filters::steepest::{self, steepest};
use crate::signal::morphology::ridges::ridges;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat};
use ndarray::Array2;

// Our choices, checked on our mosaics. The paper does not measure its ridges.

/// How far to either side of a ridge its step is measured: where a pooled step has levelled off.
const ACROSS_SIGMAS: f32 = 2.5;
/// The places along the ridge, far enough apart to be independent, that each side is averaged over.
const ALONG_SIGMAS: [f32; 3] = [-2.0, 0.0, 2.0];

/// The model's output, at each pixel.
#[derive(Debug, Clone, PartialEq)]
pub struct TextureGradient {
    /// Its magnitude, in grey levels of 0 to 255 for each pixel.
    pub magnitude: Plane,
    /// Where the magnitude peaks along the gradient's direction, the height of the step that the
    /// steepest channel takes there, in grey levels. 0 elsewhere.
    pub ridges: Plane,
    /// The index of the steepest channel.
    pub channel: Array2<u32>,
}

impl TextureGradient {
    /// Pools the channels of an image of `shape`.
    pub fn new(channels: &[Channel], shape: Shape, sigma_px: f32) -> Self {
        let pools = parallel::map(channels.len(), &|i| pooled(&channels[i], sigma_px));
        let slopes = steepest(&pools, shape);
        let slopes_from = |y: usize| &flat(&slopes)[y * shape.1..];
        let magnitude = parallel::rows(shape, &|y, row| {
            for (magnitude, slope) in row.iter_mut().zip(slopes_from(y)) {
                *magnitude = (slope.dy * slope.dy + slope.dx * slope.dx).sqrt();
            }
        });
        let crests = ridges(&magnitude, 0.0, |y, x| (slopes[[y, x]].dy, slopes[[y, x]].dx));
        let ridges = parallel::rows(shape, &|y, row| {
            let pixels = flat(&crests)[y * shape.1..].iter().zip(slopes_from(y));
            for (x, (ridge, (&crest, slope))) in row.iter_mut().zip(pixels).enumerate() {
                if crest > 0.0 {
                    let uphill = (sigma_px * slope.dy / crest, sigma_px * slope.dx / crest);
                    *ridge = step_height(&pools[slope.plane as usize], (y, x), uphill);
                }
            }
        });
        Self { magnitude, ridges, channel: slopes.map(|slope| slope.plane) }
    }

    /// The output of cells that do not respond.
    pub(crate) fn silent(shape: Shape) -> Self {
        let zeros = Plane::zeros(shape);
        Self { magnitude: zeros.clone(), ridges: zeros, channel: Array2::zeros(shape) }
    }

    /// What a user should know about a result that was pooled over `sigma_px`.
    pub fn note(&self, sigma_px: f32) -> Option<&'static str> {
        let (rows, cols) = self.magnitude.dim();
        if self.magnitude.iter().all(|&value| value == 0.0) {
            Some("The image has no texture, so it has no texture boundaries.")
        } else if (rows.min(cols) as f32) < 2.0 * ACROSS_SIGMAS * sigma_px {
            Some(
                "The image is under five pooling widths across, so boundaries may be missed. Lower the pooling width σ.",
            )
        } else {
            None
        }
    }

    /// The ridges whose step is higher than `threshold`.
    pub fn boundaries(&self, threshold: f32) -> Plane {
        self.ridges.mapv(|strength| if strength > threshold { strength } else { 0.0 })
    }
}

/// Our measure of a ridge: twice the smaller of the channel's rise ahead of it and its fall behind.
/// A boundary parts two lasting levels, while the flank of a chance blob soon returns to its base.
/// `(dy, dx)` is one σ uphill.
fn step_height(pool: &Plane, (y, x): (usize, usize), (dy, dx): (f32, f32)) -> f32 {
    // Mirrored like the image, so that what the mirror itself makes at the frame is such a blob.
    let in_cells = |pixel: f32, cells: usize| {
        let (at, len) = (((pixel + 0.5) / CELL as f32).abs(), cells as f32);
        len - (len - at).abs() - 0.5
    };
    let level = |across: f32, along: f32| {
        let (y, x) = (y as f32 + across * dy + along * dx, x as f32 + across * dx - along * dy);
        sample(pool, in_cells(y, pool.nrows()), in_cells(x, pool.ncols()))
    };
    let side = |across| ALONG_SIGMAS.map(|along| level(across, along)).iter().sum::<f32>() / 3.0;
    let (high, middle, low) = (side(ACROSS_SIGMAS), level(0.0, 0.0), side(-ACROSS_SIGMAS));
    2.0 * (high - middle).min(middle - low).max(0.0)
}

/// PIR ∗ G_σ in each cell, less the smoothing that reading it between the cells will add.
pub fn pooled(channel: &Channel, sigma_px: f32) -> Plane {
    let remaining = sigma_px * sigma_px - decimate::VARIANCE - steepest::VARIANCE;
    blur(&channel.levels(), remaining.sqrt() / CELL as f32, Border::Mirror)
}
