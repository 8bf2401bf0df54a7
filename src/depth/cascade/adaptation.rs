//! Module I's adaptation to the light and to the texture's spectrum (ours).

use super::energy::{BANDS, CHANNELS, high_pass_gain, wavelength};
use super::field::{ORIENTATIONS, channels, pooled};
use crate::depth::patch::Patch;
use crate::signal::Stack;
use crate::signal::threads::parallel;
use ndarray::Axis;

// Fitted to our scenes, or set by hand where the scores hardly move.

/// The σ, in cells, over which the light is taken as even.
const LIGHT: f32 = 2.5;
/// Added to the light, so that the noise in a black region is not amplified without limit.
const DARK: f32 = 0.05;
/// The range of a band's spectral slope γ that is believed.
const SPECTRAL_SLOPES: (f32, f32) = (0.3, 6.0);

/// The filters' amplitudes, as module I's cells get them.
pub struct Adapted {
    pub channels: Stack,
    /// The γ of a spectrum that falls as f^−γ. Foreshortening a texture changes the filters' output
    /// in proportion to it.
    pub spectral_slope: f32,
    /// What each band has been multiplied by.
    scales: [f32; BANDS],
}

impl Adapted {
    /// The amplitude at each orientation, with the light undone but the bands weighted only by
    /// this power of their frequency.
    pub fn tuning(&self, emphasis: f32) -> Stack {
        let weights: [f32; BANDS] = std::array::from_fn(|band| {
            wavelength(band).powf(-emphasis) / high_pass_gain(band) / self.scales[band]
        });
        let (_, rows, cols) = self.channels.dim();
        channels(ORIENTATIONS, (rows, cols), &|orientation| {
            pooled(&self.channels, &|channel| {
                weights[channel / ORIENTATIONS] * f32::from(channel % ORIENTATIONS == orientation)
            })
        })
    }
}

/// Shading multiplies a texture, so dividing by the light undoes it. Each band is then divided by
/// its mean over the object, and weighted by how much it can say about slant: by its spectral slope,
/// and by the number of its independent samples.
pub fn adapt(amplitudes: &Stack, patch: &Patch) -> Adapted {
    let grid = &patch.grid;
    let light = grid.smoother(LIGHT)(&patch.on_grid(&patch.grey));
    let gain = light.mapv_into(|light| 1.0 / (light.max(0.0) + DARK));
    let bands = parallel::map(BANDS, &|band| {
        pooled(amplitudes, &|channel| f32::from(channel / ORIENTATIONS == band)) * &gain
    });
    let means: [f32; BANDS] = std::array::from_fn(|band| grid.mean(&bands[band]) + 1e-5);

    // A band is as wide as its frequency, so amplitude times wavelength is spectral density.
    let spectrum = |band: usize| means[band] / high_pass_gain(band) * wavelength(band);
    let spectral_slope = |band: usize| {
        let (fine, coarse) = (band.saturating_sub(1), (band + 1).min(BANDS - 1));
        let fall = (spectrum(coarse) / spectrum(fine)).log(wavelength(coarse) / wavelength(fine));
        fall.clamp(SPECTRAL_SLOPES.0, SPECTRAL_SLOPES.1)
    };
    let weight = |band: usize| (spectral_slope(band) / wavelength(band)).powi(2);
    let sum = |term: &dyn Fn(usize) -> f32| (0..BANDS).map(term).sum::<f32>();
    let total = sum(&weight);

    let scales = std::array::from_fn(|band| CHANNELS as f32 * weight(band) / total / means[band]);
    Adapted {
        channels: channels(CHANNELS, grid.shape(), &|channel| {
            &amplitudes.index_axis(Axis(0), channel) * &gain * scales[channel / ORIENTATIONS]
        }),
        // Module I takes the root of its input, and so of the weights.
        spectral_slope: sum(&|band| weight(band).sqrt() * spectral_slope(band))
            / sum(&|band| weight(band).sqrt()),
        scales,
    }
}
