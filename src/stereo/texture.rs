//! The three classes of noise texture (Greenwald & Knill 2009, section 3.2), as spectra.
//!
//! Each is Gaussian noise through a filter, so its spectrum, or equally its autocorrelation, says
//! all there is to say about it. Coordinates run along and across the texture's lines.

use super::geometry::Viewing;
use super::subunits::envelope_px;
use crate::signal::filters::bells::Bell;
use std::f64::consts::{PI, TAU};

crate::choices! {
    /// How many orientations a texture holds.
    pub enum Texture {
        Broadband = "broadband": "Broadband noise",
        Bandpass = "bandpass": "Bandpass noise",
        Grating = "grating": "Grating",
    }
}

/// The centre frequency of every texture, in cycles per pixel.
const FREQUENCY: f64 = 0.1;
/// The bandpass texture's full width at half amplitude.
const BANDPASS_WIDTH_DEG: f64 = 60.0;
/// Surround over centre in the difference of Gaussians. The paper gives none.
const SURROUND_RATIO: f64 = 1.6;

/// An autocorrelation: a sum of bells, times `offset + cos(2π · frequency · distance across)`.
pub struct Autocorrelation {
    /// With x along the lines and y across them.
    pub bells: Vec<Bell>,
    /// Of the carrier, in cycles per pixel.
    pub frequency: f64,
    /// What the overlap of a Gabor filter's two lobes adds to the carrier.
    pub offset: f32,
}

impl Texture {
    /// The filter's gain at a frequency, in cycles per pixel, on an arbitrary scale.
    pub fn gain(self, along: f64, across: f64) -> f64 {
        let bell = |variance: f64, f: f64| (-2.0 * PI * PI * variance * f * f).exp();
        let (across_px, along_px) = envelope_px(FREQUENCY, BANDPASS_WIDTH_DEG);
        let lobes = || {
            bell(across_px.powi(2), across - FREQUENCY)
                + bell(across_px.powi(2), across + FREQUENCY)
        };
        match self {
            Self::Broadband => {
                let ((centre, surround), radius) = (dog_variances(), along.hypot(across));
                bell(centre, radius) - bell(surround, radius)
            }
            Self::Bandpass => lobes() * bell(along_px.powi(2), along),
            Self::Grating if along == 0.0 => lobes(),
            Self::Grating => 0.0,
        }
    }

    /// The viewing with its spin reset if that makes no difference, as a key for what is kept.
    pub fn canonical(self, viewing: Viewing) -> Viewing {
        if self == Self::Broadband { Viewing { spin_deg: 0.0, ..viewing } } else { viewing }
    }

    /// The Fourier transform of the squared gain, scaled to 1 at no distance.
    pub fn autocorrelation(self) -> Autocorrelation {
        let bell = |weight: f64, along_variance: f64, across_variance: f64| Bell {
            weight: weight as f32,
            x_rate: (0.5 / along_variance) as f32,
            y_rate: (0.5 / across_variance) as f32,
        };
        if self == Self::Broadband {
            let (centre, surround) = dog_variances();
            let terms = [(1.0, 2.0 * centre), (-2.0, centre + surround), (1.0, 2.0 * surround)];
            let peak: f64 = terms.iter().map(|(count, variance)| count / variance).sum();
            let bells = terms.map(|(count, v)| bell(count / v / peak, v, v)).to_vec();
            return Autocorrelation { bells, frequency: 0.0, offset: 0.0 };
        }
        let (across_px, along_px) = envelope_px(FREQUENCY, BANDPASS_WIDTH_DEG);
        let along_px = if self == Self::Grating { f64::INFINITY } else { along_px };
        let offset = (-(TAU * FREQUENCY * across_px).powi(2)).exp();
        let envelope = bell(1.0 / (1.0 + offset), 2.0 * along_px.powi(2), 2.0 * across_px.powi(2));
        Autocorrelation { bells: vec![envelope], frequency: FREQUENCY, offset: offset as f32 }
    }
}

/// The variances of centre and surround that put the peak of their difference at [`FREQUENCY`].
fn dog_variances() -> (f64, f64) {
    let ratio = SURROUND_RATIO.powi(2);
    let centre = ratio.ln() / (2.0 * (PI * FREQUENCY).powi(2) * (ratio - 1.0));
    (centre, ratio * centre)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_texture_peaks_at_the_paper_s_frequency() {
        for texture in Texture::ALL {
            let gain = |across| texture.gain(0.0, across);
            assert!(gain(0.1) > gain(0.099) && gain(0.1) > gain(0.101), "{texture:?}");
        }
    }

    #[test]
    fn the_gabor_textures_span_an_octave_and_the_bandpass_one_60_degrees() {
        for across in [0.2 / 3.0, 0.4 / 3.0] {
            assert!((Texture::Grating.gain(0.0, across) - 0.5).abs() < 1e-3);
        }
        assert!((Texture::Bandpass.gain(0.1 * 30_f64.to_radians().tan(), 0.1) - 0.5).abs() < 1e-3);
    }
}
