//! Measuring how each cell's spectrum is warped against the mean spectrum.
//!
//! A small affine map has four parts: scale, two shears and turn. Each changes the mean spectrum
//! in a way that follows from its derivatives, so the parts are found by regression.

use super::cells::Cells;
use super::modes::Modes;
use super::spectra::{BAND_STEP, BANDS, CHANNELS, ORIENTATIONS, angle, frequency};
use crate::signal::fourier::fft::Complex;
use crate::signal::solvers::cholesky::Cholesky;
use crate::signal::solvers::jacobi::orthogonalise;
use crate::signal::threads::parallel;
use crate::signal::{flat, flat_mut};
use ndarray::{Array1, Array2, ArrayRef1, ArrayRef2, Axis, s};
use std::f32::consts::{PI, TAU};

/// Scale, two shears and turn.
pub const PARTS: usize = 4;

// Set on rendered surfaces. Halving or doubling any but the blur changes little.

/// The σ of a camera's blur, in pixels. It is not warped with the texture.
const BLUR: f32 = 0.32;
/// The share of a warp that the regression recovers.
pub const GAIN: f32 = 0.8;
/// Cells overlap, so their variance is this many times what they show of it.
const OVERLAP: f32 = 3.0;
/// How much the modes count toward the channels' covariance. They hold a texture's unevenness, but
/// also its warps, and the regression would learn to ignore those.
const BROAD: f32 = 0.5;
/// The covariance is this much that of a texture with no direction of its own,
const POOLING: f32 = 0.6;
/// plus this many times its diagonal,
const RIDGE: f32 = 3.0;
/// plus these variances of log power, for changes in contrast, in focus and in pixel noise.
const CONTRAST: f32 = 0.15;
const FOCUS: f32 = 1.5;
const PIXEL_NOISE: f32 = 3.0;
/// Real textures vary most at large scales: the added variance of a mode as broad as the object.
const BROAD_VARIANCE: f32 = 0.6;
/// The spread of a texture's own foreshortening: at least, and for each unit of its spectrum's
/// other variance.
const LEAST_INTRINSIC_SPREAD: f32 = 0.03;
const INTRINSIC_SPREAD: f32 = 4.0;

/// No more of a warp than this is undone, or most of a spectrum would come from beyond the bands.
const MOST_UNDONE: f32 = 0.65;

/// The warps in each mode, along four axes on which their errors are independent.
pub struct Warps {
    /// A row for each axis, which mixes the parts.
    pub axes: Array2<f32>,
    /// A row for each axis, and a column for each mode.
    pub values: Array2<f32>,
    /// The standard error of each value.
    pub errors: Array2<f32>,
    /// The shear that would make the mean spectrum from one with no direction.
    pub foreshortening: Complex,
    /// How much of that the texture itself may have.
    pub intrinsic_spread: f32,
}

