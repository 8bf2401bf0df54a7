//! Module I (V1): the amplitude of complex Gabor filters, log-polar in frequency.

use super::field::{ORIENTATIONS, axes, channels, pictures};
use super::stage::{Stage, Transfer};
use crate::Plane;
use crate::depth::grid::Grid;
use crate::depth::patch::{CELL, FINEST_WAVELENGTH, Patch};
use crate::signal::bank::{Bank, Pool};
use crate::signal::fft::fast_len;
use crate::signal::gaussian::{Border, blur};
use crate::signal::memo::Memo;
use crate::signal::resample::{resize, to_cells};
use crate::signal::{Shape, Stack};
use ndarray::{Axis, s};
use std::f32::consts::TAU;

pub const STAGE: Stage =
    Stage { transfer: Transfer::Linear, alpha: 1.5, gamma: 0.01, xi: 0.36, epsilon: 0.02 };

/// Frequency bands, half an octave apart, finest first.
pub const BANDS: usize = 5;
pub const CHANNELS: usize = BANDS * ORIENTATIONS;
/// A filter's spectral σ over its centre frequency.
const BANDWIDTH: f32 = 0.22;
/// The σ, in working pixels, of the local mean that is taken from the image first.
const HIGH_PASS: f32 = 1.0;
/// Large images are filtered in tiles of at most this many cells a side, margins included.
const TILE: usize = 72;
const MARGIN: usize = 2;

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
        let window = near.mapv_into(|near| (2.0 * near - 1.0).max(0.0).powi(2)) * &patch.inside;
        let window = Grid::new(window);
        let detail = (&patch.grey - window.smoother(HIGH_PASS)(&patch.grey)) * &window.cover;
        let amplitudes = self.in_tiles(&detail);

        let shape = patch.grid.shape();
        let on_grid =
            |plane: Plane| if plane.dim() == shape { plane } else { resize(&plane, shape) };
        let exposure = to_cells(&window.cover.pow2(), CELL);
        let seen: Vec<Plane> = (0..BANDS)
            .map(|band| blur(&exposure, envelope(band) / 2_f32.sqrt() / CELL as f32, Border::Zero))
            .map(|seen| on_grid(seen.sqrt()) + 1e-2)
            .collect();
        channels(CHANNELS, shape, |channel| {
            on_grid(amplitudes.index_axis(Axis(0), channel).to_owned())
                / &seen[channel / ORIENTATIONS]
        })
    }

    fn in_tiles(&mut self, detail: &Plane) -> Stack {
        let cells = (detail.nrows() / CELL, detail.ncols() / CELL);
        let stride = |cells: usize| cells.div_ceil(cells.div_ceil(TILE - 2 * MARGIN));
        let side = |cells: usize| fast_len(stride(cells) + 2 * MARGIN) * CELL;
        let shape = (side(cells.0), side(cells.1));
        let bank = self.0.get(shape, || plan(shape));
        // For each tile: its cells, the pixels that it reads, and where they go in the tile.
        let spans = |cells: usize| {
            (0..cells).step_by(stride(cells)).map(move |first| {
                let own = first..(first + stride(cells)).min(cells);
                let (from, to) = (first.saturating_sub(MARGIN), (own.end + MARGIN).min(cells));
                let start = (from + MARGIN - first) * CELL;
                (own, from * CELL..to * CELL, start..start + (to - from) * CELL)
            })
        };
        let mut out = Stack::zeros((CHANNELS, cells.0, cells.1));
        for (rows, read_y, put_y) in spans(cells.0) {
            for (cols, read_x, put_x) in spans(cells.1) {
                let mut tile = Plane::zeros(shape);
                let pixels = detail.slice(s![read_y.clone(), read_x]);
                tile.slice_mut(s![put_y.clone(), put_x]).assign(&pixels);
                let pooled = bank.pooled(&tile, Pool::Amplitude);
                let inner = s![.., MARGIN..MARGIN + rows.len(), MARGIN..MARGIN + cols.len()];
                out.slice_mut(s![.., rows.clone(), cols]).assign(&pooled.slice(inner));
            }
        }
        out
    }
}

/// The σ of a band's Gaussian envelope, in working pixels.
fn envelope(band: usize) -> f32 {
    wavelength(band) / (TAU * BANDWIDTH)
}

fn plan(shape: Shape) -> Bank {
    let tunings: Vec<_> =
        (0..CHANNELS).map(|channel| (axes(channel), wavelength(channel / ORIENTATIONS))).collect();
    let samples: Vec<_> =
        tunings.iter().map(|(_, wavelength)| if *wavelength < 6.0 { 2 } else { 1 }).collect();
    Bank::new(shape, CELL, 0, &samples, |channel, fx, fy| {
        let (axes, wavelength) = &tunings[channel];
        let (along, across) = axes(fy * wavelength, fx * wavelength);
        let squared = (along * along + (across - 1.0).powi(2)) / (BANDWIDTH * BANDWIDTH);
        if squared < 12.0 { (-0.5 * squared).exp() } else { 0.0 }
    })
}

/// Divides each band by its mean over the object, so that only relative energy counts.
pub fn balanced(amplitudes: &Stack, grid: &Grid) -> Stack {
    let mut out = amplitudes.clone();
    for mut planes in out.axis_chunks_iter_mut(Axis(0), ORIENTATIONS) {
        let sum: f32 = planes.outer_iter().map(|plane| grid.mean(&plane)).sum();
        planes *= ORIENTATIONS as f32 / (sum + 1e-5);
    }
    out
}

/// The even filter of each pair.
pub fn fields() -> Vec<Plane> {
    pictures(CHANNELS, 2.5 * envelope(BANDS - 1), |band, (along, across)| {
        let squared = (along * along + across * across) / envelope(band).powi(2);
        (-0.5 * squared).exp() * (TAU * across / wavelength(band)).cos()
    })
}
