//! The local spectra: the log power of a bank of Gabor filters, in each cell.

use super::cells::{Cells, Raster};
use crate::depth::patch::Patch;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::inpaint;
use crate::signal::filters::resample::{resize, to_cells};
use crate::signal::fourier::bank::{Band, Bank, Pool};
use crate::signal::fourier::fft::{Complex, fast_len};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat};
use ndarray::{Array2, Axis, s};
use std::f32::consts::{LN_2, PI, TAU};

// Set on our renderings, with photographs in view.

/// Channels are ordered band by band, finest first, with this many orientations in each.
pub const ORIENTATIONS: usize = 16;
pub const BANDS: usize = 7;
pub const CHANNELS: usize = BANDS * ORIENTATIONS;
/// The fall in log frequency from one band to the next: half an octave.
pub const BAND_STEP: f32 = LN_2 / 2.0;
/// The finest band, in cycles per pixel.
const FINEST: f32 = 0.36;
/// A filter's spectral σ over its frequency, and where it is cut off, in σ.
const BANDWIDTH: f32 = 0.21;
const CUT: f32 = 3.0;
/// Samples of a filter's response to each of its wavelengths.
const SAMPLING: f32 = 1.0;
/// An object whose area is more than the square of this, in pixels, is reduced to it.
const LARGEST: f32 = 400.0;
/// Cells closer than this, in pixels, would hold no independent measurement.
const LEAST_STEP: f32 = 6.0;
/// The pixels around the object in which its texture fades out.
const MARGIN: usize = 12;
/// Added to the grey level, so that the noise in black does not count as contrast.
const DARK: f32 = 0.05;
/// A filter says nothing until this share of it lies on the object.
const LEAST_COVERAGE: f32 = 0.5;

/// A band's frequency, in cycles per pixel.
pub fn frequency(band: usize) -> f32 {
    FINEST * (-BAND_STEP * band as f32).exp()
}

/// The direction of a channel's wave, from the right toward down.
pub fn angle(channel: usize) -> f32 {
    (channel % ORIENTATIONS) as f32 * PI / ORIENTATIONS as f32
}

/// An object's texture, place by place.
pub struct Spectra {
    pub cells: Cells,
    /// A row for each cell, and a column for each channel.
    pub log_power: Array2<f32>,
}

impl Spectra {
    /// How much the contrast varies over the object: the interquartile range of the cells' mean
    /// log power. No warp changes that much, so it is a sign of several materials.
    pub fn unevenness(&self) -> f32 {
        let mut levels = self.log_power.sum_axis(Axis(1)).to_vec();
        levels.sort_by(f32::total_cmp);
        (levels[3 * levels.len() / 4] - levels[levels.len() / 4]) / CHANNELS as f32
    }
}

/// An object's bounding box, reduced and padded for the filters.
pub struct Window {
    grey: Plane,
    inside: Plane,
    /// The side of the blocks over which amplitudes are pooled, and where those lie in the image.
    block: usize,
    raster: Raster,
    /// The middle of the box, and the distance between cells, in the image's pixels.
    middle_px: Complex,
    step_px: f32,
}

