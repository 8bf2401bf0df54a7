//! Module I (V1): the amplitude of complex Gabor filters, log-polar in frequency.

use super::field::{ORIENTATIONS, axes, channels, pictures};
use super::stage::{Stage, Transfer, positive};
use crate::Plane;
use crate::depth::patch::{CELL, FINEST_WAVELENGTH, Patch};
use crate::depth::surface::TOO_SMALL;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::{cells_covering, resize, to_cells};
use crate::signal::fourier::bank::{Band, Bank, Pool};
use crate::signal::fourier::fft::fast_len;
use crate::signal::fourier::tiles::{Span, Tiling};
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack};
use ndarray::{ArrayView3, Axis, s};
use std::f32::consts::TAU;

// Fitted to our scenes, or set by hand where the scores hardly move.

pub const STAGE: Stage =
    Stage { transfer: Transfer::Root, alpha: 0.05, gamma: 0.01, xi: 0.03, epsilon: 0.01 };

/// Frequency bands, half an octave apart, finest first.
pub const BANDS: usize = 5;
pub const CHANNELS: usize = BANDS * ORIENTATIONS;
/// A filter's spectral σ over its centre frequency.
const BANDWIDTH: f32 = 0.22;
/// The squared distance from that centre, in σ, at which a filter is cut off.
const CUT: f32 = 12.0;
/// The σ, in working pixels, of the local mean that is taken from the image first.
const HIGH_PASS: f32 = 1.0;
/// How far a tile looks beyond the part that it is responsible for, in working pixels.
const HALO: usize = 2 * CELL;
/// The σ, in working pixels, over which the image fades out toward the outline.
const FADE: f32 = 1.5;
/// A mean amplitude below this is no texture: about what rounding to 8 bits leaves of a gradient.
const LEAST_AMPLITUDE: f32 = 4e-4;
/// An object with fewer whole cells than this cannot hold a texture.
const LEAST_CELLS: usize = 9;

const NO_TEXTURE: &str = "The image has no texture, so the surface is flat.";

/// A band's wavelength, in working pixels.
pub fn wavelength(band: usize) -> f32 {
    FINEST_WAVELENGTH * (band as f32 / 2.0).exp2()
}

/// The share of a band that is left once the local mean is taken away.
pub fn high_pass_gain(band: usize) -> f32 {
    1.0 - (-0.5 * (TAU * HIGH_PASS / wavelength(band)).powi(2)).exp()
}

/// What the Gabor filters find on an object.
pub struct Amplitudes {
    /// Each filter's mean amplitude in each cell of the patch's grid. All 0 after a failure.
    pub channels: Stack,
    /// Why the image cannot show any shape, if it cannot.
    pub failure: Option<&'static str>,
}

/// Filters a patch with the [`bank`] of its [`bank_shape`].
pub fn amplitudes(patch: &Patch, bank: &Bank) -> Amplitudes {
    let mut channels = filtered(patch, bank);
    let faint = |band: ArrayView3<f32>| {
        band.outer_iter().map(|plane| patch.grid.mean(&plane)).sum::<f32>()
            < LEAST_AMPLITUDE * ORIENTATIONS as f32
    };
    let failure = if patch.grid.cover.iter().filter(|&&cover| cover > 0.9).count() < LEAST_CELLS {
        Some(TOO_SMALL)
    } else {
        channels.axis_chunks_iter(Axis(0), ORIENTATIONS).all(faint).then_some(NO_TEXTURE)
    };
    if failure.is_some() {
        channels.fill(0.0);
    }
    Amplitudes { channels, failure }
}

