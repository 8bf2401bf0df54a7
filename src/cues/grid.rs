//! The cells on which every cue is measured, and the objects that they lie on.

use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::{cells_covering, to_cells, to_pixels};
use crate::signal::lanes::load_padded;
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, flat_mut};
use ndarray::Array2;
use wide::f32x4;

/// The side of a cell, in the pixels that the binocular units see.
pub const CELL: usize = 4;
/// Larger images are halved for them.
const MAX_PIXELS: usize = 1 << 19;

/// Cells that cover an image.
#[derive(Debug, Clone)]
pub struct Grid {
    /// How many of the image's pixels lie along one that the units see.
    pub reduction: usize,
    /// The share of each of those that is on an object.
    pub mask: Plane,
    /// The share of each cell that is.
    pub cover: Plane,
    /// The object that each cell touches, or 0.
    pub labels: Array2<u32>,
    /// The number of objects.
    pub objects: usize,
}

impl Grid {
    /// `labels` are 0 on the ground, and from 1 up on the objects.
    pub fn new(labels: &Array2<u32>) -> Self {
        let reduction = if labels.len() > MAX_PIXELS { 2 } else { 1 };
        let mask = to_cells(&by_label(labels, &|label| f32::from(label > 0)), reduction);
        let side = CELL * reduction;
        let mut cells = Array2::<u32>::zeros(cells_covering(labels.dim(), side));
        for (y, row) in flat(labels).chunks(labels.ncols()).enumerate() {
            for (cell, run) in cells.row_mut(y / side).iter_mut().zip(row.chunks(side)) {
                *cell = run.iter().fold(*cell, |last, &label| last.max(label));
            }
        }
        let objects = cells.fold(0, |last, &label| last.max(label)) as usize;
        Self { reduction, cover: to_cells(&mask, CELL), mask, labels: cells, objects }
    }

    /// The number of rows and columns of cells.
    pub fn shape(&self) -> Shape {
        self.cover.dim()
    }

    /// The side of a cell, in the image's pixels.
    pub fn side_px(&self) -> usize {
        CELL * self.reduction
    }

    /// The mean of a map over the objects.
    pub fn mean(&self, cells: &Plane) -> f32 {
        (cells * &self.cover).sum() / self.cover.sum()
    }

    /// The mean of a map over the ground, and then over each object.
    pub fn means(&self, cells: &Plane) -> Vec<f32> {
        let mut sums = vec![(0.0, 0.0); self.objects + 1];
        for ((&label, value), cover) in self.labels.iter().zip(cells).zip(&self.cover) {
            let (sum, area) = &mut sums[label as usize];
            (*sum, *area) = (*sum + cover * value, *area + cover);
        }
        sums.into_iter().map(|(sum, area)| sum / f32::max(area, 1e-9)).collect()
    }

    /// The mean of a map around each cell of the objects, and 0 elsewhere. σ is in cells.
    pub fn pooled(&self, cells: &Plane, sigma: f32) -> Plane {
        let [sum, area] =
            [&(cells * &self.cover), &self.cover].map(|p| blur(p, sigma, Border::Zero));
        combine(
            [&sum, &area, &self.cover],
            |[sum, area, own]| if own > 0.0 { sum / area } else { 0.0 },
        )
    }

    /// The mean on each cell's objects of a map at the image's pixels, which is 0 on the ground.
    pub fn reduce(&self, map: &Plane) -> Plane {
        to_cells(map, self.side_px()) / (&self.cover + 1e-6)
    }

    /// A map at the image's pixels, 0 outside their `mask`.
    pub fn enlarge(&self, cells: &Plane, mask: &Plane) -> Plane {
        to_pixels(cells, self.side_px(), mask.dim()) * mask
    }

    /// As [`enlarge`](Self::enlarge), for a map that means nothing beyond the objects.
    pub fn enlarge_within(&self, cells: &Plane, mask: &Plane) -> Plane {
        self.enlarge(&filled(cells, &self.cover, 1e-6), mask)
    }
}

/// An image with `factor` times fewer pixels each way, less the detail that would alias differently
/// in the two eyes.
pub fn smoothly_reduced(image: &Plane, factor: usize) -> Plane {
    match factor {
        1 => image.clone(),
        _ => to_cells(&blur(image, 0.35 * factor as f32, Border::Mirror), factor),
    }
}

/// The values where their weights are well above `prior`, and elsewhere a mean of those around,
/// from as far off as it takes.
pub fn filled(values: &Plane, weights: &Plane, prior: f32) -> Plane {
    let around = if values.len() == 1 {
        Plane::zeros((1, 1))
    } else {
        let (sums, totals) = (to_cells(&(values * weights), 2), to_cells(weights, 2));
        let coarse = filled(&(sums / (&totals + 1e-20)), &(totals * 4.0), prior);
        to_pixels(&coarse, 2, values.dim())
    };
    combine([values, weights, &around], |[value, weight, around]| {
        (weight * value + prior * around) / (weight + prior)
    })
}

/// The mean of `a · b` in each cell, with zeros beyond the frame. A cell is one SIMD vector wide.
pub fn mean_product(a: &Plane, b: &Plane) -> Plane {
    let (rows, cols) = a.dim();
    parallel::rows(cells_covering(a.dim(), CELL), &|row, means| {
        let mut sums = vec![f32x4::ZERO; means.len()];
        for y in CELL * row..rows.min(CELL * row + CELL) {
            let [a, b] = [a, b].map(|plane| &flat(plane)[y * cols..][..cols]);
            for (x, sum) in (0..).step_by(CELL).zip(&mut sums) {
                *sum += load_padded(a, x) * load_padded(b, x);
            }
        }
        for (mean, sum) in means.iter_mut().zip(sums) {
            *mean = sum.to_array().iter().sum::<f32>() / (CELL * CELL) as f32;
        }
    })
}

/// `value` of each label.
pub fn by_label(labels: &Array2<u32>, value: &(dyn Fn(u32) -> f32 + Sync)) -> Plane {
    let (cols, all) = (labels.ncols(), flat(labels));
    tabulate(labels.dim(), &|y, x| value(all[y * cols + x]))
}

/// `value` of each row and column. Unlike ndarray's, this is compiled once, which keeps the
/// download small.
#[inline(never)]
pub fn tabulate(shape: Shape, value: &(dyn Fn(usize, usize) -> f32 + Sync)) -> Plane {
    parallel::rows(shape, &|y, row| (0..).zip(row).for_each(|(x, out)| *out = value(y, x)))
}

/// A plane among zeros of a larger `shape`, with its corner at `(top, left)`.
pub fn padded(plane: &Plane, shape: Shape, (top, left): (usize, usize)) -> Plane {
    let (mut padded, cols) = (Plane::zeros(shape), plane.ncols());
    for (to, from) in
        flat_mut(&mut padded).chunks_mut(shape.1).skip(top).zip(flat(plane).chunks(cols))
    {
        to[left..left + cols].copy_from_slice(from);
    }
    padded
}
