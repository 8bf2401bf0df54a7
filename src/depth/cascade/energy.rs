//! Module I (V1): the amplitude of complex Gabor filters, log-polar in frequency.

use super::field::{ORIENTATIONS, axes, channels, pictures};
use super::stage::{Stage, Transfer, positive};
use crate::Plane;
use crate::depth::patch::{CELL, FINEST_WAVELENGTH, Patch};
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::{cells_covering, resize, to_cells};
use crate::signal::fourier::bank::{Band, Bank, Pool};
use crate::signal::fourier::fft::fast_len;
use crate::signal::fourier::tiles::{Span, Tiling};
use crate::signal::memo::Memo;
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack};
use ndarray::s;
use std::f32::consts::TAU;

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

/// A band's wavelength, in working pixels.
pub fn wavelength(band: usize) -> f32 {
    FINEST_WAVELENGTH * (band as f32 / 2.0).exp2()
}

/// The share of a band that is left once the local mean is taken away.
pub fn high_pass_gain(band: usize) -> f32 {
    1.0 - (-0.5 * (TAU * HIGH_PASS / wavelength(band)).powi(2)).exp()
}

/// The filters, planned for the last size of tile.
#[derive(Default)]
pub struct Gabors(Memo<Shape, Bank>);

impl Gabors {
    /// Each filter's mean amplitude in each cell of the patch's grid.
    pub fn amplitudes(&mut self, patch: &Patch) -> Stack {
        // The window fades out toward the outline, which would otherwise excite every filter.
        let near = blur(&patch.inside, 1.5, Border::Zero);
        let window = combine([&near, &patch.inside], |[near, inside]| {
            positive(2.0 * near - 1.0).powi(2) * inside
        });
        let shape = patch.grid.shape();
        let on_grid =
            |plane: Plane| if plane.dim() == shape { plane } else { resize(&plane, shape) };
        let (tiles, seen) = parallel::join(
            || {
                let (sum, weight) = parallel::join(
                    || blur(&(&patch.grey * &window), HIGH_PASS, Border::Zero),
                    || blur(&window, HIGH_PASS, Border::Zero),
                );
                let parts = [&patch.grey, &sum, &weight, &window];
                self.in_tiles(&combine(parts, |[grey, sum, weight, window]| {
                    (grey - sum / (weight + 1e-12)) * window
                }))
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
            on_grid(whole) / &seen[channel / ORIENTATIONS]
        })
    }

    /// Each tile, with the amplitudes in its window.
    fn in_tiles(&mut self, detail: &Plane) -> Vec<([Span; 2], Stack)> {
        let Tiling { grid, tiles } = Tiling::new(detail.dim(), CELL, HALO, HALO);
        // Whole cells, so that similar objects share a plan.
        let side = |pixels: usize| fast_len(pixels.div_ceil(CELL)) * CELL;
        let shape = (side(grid.0), side(grid.1));
        let bank = &*self.0.get(shape, || plan(shape));
        parallel::map(tiles.len(), &|index| {
            let [rows, cols] = &tiles[index];
            let pixels = detail.slice(s![rows.window.clone(), cols.window.clone()]);
            (tiles[index].clone(), bank.pooled(&pixels, Pool::Amplitude))
        })
    }
}

/// The σ of a band's Gaussian envelope, in working pixels.
fn envelope(band: usize) -> f32 {
    wavelength(band) / (TAU * BANDWIDTH)
}

fn plan(shape: Shape) -> Bank {
    let tunings: [_; CHANNELS] =
        std::array::from_fn(|channel| (axes(channel), wavelength(channel / ORIENTATIONS)));
    let bands = tunings.map(|(axes, wavelength)| Band {
        samples: if wavelength < 6.0 { 2 } else { 1 },
        centre: (axes(0.0, 1.0).1 / wavelength, axes(1.0, 0.0).1 / wavelength),
        reach: CUT.sqrt() * BANDWIDTH / wavelength,
    });
    Bank::new(shape, CELL, 0, &bands, |channel, fx, fy| {
        let (axes, wavelength) = &tunings[channel];
        let (along, across) = axes(fy * wavelength, fx * wavelength);
        let squared = (along * along + (across - 1.0).powi(2)) / (BANDWIDTH * BANDWIDTH);
        if squared < CUT { (-0.5 * squared).exp() } else { 0.0 }
    })
}

/// The even filter of each pair.
pub fn fields() -> Vec<Plane> {
    pictures(CHANNELS, 2.5 * envelope(BANDS - 1), &|band, (along, across)| {
        let squared = (along * along + across * across) / envelope(band).powi(2);
        (-0.5 * squared).exp() * (TAU * across / wavelength(band)).cos()
    })
}