impl Warps {
    /// `known` has a row for each part and a column for each cell. The regression is linear, so
    /// what is known of large warps is undone first, and added to its result.
    pub fn measure(
        log_power: &Array2<f32>,
        cells: &Cells,
        modes: &Modes,
        known: Option<&Array2<f32>>,
    ) -> Option<Self> {
        let known = known.map(|known| known.clamp(-MOST_UNDONE, MOST_UNDONE));
        let mut deviations =
            known.as_ref().map_or_else(|| log_power.clone(), |known| unwarp(log_power, known));
        let mean = cells.weights.dot(&deviations);
        deviations -= &mean;

        let (radial, angular) = (radial_slope(&mean), angular_slope(&mean));
        let effects = Array2::from_shape_fn((PARTS, CHANNELS), |(part, at)| {
            let shear =
                Complex::new(2.0 - radial[at], -angular[at]) * Complex::cis(2.0 * angle(at));
            [-radial[at], shear.re, shear.im, -angular[at]][part]
        });
        let amounts = modes.analysis.t().dot(&deviations);
        let rest = (&deviations - modes.patterns.t().dot(&amounts))
            * cells.weights.sqrt().insert_axis(Axis(1));
        // The first two modes are left out, for a plane's warps are nearly all in them.
        let broad = amounts.slice(s![2.., ..]);
        let sample = rest.t().dot(&rest) * OVERLAP + broad.t().dot(&broad) * BROAD;
        let factor = Cholesky::new(covariance(&sample, &mean))?;
        let (axes, estimators, precisions) = regression(&effects, &factor);

        let mut values = estimators.dot(&amounts.t());
        // What the modes leave of the warps is noise, and sets its level.
        let spare = (cells.len() - values.ncols()) as f32;
        let level = OVERLAP
            * estimators.dot(&rest.t()).pow2().sum_axis(Axis(1)).dot(&precisions).max(1e-9)
            / PARTS as f32
            / spare;
        let errors = Array2::from_shape_fn(values.dim(), |(axis, mode)| {
            let inflation = 1.0 + BROAD_VARIANCE / modes.wave_numbers[mode].powi(2).max(0.05);
            (level * inflation / precisions[axis]).sqrt()
        });
        if let Some(known) = known {
            values.scaled_add(GAIN, &axes.dot(&known.dot(&modes.analysis)));
        }
        let (foreshortening, intrinsic_spread) = mean_foreshortening(&mean, &radial);
        Some(Self { axes, values, errors, foreshortening, intrinsic_spread })
    }
}

/// The log power that the camera's blur takes from a band.
fn blur_loss(band: usize) -> f32 {
    (TAU * BLUR * frequency(band)).powi(2)
}

/// The derivative of the texture's log power by log frequency.
fn radial_slope(mean: &ArrayRef1<f32>) -> Array1<f32> {
    Array1::from_shape_fn(CHANNELS, |at| {
        let (band, turn) = (at / ORIENTATIONS, at % ORIENTATIONS);
        let (fine, coarse) = (band.saturating_sub(1), (band + 1).min(BANDS - 1));
        let rise = mean[fine * ORIENTATIONS + turn] - mean[coarse * ORIENTATIONS + turn];
        rise / (BAND_STEP * (coarse - fine) as f32) + 2.0 * blur_loss(band)
    })
}

/// Its derivative by direction, from the Fourier series round each band.
fn angular_slope(mean: &ArrayRef1<f32>) -> Array1<f32> {
    Array1::from_shape_fn(CHANNELS, |at| {
        let term = |by: usize| {
            let sign = if by % 2 == 1 { 1.0 } else { -1.0 };
            sign * mean[turned(at, by)] / angle(by).tan()
        };
        (1..ORIENTATIONS).map(term).sum()
    })
}

/// The channel of the same band that is `by` orientations further round.
fn turned(channel: usize, by: usize) -> usize {
    channel - channel % ORIENTATIONS + (channel + by) % ORIENTATIONS
}

/// How the spectrum varies from place to place without any warp. There are too few cells to
/// estimate that freely, so it is drawn toward what turning the texture leaves the same.
fn covariance(sample: &ArrayRef2<f32>, mean: &ArrayRef1<f32>) -> Array2<f32> {
    let offset =
        |i: usize, j: usize| [i / ORIENTATIONS, turned(j, ORIENTATIONS - i % ORIENTATIONS)];
    let mut pooled = Array2::<f32>::zeros((BANDS, CHANNELS));
    for ((i, j), value) in sample.indexed_iter() {
        pooled[offset(i, j)] += value / ORIENTATIONS as f32;
    }
    let focus =
        Array1::from_shape_fn(CHANNELS, |at| (frequency(at / ORIENTATIONS) / frequency(0)).powi(2));
    let noise = &focus * (-mean).exp();
    let noise = &noise / noise.fold(0.0, |most, share| share.max(most));
    Array2::from_shape_fn(sample.dim(), |(i, j)| {
        let ridge = if i == j { RIDGE * pooled[offset(i, j)] + 1e-4 } else { 0.0 };
        let camera = CONTRAST + FOCUS * focus[i] * focus[j] + PIXEL_NOISE * noise[i] * noise[j];
        (1.0 - POOLING) * sample[[i, j]] + POOLING * pooled[offset(i, j)] + ridge + camera
    })
}

