//! The smooth spatial patterns in which warps are compared, broadest first.

use super::cells::Cells;
use crate::signal::fourier::fft::Complex;
use ndarray::{Array1, Array2};
use std::f32::consts::PI;

/// A cosine with less than this share left, once those before it are taken out, adds nothing new.
const LEAST_NEW: f32 = 0.1;

/// The rectangle around the cells, in pixels.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub corner: Complex,
    pub extent: Complex,
}

impl Bounds {
    /// The rectangle is `margin` times the object's size wider than its cells, on each side.
    pub fn of(cells: &Cells, margin: f32) -> Self {
        let pad = Complex::new(1.0, 1.0) * margin * cells.size_px;
        let extreme = |pick: fn(f32, f32) -> f32| {
            let both = |a: Complex, b: &Complex| Complex::new(pick(a.re, b.re), pick(a.im, b.im));
            cells.places.iter().fold(cells.places[0], both)
        };
        let corner = extreme(f32::min) - pad;
        Self { corner, extent: extreme(f32::max) + pad - corner }
    }

    /// The wave numbers, across and down, of the rectangle's cosines, in radians a pixel. The
    /// longest waves come first, and the constant is left out.
    pub fn waves(&self) -> Vec<Complex> {
        const ORDERS: usize = 24;
        let wave = |at: usize| {
            Complex::new(
                (at % ORDERS) as f32 / self.extent.re,
                (at / ORDERS) as f32 / self.extent.im,
            )
        };
        let mut waves: Vec<_> = (1..ORDERS * ORDERS).map(|at| wave(at) * PI).collect();
        waves.sort_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr()));
        waves
    }
}

/// Cosines, made orthonormal over the object.
pub struct Modes {
    /// A column for each mode. A row of cells times this gives the amount of each.
    pub analysis: Array2<f32>,
    /// A row for each mode, with its value in each cell.
    pub patterns: Array2<f32>,
    /// The half waves of each mode that fit in the object's size.
    pub wave_numbers: Vec<f32>,
}

impl Modes {
    /// At most `count` modes, by Gram-Schmidt.
    pub fn new(cells: &Cells, count: usize) -> Self {
        let bounds = Bounds::of(cells, 0.03);
        let (mut patterns, mut wave_numbers) = (vec![Array1::ones(cells.len())], Vec::new());
        for wave in bounds.waves() {
            let cosine = |place: &Complex| {
                let at = place - bounds.corner;
                (wave.re * at.re).cos() * (wave.im * at.im).cos()
            };
            let mut pattern: Array1<f32> = cells.places.iter().map(cosine).collect();
            let (weighted, before) = (&pattern * &cells.weights, cells.mean(&pattern.pow2()));
            patterns.iter().for_each(|other| pattern.scaled_add(-weighted.dot(other), other));
            let left = cells.mean(&pattern.pow2());
            if left > LEAST_NEW * before + 1e-6 {
                patterns.push(pattern / left.sqrt());
                wave_numbers.push(wave.norm() * cells.size_px / PI);
            }
            if wave_numbers.len() == count {
                break;
            }
        }
        let shape = (wave_numbers.len(), cells.len());
        let patterns = Array2::from_shape_fn(shape, |(mode, cell)| patterns[mode + 1][cell]);
        Self { analysis: (&patterns * &cells.weights).reversed_axes(), patterns, wave_numbers }
    }
}
