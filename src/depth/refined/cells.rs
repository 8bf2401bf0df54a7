//! The overlapping cells in which the texture is compared with itself.

use crate::depth::patch::Patch;
use crate::signal::fourier::fft::Complex;
use crate::signal::{Plane, Shape, flat};
use ndarray::{Array1, ArrayRef1};

// Set on our renderings, with photographs in view.

/// About how many cells cover an object.
const CELLS: f32 = 200.0;
/// A cell of which less than this share can be measured is left out.
const LEAST_COVER: f32 = 0.25;

/// Where the samples of a plane lie in the image. Places are x + iy in pixels, with y down.
#[derive(Debug, Clone, Copy)]
pub struct Raster {
    /// The outer corner of the first sample.
    pub corner: Complex,
    /// From one sample to the next, across and down.
    pub step: Complex,
    pub shape: Shape,
}

impl Raster {
    /// That of a plane of `shape` that covers the patch.
    pub fn over(patch: &Patch, shape: Shape) -> Self {
        let [(top, left), (rows, cols)] = patch.frame();
        let step = Complex::new(cols as f32 / shape.1 as f32, rows as f32 / shape.0 as f32);
        Self { corner: Complex::new(left as f32, top as f32), step, shape }
    }

    /// The middle of each sample, row by row.
    pub fn places(self) -> impl Iterator<Item = Complex> {
        let (rows, cols) = self.shape;
        (0..rows * cols).map(move |at| {
            let (y, x) = ((at / cols) as f32 + 0.5, (at % cols) as f32 + 0.5);
            self.corner + Complex::new(x * self.step.re, y * self.step.im)
        })
    }

    /// The samples under a tent that falls to 0 at `reach` from `centre`, with their weights.
    /// These add up to about 1 unless the tent overhangs the raster.
    fn tent(self, centre: Complex, reach: f32) -> Vec<(usize, f32)> {
        let along = |centre: f32, step: f32, len: usize| {
            let (centre, reach) = (centre / step - 0.5, reach / step);
            let span = (centre - reach).ceil() as usize..len.min((centre + reach).ceil() as usize);
            span.map(move |at| (at, (1.0 - (at as f32 - centre).abs() / reach) / reach))
        };
        let (centre, (rows, cols)) = (centre - self.corner, self.shape);
        let mut taps = Vec::new();
        for (y, down) in along(centre.im, self.step.im, rows) {
            let row = along(centre.re, self.step.re, cols);
            taps.extend(row.map(|(x, across)| (y * cols + x, down * across)));
        }
        taps
    }
}

/// The cells of a square lattice that lie on the object.
pub struct Cells {
    /// In pixels.
    pub places: Vec<Complex>,
    /// Each cell's share of the object. They add up to 1.
    pub weights: Array1<f32>,
    /// The root of the object's area, in pixels: the unit of length of every surface.
    pub size_px: f32,
    step_px: f32,
}

impl Cells {
    /// The distance between the cells of an object of this area.
    pub fn step(area: f32) -> f32 {
        (area / CELLS).sqrt()
    }

    /// Lays a lattice about `middle`. `cover` says how much of each sample can be measured.
    pub fn over(cover: &Plane, raster: Raster, middle: Complex, step_px: f32) -> Self {
        let count = |len: usize, step: f32| (len as f32 * step / step_px / 2.0) as usize * 2 + 1;
        let shape = (count(raster.shape.0, raster.step.im), count(raster.shape.1, raster.step.re));
        let corner = middle - Complex::new(shape.1 as f32, shape.0 as f32) * step_px / 2.0;
        let lattice = Raster { corner, step: Complex::new(step_px, step_px), shape };
        let covered = |place| -> f32 {
            raster.tent(place, step_px).iter().map(|&(at, tap)| tap * flat(cover)[at]).sum()
        };
        let cells = lattice.places().map(|place| (place, covered(place)));
        let (places, weights): (Vec<_>, Vec<_>) = cells.filter(|cell| cell.1 > LEAST_COVER).unzip();
        let area: f32 = weights.iter().sum();
        Self {
            places,
            weights: Array1::from(weights) / area,
            size_px: area.sqrt() * step_px,
            step_px,
        }
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// The mean over the object of a value for each cell.
    pub fn mean(&self, values: &ArrayRef1<f32>) -> f32 {
        values.dot(&self.weights)
    }

    /// The mean over the object of a function of place.
    pub fn mean_of(&self, value: &dyn Fn(Complex) -> Complex) -> Complex {
        self.places.iter().zip(&self.weights).map(|(&place, weight)| value(place) * weight).sum()
    }

    /// Averages planes on `raster` over each cell. A sample counts by its `reliability`.
    pub fn pool(
        &self,
        raster: Raster,
        reliability: &Plane,
    ) -> impl Fn(&[f32]) -> Array1<f32> + use<> {
        let window = |&place: &Complex| {
            let mut taps = raster.tent(place, self.step_px);
            taps.iter_mut().for_each(|(at, tap)| *tap *= flat(reliability)[*at]);
            let total = taps.iter().map(|tap| tap.1).sum::<f32>() + 1e-12;
            taps.iter_mut().for_each(|tap| tap.1 /= total);
            taps
        };
        let windows: Vec<_> = self.places.iter().map(window).collect();
        move |plane| {
            windows.iter().map(|taps| taps.iter().map(|&(at, tap)| tap * plane[at]).sum()).collect()
        }
    }
}