/// Generalised least squares: the principal axes of the parts, the weights on the channels that
/// estimate each, and the precision of those estimates.
fn regression(effects: &Array2<f32>, factor: &Cholesky) -> (Array2<f32>, Array2<f32>, Array1<f32>) {
    let mut filters = effects.clone();
    for row in flat_mut(&mut filters).chunks_exact_mut(CHANNELS) {
        row.copy_from_slice(&factor.solve(row));
    }
    let information = effects.dot(&filters.t()) + Array2::<f32>::eye(PARTS) * 1e-3;
    let mut axes = information.as_standard_layout().into_owned();
    let precisions = Array1::from(orthogonalise(&mut axes)).sqrt();
    let column = precisions.view().insert_axis(Axis(1));
    axes /= &column;
    let estimators = axes.dot(&filters) / column;
    (axes, estimators, precisions)
}

/// Foreshortening adds a second harmonic round each band of the mean spectrum. Any other structure
/// there shows that the texture has a direction, and so may have some foreshortening of its own.
fn mean_foreshortening(mean: &ArrayRef1<f32>, radial: &ArrayRef1<f32>) -> (Complex, f32) {
    let by_band = |values: &ArrayRef1<f32>| {
        let means: Vec<f32> =
            flat(values).chunks(ORIENTATIONS).map(|band| band.iter().sum()).collect();
        Array1::from_shape_fn(CHANNELS, |at| means[at / ORIENTATIONS] / ORIENTATIONS as f32)
    };
    let response = by_band(radial).mapv_into(|slope| (2.0 - slope).max(0.3));
    let (mut rest, power) = (mean - by_band(mean), response.dot(&response));
    let [real, imaginary] = [f32::cos, f32::sin].map(|part| {
        let harmonic = Array1::from_shape_fn(CHANNELS, |at| response[at] * part(2.0 * angle(at)));
        let amount = 2.0 * rest.dot(&harmonic) / power;
        rest.scaled_add(-amount, &harmonic);
        amount
    });
    (
        Complex::new(real, imaginary),
        LEAST_INTRINSIC_SPREAD.hypot(INTRINSIC_SPREAD * rest.dot(&rest) / power),
    )
}

/// The spectra as they would be without each cell's warp.
fn unwarp(log_power: &Array2<f32>, warps: &Array2<f32>) -> Array2<f32> {
    let losses: [f32; BANDS] = std::array::from_fn(blur_loss);
    let waves: [Complex; ORIENTATIONS] = std::array::from_fn(|at| Complex::cis(angle(at)));
    parallel::rows(log_power.dim(), &|cell, out| {
        let [scale, real, imaginary, turn] = std::array::from_fn(|part| warps[[part, cell]]);
        let (shear, turn) = (Complex::new(real, imaginary), Complex::cis(turn));
        let power = |band: usize, at: usize| {
            log_power[[cell, band * ORIENTATIONS + at % ORIENTATIONS]] + losses[band]
        };
        for (at, wave) in waves.iter().enumerate() {
            let warped = (turn * wave + shear * wave.conj()) / (1.0 - shear.norm_sqr()).sqrt();
            let (stretch, round) =
                (warped.norm_sqr().ln() / 2.0, (warped.arg() / PI + 2.0) * ORIENTATIONS as f32);
            let (first, share) = (round as usize, round.fract());
            let column: [f32; BANDS] = std::array::from_fn(|band| {
                (1.0 - share) * power(band, first) + share * power(band, first + 1)
            });
            for band in 0..BANDS {
                // Past the last band, the spectrum runs on in a straight line.
                let from = band as f32 - (scale + stretch) / BAND_STEP;
                let near = (from as usize).min(BANDS - 2);
                let value = column[near] + (from - near as f32) * (column[near + 1] - column[near]);
                out[band * ORIENTATIONS + at] = value - 2.0 * stretch - losses[band];
            }
        }
    })
}