fn filtered(patch: &Patch, bank: &Bank) -> Stack {
    // The window fades out toward the outline, which would otherwise excite every filter.
    let near = blur(&patch.inside, FADE, Border::Zero);
    let window = combine([&near, &patch.inside], |[near, inside]| {
        positive(2.0 * near - 1.0).powi(2) * inside
    });
    let shape = patch.grid.shape();
    let on_grid = |plane: Plane| if plane.dim() == shape { plane } else { resize(&plane, shape) };
    let (tiles, coverage) = parallel::join(
        || {
            let (sum, weight) = parallel::join(
                || blur(&(&patch.grey * &window), HIGH_PASS, Border::Zero),
                || blur(&window, HIGH_PASS, Border::Zero),
            );
            let parts = [&patch.grey, &sum, &weight, &window];
            in_tiles(
                bank,
                &combine(parts, |[grey, sum, weight, window]| {
                    (grey - sum / (weight + 1e-12)) * window
                }),
            )
        },
        || -> [Plane; BANDS] {
            let exposure = to_cells(&(&window * &window), CELL);
            std::array::from_fn(|band| {
                let sigma = envelope(band) / 2_f32.sqrt() / CELL as f32;
                on_grid(blur(&exposure, sigma, Border::Zero).sqrt()) + 1e-2
            })
        },
    );
    channels(CHANNELS, shape, &|channel| {
        let mut whole = Plane::zeros(cells_covering(window.dim(), CELL));
        for ([rows, cols], pooled) in &tiles {
            let ([ys, own_ys], [xs, own_xs]) = (rows.core_cells(CELL), cols.core_cells(CELL));
            whole.slice_mut(s![ys, xs]).assign(&pooled.slice(s![channel, own_ys, own_xs]));
        }
        on_grid(whole) / &coverage[channel / ORIENTATIONS]
    })
}

fn tiling(shape: Shape) -> Tiling {
    Tiling::new(shape, CELL, HALO, HALO)
}

/// The shape of the transforms. It is in whole cells, so that similar objects can share a bank.
pub fn bank_shape(patch: &Patch) -> Shape {
    let (rows, cols) = tiling(patch.grey.dim()).grid;
    let side = |pixels: usize| fast_len(pixels.div_ceil(CELL)) * CELL;
    (side(rows), side(cols))
}

/// Each tile, with the amplitudes in its window.
fn in_tiles(bank: &Bank, detail: &Plane) -> Vec<([Span; 2], Stack)> {
    let tiles = tiling(detail.dim()).tiles;
    parallel::map(tiles.len(), &|index| {
        let [rows, cols] = &tiles[index];
        let pixels = detail.slice(s![rows.window.clone(), cols.window.clone()]);
        (tiles[index].clone(), bank.pooled(&pixels, Pool::Amplitude))
    })
}

/// The σ of a band's Gaussian envelope, in working pixels.
fn envelope(band: usize) -> f32 {
    wavelength(band) / (TAU * BANDWIDTH)
}

/// The filters, for transforms of one [`bank_shape`].
pub fn bank(shape: Shape) -> Bank {
    let tunings: [_; CHANNELS] =
        std::array::from_fn(|channel| (axes(channel), wavelength(channel / ORIENTATIONS)));
    let bands = tunings.map(|(axes, wavelength)| Band {
        samples: if wavelength < 6.0 { 2 } else { 1 },
        centre: (axes(0.0, 1.0).1 / wavelength, axes(1.0, 0.0).1 / wavelength),
        reach: CUT.sqrt() * BANDWIDTH / wavelength,
    });
    Bank::of_gabors(shape, CELL, &bands, CUT, |channel| {
        let (axes, wavelength) = tunings[channel];
        move |fx, fy| {
            let (along, across) = axes(fy * wavelength, fx * wavelength);
            (along * along + (across - 1.0).powi(2)) / (BANDWIDTH * BANDWIDTH)
        }
    })
}

/// The even filter of each pair.
pub fn fields() -> Vec<Plane> {
    pictures(CHANNELS, 2.5 * envelope(BANDS - 1), &|band, (along, across)| {
        let squared = (along * along + across * across) / envelope(band).powi(2);
        (-0.5 * squared).exp() * (TAU * across / wavelength(band)).cos()
    })
}
