//! An image rebuilt from its wavelet coefficients by linear summation (Lee 1995, Figs 1 and 6).

use super::wavelets::{CHANNELS, ORIENTATIONS, Wavelet};
use crate::parameters::{Options, about};
use crate::signal::fourier::fft::{Fft2, Gains, fast_len, frequency};
use crate::signal::{Stack, flat, lanes::dot, mirror};
use crate::{Plane, Result, input};
use ndarray::s;

const FINEST_PX: usize = 4;
const MARGIN_PX: usize = 32;
const FIELD_SIDE_PX: usize = 65;

crate::parameters! {
    /// Options of the reconstruction from wavelets.
    pub struct ReconstructionOptions {
        /// How many octaves of wavelets are summed, from a period of 4 px up. The model has
        /// three; more bring back the broad shading.
        scales: usize = 3 => about("Scales").unit("octaves").range(1.0, 8.0).source("Lee 1995, Fig 6"),
    }
}

/// What the wavelets keep of an image.
pub struct Reconstruction {
    /// The sum, added to the image's mean grey and clipped to 0..1.
    pub image: Plane,
    /// Its correlation with the original; 0 for a blank one.
    pub correlation: f32,
}

/// Sums each wavelet times its coefficient, at every pixel, with no dual frame.
pub fn reconstruct(image: &Plane, options: &ReconstructionOptions) -> Result<Reconstruction> {
    options.validate()?;
    input::check_image(image)?;
    let mean = (image.iter().map(|&grey| f64::from(grey)).sum::<f64>() / image.len() as f64) as f32;
    let original = image - mean;
    let padded = |side: usize| fast_len(side + 2 * MARGIN_PX);
    let (rows, cols) = (padded(image.nrows()), padded(image.ncols()));
    let source = |at: usize, len| mirror(at as isize - MARGIN_PX as isize, len);
    let padded = Plane::from_shape_fn((rows, cols), |(y, x)| {
        original[[source(y, image.nrows()), source(x, image.ncols())]]
    });

    let family: Vec<_> =
        (0..options.scales * ORIENTATIONS).map(|c| Wavelet::of_channel(c, FINEST_PX)).collect();
    let coverage = |fx: f32, fy: f32| family.iter().map(|w| w.gain(fx, fy).powi(2)).sum::<f32>();
    // The family is nearly a tight frame, so one constant undoes its gain.
    let middle = 1.0 / family[family.len() / 2].period_px;
    let scale = 2.0 / (coverage(0.0, middle) * (rows * cols) as f32);
    let gains = Gains::of_bins((rows, cols), &|v, u| {
        (scale * coverage(frequency(u, cols), frequency(v, rows))).into()
    });
    let fft = Fft2::new((rows, cols));
    let reach = (MARGIN_PX + image.nrows(), MARGIN_PX + image.ncols());
    let [sum, _] = fft.filtered(&fft.forward(&padded, None), &gains, reach);

    let sum = sum.slice(s![MARGIN_PX.., MARGIN_PX..]).to_owned();
    let (a, b) = (flat(&original), flat(&sum));
    let correlation = dot(a, b) / (dot(a, a) * dot(b, b)).sqrt().max(1e-6);
    Ok(Reconstruction { image: sum.mapv_into(|value| (value + mean).clamp(0.0, 1.0)), correlation })
}

/// The even part of each of the model's wavelets, as in Fig 1.
pub fn receptive_fields() -> Stack {
    let offset = |at: usize| at as f32 - (FIELD_SIDE_PX / 2) as f32;
    Stack::from_shape_fn((CHANNELS, FIELD_SIDE_PX, FIELD_SIDE_PX), |(channel, y, x)| {
        Wavelet::of_channel(channel, FINEST_PX).field(offset(x), offset(y)).0
    })
}
