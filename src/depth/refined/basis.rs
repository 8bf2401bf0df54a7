//! The terms from which smooth surfaces are made: two slopes, three bends and a few ripples.

use super::cells::Cells;
use super::modes::Bounds;
use crate::signal::fourier::fft::Complex;
use ndarray::{Array1, Array2, Axis, s};

/// The first terms, which make a plane; those that also bend it; and all of them.
pub const PLANE: usize = 2;
const QUADRIC: usize = 5;
pub const TERMS: usize = QUADRIC + 14;

/// Smooth functions over one object. Lengths are in units of its size, and each has a mean of 0.
pub struct Basis {
    /// Where the camera's axis meets the image, in pixels.
    pub axis_px: Complex,
    pub size_px: f32,
    centre_px: Complex,
    /// Turns a step in the image to the object's long and short axes.
    to_axes: Complex,
    /// Half the object's length and width.
    radii: [f32; 2],
    corner_px: Complex,
    /// Each ripple's wave numbers, across and down.
    pub waves: Vec<Complex>,
    means: Array1<f32>,
}

impl Basis {
    pub fn new(cells: &Cells, axis_px: Complex) -> Self {
        let (size_px, centre_px) = (cells.size_px, cells.mean_of(&|place| place));
        let offset = |place: Complex| (place - centre_px) / size_px;
        let elongation = cells.mean_of(&|place| offset(place).powi(2));
        let inertia = cells.mean_of(&|place| offset(place).norm_sqr().into()).re;
        let bounds = Bounds::of(cells, 0.12);
        let mut basis = Self {
            axis_px,
            size_px,
            centre_px,
            to_axes: Complex::cis(-elongation.arg() / 2.0),
            radii: [1.0, -1.0]
                .map(|sign| (1.5 * (inertia + sign * elongation.norm()).max(0.0)).sqrt() + 0.02),
            corner_px: bounds.corner,
            waves: bounds.waves()[..TERMS - QUADRIC].iter().map(|wave| wave * size_px).collect(),
            means: Array1::zeros(TERMS),
        };
        basis.means =
            basis.at(&cells.places, TERMS).slice(s![.., ..cells.len()]).dot(&cells.weights);
        basis
    }

    /// A place in pixels, as the camera sees it.
    pub fn normalised(&self, place_px: Complex) -> Complex {
        (place_px - self.axis_px) / self.size_px
    }

    /// A row for each of the first `terms`: its values at the places, then its slopes to the right,
    /// and then those downward.
    pub fn at(&self, places_px: &[Complex], terms: usize) -> Array2<f32> {
        let (count, [long, short]) = (places_px.len(), self.radii);
        let mut rows = Array2::zeros((terms, 3 * count));
        for (index, place) in places_px.iter().enumerate() {
            let (offset, inward) =
                ((place - self.centre_px) / self.size_px, (place - self.corner_px) / self.size_px);
            let Complex { re: u, im: v } = offset * self.to_axes;
            let bend = |value: f32, slope: [f32; 2], scale: f32| {
                (value / scale, Complex::new(slope[0], slope[1]) * self.to_axes.conj() / scale)
            };
            let ripple = |wave: &Complex| {
                let (x, y) = (Complex::cis(wave.re * inward.re), Complex::cis(wave.im * inward.im));
                (x.re * y.re, -Complex::new(wave.re * x.im * y.re, wave.im * x.re * y.im))
            };
            let quadric = [
                (offset.re, Complex::ONE),
                (offset.im, Complex::I),
                bend(u * u, [2.0 * u, 0.0], long),
                bend(v * v, [0.0, 2.0 * v], short),
                bend(u * v, [v, u], (long * short).sqrt()),
            ];
            let all = quadric.into_iter().chain(self.waves.iter().map(ripple));
            for ((mut row, (value, slope)), mean) in
                rows.axis_iter_mut(Axis(0)).zip(all).zip(&self.means)
            {
                (row[index], row[count + index], row[2 * count + index]) =
                    (value - mean, slope.re, slope.im);
            }
        }
        rows
    }
}