impl Window {
    /// `mask` holds 0 and 1.
    pub fn new(image: &Plane, mask: &Plane, patch: &Patch) -> Self {
        let [rows, cols] = patch.bounds();
        let box_px = Complex::new(cols.len() as f32, rows.len() as f32);
        let corner_px = Complex::new(cols.start as f32, rows.start as f32);
        let inside = mask.slice(s![rows.clone(), cols.clone()]).to_owned();
        let grey = &image.slice(s![rows, cols]) * &inside;
        let area = inside.sum();
        let reduction = (area.sqrt() / LARGEST).max(1.0);
        let reduced = |side: f32| ((side / reduction).round() as usize).max(1);
        let small = (reduced(box_px.im), reduced(box_px.re));
        let step = (Cells::step(area) / reduction).max(LEAST_STEP);
        let block = if step < 12.0 { 5 } else { 8 };
        let side = |pixels: usize| fast_len((pixels + 2 * MARGIN).div_ceil(block)) * block;
        let shape = (side(small.0), side(small.1));
        let [grey, inside] = [grey, inside].map(|plane| {
            let plane = if plane.dim() == small { plane } else { resize(&plane, small) };
            let mut padded = Plane::zeros(shape);
            padded.slice_mut(s![MARGIN..MARGIN + small.0, MARGIN..MARGIN + small.1]).assign(&plane);
            padded
        });
        let pixel = Complex::new(box_px.re / small.1 as f32, box_px.im / small.0 as f32);
        let raster = Raster {
            corner: corner_px - pixel * MARGIN as f32,
            step: pixel * block as f32,
            shape: (shape.0 / block, shape.1 / block),
        };
        let (middle_px, step_px) = (corner_px + box_px / 2.0, step * reduction);
        Self { grey, inside, block, raster, middle_px, step_px }
    }

    /// What the [`bank`] depends on.
    pub fn bank_size(&self) -> (Shape, usize) {
        (self.grey.dim(), self.block)
    }

    /// Filters the window with the [`bank`] of its size.
    pub fn spectra(&self, bank: &Bank) -> Spectra {
        let &Self { ref grey, ref inside, block, raster, middle_px, step_px } = self;
        // Light multiplies a texture, so the logarithm parts the two.
        let light = ndarray::Zip::from(grey)
            .and(inside)
            .map_collect(|grey, inside| inside * ((grey / (inside + 1e-9)).max(0.0) + DARK).ln());
        let amplitudes = bank.pooled(&inpaint::detail(&light, inside, 3), Pool::Amplitude);

        let cover = to_cells(inside, block);
        let coverage = |band: usize| {
            let envelope = 1.0 / (TAU * BANDWIDTH * frequency(band));
            blur(&cover, envelope / 2_f32.sqrt() / block as f32, Border::Zero)
        };
        let weights = |coverage: &Plane| {
            coverage.mapv(|coverage| {
                ((coverage - LEAST_COVERAGE).max(0.0) / (1.0 - LEAST_COVERAGE)).powi(2)
                    + 1e-4 * coverage
            })
        };
        let cells = Cells::over(&weights(&coverage(2)), raster, middle_px, step_px);
        let bands = parallel::map(BANDS, &|band| {
            let coverage = coverage(band);
            let pool = cells.pool(raster, &weights(&coverage));
            let gain = coverage.mapv_into(|coverage| coverage.max(0.3).sqrt().recip());
            let channel = |index: usize| {
                let whole = &amplitudes.index_axis(Axis(0), band * ORIENTATIONS + index) * &gain;
                pool(flat(&whole)).mapv_into(|amplitude| 2.0 * (amplitude + 1e-6).ln())
            };
            (0..ORIENTATIONS).map(channel).collect::<Vec<_>>()
        });
        let log_power = Array2::from_shape_fn((cells.len(), CHANNELS), |(cell, channel)| {
            bands[channel / ORIENTATIONS][channel % ORIENTATIONS][cell]
        });
        Spectra { cells, log_power }
    }
}

/// The filters, for a window's [`bank_size`](Window::bank_size).
pub fn bank((shape, block): (Shape, usize)) -> Bank {
    let centres: [_; CHANNELS] =
        std::array::from_fn(|at| Complex::from_polar(frequency(at / ORIENTATIONS), angle(at)));
    let bands = centres.map(|centre| Band {
        samples: (SAMPLING * centre.norm() * block as f32).ceil() as usize,
        centre: (centre.re, centre.im),
        reach: CUT * BANDWIDTH * centre.norm(),
    });
    Bank::of_gabors(shape, block, &bands, CUT * CUT, |channel| {
        let centre = centres[channel];
        move |fx, fy| {
            (Complex::new(fx, fy) - centre).norm_sqr() / centre.norm_sqr() / (BANDWIDTH * BANDWIDTH)
        }
    })
}
