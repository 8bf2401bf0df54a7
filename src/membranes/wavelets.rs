//! The 24 Gabor wavelets that stand for simple cells (Lee 1995, Eq 2-3).

use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::{to_cells, to_pixels};
use crate::signal::fourier::bank::{Band, Bank, Pool};
use crate::signal::{Plane, Shape, Stack};
use std::f32::consts::{PI, TAU};

/// Scales, an octave apart, finest first.
pub const SCALES: usize = 3;
/// Orientations in half a turn.
pub const ORIENTATIONS: usize = 8;
/// A channel's index is `scale * ORIENTATIONS + orientation`.
pub const CHANNELS: usize = SCALES * ORIENTATIONS;

/// σω, which gives a bandwidth of 1.5 octaves.
const SIGMA_OMEGA: f32 = 2.5;
/// The squared distance from its peak, in σ, at which a wavelet's gain is cut off.
const CUT: f32 = 30.0;

/// One member of the family.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Wavelet {
    /// The period of its carrier.
    pub period_px: f32,
    /// The direction of its stripes, anticlockwise from horizontal.
    pub orientation_deg: f32,
    /// The unit vector across its stripes, as (x, y) with y down.
    across: (f32, f32),
}

impl Wavelet {
    /// The wavelet of a channel. Indices from [`CHANNELS`] up continue to coarser scales.
    pub fn of_channel(channel: usize, finest_px: usize) -> Self {
        let share = (channel % ORIENTATIONS) as f32 / ORIENTATIONS as f32;
        Self {
            period_px: (finest_px << (channel / ORIENTATIONS)) as f32,
            orientation_deg: 180.0 * share,
            across: (PI * share).sin_cos(),
        }
    }

    /// The envelope's σ across the stripes. Along them it is twice this.
    pub fn sigma_px(&self) -> f32 {
        SIGMA_OMEGA * self.period_px / TAU
    }

    /// The even and odd parts of Eq 2 at an offset from the centre, with the envelope's peak at 1.
    pub fn field(&self, x_px: f32, y_px: f32) -> (f32, f32) {
        let (u, v) = self.rotated(x_px / self.sigma_px(), y_px / self.sigma_px());
        let envelope = (-(4.0 * u * u + v * v) / 8.0).exp();
        let (odd, even) = (SIGMA_OMEGA * u).sin_cos();
        (envelope * (even - (-SIGMA_OMEGA * SIGMA_OMEGA / 2.0).exp()), envelope * odd)
    }

    /// The Fourier transform of Eq 2 at a frequency in cycles per pixel, with a peak near 1.
    pub fn gain(&self, fx: f32, fy: f32) -> f32 {
        let scale = TAU * self.sigma_px();
        let (u, v) = self.rotated(fx * scale, fy * scale);
        let from_peak = (u - SIGMA_OMEGA).powi(2) + 4.0 * v * v;
        if from_peak > CUT {
            return 0.0;
        }
        (-from_peak / 2.0).exp() * (1.0 - (-SIGMA_OMEGA * u).exp())
    }

    fn rotated(&self, x: f32, y: f32) -> (f32, f32) {
        (x * self.across.0 + y * self.across.1, y * self.across.0 - x * self.across.1)
    }
}

/// The wavelets planned for images of one shape, on a lattice of the finest period.
pub struct Transform {
    bank: Bank,
    cell_px: usize,
}

impl Transform {
    /// Plans the transform.
    pub fn new(shape: Shape, finest_px: usize) -> Self {
        let wavelets: [_; CHANNELS] = std::array::from_fn(|c| Wavelet::of_channel(c, finest_px));
        let bands = wavelets.map(|Wavelet { period_px, across, .. }| Band {
            samples: if period_px == finest_px as f32 { 2 } else { 1 },
            centre: (across.0 / period_px, across.1 / period_px),
            reach: CUT.sqrt() / (SIGMA_OMEGA * period_px),
        });
        let gain = |channel: usize, fx, fy| wavelets[channel].gain(fx, fy);
        Self { bank: Bank::new(shape, finest_px, 8 * finest_px, &bands, gain), cell_px: finest_px }
    }

    /// The squared modulus of Eq 3, averaged over each cell.
    pub fn power(&self, image: &Plane) -> Stack {
        // The wavelets are blind to the local mean, but would see it end at the frame.
        let mean = blur(&to_cells(image, self.cell_px), 4.0, Border::Mirror);
        let detail = image - &to_pixels(&mean, self.cell_px, image.dim());
        self.bank.pooled(&detail, Pool::Power)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gain_is_the_transform_of_the_field() {
        let wavelet = Wavelet::of_channel(11, 4);
        let volume = 2.0 * TAU * wavelet.sigma_px().powi(2);
        for (fx, fy) in [(0.0, 0.0), (0.11, 0.05), (0.05, 0.03), (-0.03, 0.0), (0.2, 0.1)] {
            let terms = ndarray::indices((61, 61)).into_iter().map(|(y, x)| {
                let (x, y) = (x as f32 - 30.0, y as f32 - 30.0);
                let ((even, odd), phase) = (wavelet.field(x, y), TAU * (fx * x + fy * y));
                even * phase.cos() + odd * phase.sin()
            });
            assert!((terms.sum::<f32>() / volume - wavelet.gain(fx, fy)).abs() < 1e-3);
        }
    }
}
