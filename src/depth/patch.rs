//! The part of an image that the model works on: the object, at a size that suits its texture.

use super::Point;
use super::grid::Grid;
use super::scale::element_size_px;
use crate::Plane;
use crate::signal::filters::resample::{resize, sample};
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use crate::signal::{Shape, flat};
use ndarray::{ArrayRef2, Axis, s};
use std::ops::Range;

// Our choices, checked on our own scenes.

/// The side of the smallest cell, in working pixels.
pub const CELL: usize = 5;
/// The wavelength of the finest filter, in working pixels.
pub const FINEST_WAVELENGTH: f32 = 2.5;
/// The size to which larger texture elements are reduced, in working pixels.
const ELEMENT: f32 = 12.0;
/// The filters span two octaves, so a smaller reduction would lose more detail than it gains.
const LEAST_REDUCTION: f32 = 1.75;
/// An object is not reduced to less than this across, in working pixels, unless the user asks.
const LEAST_SIDE: f32 = 70.0;
/// The grid has between these many cells across, taken as the root of its area.
const CELLS_ACROSS: (f32, f32) = (20.0, 64.0);

/// The object's bounding box, reduced, and the grid of cells laid over it.
pub struct Patch {
    /// The image, in working pixels. Both sides are multiples of [`CELL`].
    pub grey: Plane,
    /// The share of each working pixel that is on the object.
    pub inside: Plane,
    pub grid: Grid,
    /// Image pixels to a working pixel.
    pub reduction: f32,
    /// The shape of the whole image.
    pub image: Shape,
    /// The mask of the whole image, on cells like the patch's.
    coarse_mask: Plane,
    /// The patch's top left corner and its size, in image pixels. It may overhang the image.
    corner: (usize, usize),
    extent: Shape,
    /// The image's rows and columns that hold the object.
    bounds: [Range<usize>; 2],
    /// The working pixels that the bounding box fills.
    filled: Shape,
}

impl Patch {
    /// `mask` holds 0 and 1, and is not empty.
    pub fn new(image: &Plane, mask: &Plane, wavelength_px: Option<f32>) -> Self {
        let (rows, cols) = parallel::join(|| span(mask, Axis(0)), || span(mask, Axis(1)));
        let crop = |plane: &Plane| {
            parallel::rows((rows.len(), cols.len()), &|y, row| {
                row.copy_from_slice(&flat(plane)[(rows.start + y) * plane.ncols()..][cols.clone()]);
            })
        };
        // Averaging over the object alone keeps the background out of its rim.
        let inside = crop(mask);
        let grey = combine([&crop(image), &inside], |[grey, inside]| grey * inside);
        let reduction = match wavelength_px {
            Some(wavelength) => wavelength / FINEST_WAVELENGTH,
            None => {
                let wanted = element_size_px(&grey, &inside) / ELEMENT;
                let allowed = wanted.min(inside.sum().sqrt() / LEAST_SIDE);
                if allowed < LEAST_REDUCTION { 1.0 } else { allowed }
            }
        };
        let reduced = |side: usize| ((side as f32 / reduction).round() as usize).max(1);
        let small = (reduced(rows.len()), reduced(cols.len()));
        let whole = (small.0.next_multiple_of(CELL), small.1.next_multiple_of(CELL));
        let fit = |plane: Plane| {
            let plane = if plane.dim() == small { plane } else { resize(&plane, small) };
            let mut out = Plane::zeros(whole);
            out.slice_mut(s![..small.0, ..small.1]).assign(&plane);
            out
        };
        let (grey, inside) = parallel::join(|| fit(grey), || fit(inside));
        let grey = combine([&grey, &inside], |[grey, inside]| grey / (inside + 1e-9));
        let side = (grey.len() as f32).sqrt();
        let cell = (CELL as f32).clamp(side / CELLS_ACROSS.1, side / CELLS_ACROSS.0);
        let cells = |side: usize| ((side as f32 / cell).round() as usize).max(2);
        let mut patch = Self {
            coarse_mask: Plane::default((0, 0)),
            grid: Grid::new(resize(&inside, (cells(whole.0), cells(whole.1)))),
            grey,
            inside,
            reduction,
            filled: small,
            image: image.dim(),
            corner: (rows.start, cols.start),
            extent: (rows.len() * whole.0 / small.0, cols.len() * whole.1 / small.1),
            bounds: [rows, cols],
        };
        patch.coarse_mask = resize(mask, patch.coarse_shape());
        patch
    }

    /// The image's rows and columns that hold the object.
    pub fn bounds(&self) -> [Range<usize>; 2] {
        self.bounds.clone()
    }

    /// The patch's top left corner and its size, in image pixels.
    pub fn frame(&self) -> [Shape; 2] {
        [self.corner, self.extent]
    }

    /// The side of a cell in image pixels.
    pub fn cell_px(&self) -> f32 {
        ((self.extent.0 * self.extent.1) as f32 / self.grid.cover.len() as f32).sqrt()
    }

    /// Where a place in the image falls on a plane of `shape` that covers the patch, as indices.
    pub fn locate(&self, y_px: f32, x_px: f32, shape: Shape) -> (f32, f32) {
        (
            (y_px - self.corner.0 as f32) * shape.0 as f32 / self.extent.0 as f32 - 0.5,
            (x_px - self.corner.1 as f32) * shape.1 as f32 / self.extent.1 as f32 - 0.5,
        )
    }

    /// The cell nearest to a place in the image, numbered row by row.
    pub fn cell_at(&self, point: Point) -> usize {
        let (rows, cols) = self.grid.shape();
        let (y, x) = self.locate(point.y, point.x, (rows, cols));
        ((y + 0.5) as usize).min(rows - 1) * cols + ((x + 0.5) as usize).min(cols - 1)
    }

    /// A plane of working pixels, averaged over the object's part of each cell.
    pub fn on_grid(&self, plane: &Plane) -> Plane {
        resize(&(plane * &self.inside), self.grid.shape()) / (&self.grid.cover + 1e-9)
    }

    /// Whether the picture's frame cuts the object: `[[above, below], [left, right]]`.
    pub fn cut_by_frame(&self) -> [[bool; 2]; 2] {
        let cut = |corner: usize, extent: usize, image: usize, filled: usize, whole: usize| {
            [corner == 0, corner + (extent * filled).div_ceil(whole) >= image]
        };
        let (rows, cols) = self.inside.dim();
        [
            cut(self.corner.0, self.extent.0, self.image.0, self.filled.0, rows),
            cut(self.corner.1, self.extent.1, self.image.1, self.filled.1, cols),
        ]
    }

    /// The object in working pixels with a margin, into which it runs on where the picture's
    /// frame cuts it.
    pub fn continued(&self, margin: usize) -> Plane {
        let sources = |cut: [bool; 2], filled: usize, whole: usize| {
            let source = |at: usize| {
                let kept = (at >= margin || cut[0]) && (at < margin + filled || cut[1]);
                kept.then_some(at.clamp(margin, margin + filled - 1) - margin)
            };
            (0..whole + 2 * margin).map(source).collect::<Vec<_>>()
        };
        let ((rows, cols), cut) = (self.inside.dim(), self.cut_by_frame());
        let (ys, xs) = (sources(cut[0], self.filled.0, rows), sources(cut[1], self.filled.1, cols));
        parallel::rows((ys.len(), xs.len()), &|y, row| {
            let Some(source) = ys[y].map(|y| &flat(&self.inside)[y * cols..]) else { return };
            row.iter_mut().zip(&xs).for_each(|(to, x)| *to = x.map_or(0.0, |x| source[x]));
        })
    }

    /// Enlarges a plane that covers the patch to the image's pixels.
    pub fn enlarge(&self, plane: &ArrayRef2<f32>) -> Plane {
        if plane.dim() == self.extent { plane.to_owned() } else { resize(plane, self.extent) }
    }

    /// Puts an enlarged plane in its place in the image, with 0 outside `mask`.
    pub fn paste(&self, enlarged: &Plane, mask: &Plane) -> Plane {
        let (top, left) = self.corner;
        parallel::rows(self.image, &|y, row| {
            if (top..top + self.extent.0).contains(&y) {
                let values = &flat(enlarged)[(y - top) * self.extent.1..][..self.extent.1];
                let terms = values.iter().zip(&flat(mask)[y * self.image.1 + left..]);
                row[left..]
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(to, (value, mask))| *to = value * mask);
            }
        })
    }

    /// The shape of a coarse plane that covers the whole image, with cells like the patch's.
    fn coarse_shape(&self) -> Shape {
        let cell = self.cell_px().max(((self.image.0 * self.image.1) as f32).sqrt() / 128.0);
        let cells = |side: usize| ((side as f32 / cell).round() as usize).max(1);
        (cells(self.image.0), cells(self.image.1))
    }

    /// Redraws a plane that covers the patch on coarse cells that cover the whole image.
    pub fn to_coarse(&self, plane: &ArrayRef2<f32>) -> Plane {
        let mask = &self.coarse_mask;
        let centre =
            |at: usize, of: usize, side: usize| (at as f32 + 0.5) * side as f32 / of as f32;
        Plane::from_shape_fn(mask.dim(), |(y, x)| {
            let (y_px, x_px) =
                (centre(y, mask.nrows(), self.image.0), centre(x, mask.ncols(), self.image.1));
            let (v, u) = self.locate(y_px, x_px, plane.dim());
            if mask[[y, x]] > 0.0 { sample(plane, v, u) } else { 0.0 }
        })
    }
}

/// The rows or columns from the first to the last that hold part of the mask.
fn span(mask: &Plane, axis: Axis) -> Range<usize> {
    let used = || mask.axis_iter(axis).map(|line| line.iter().any(|&inside| inside > 0.0));
    let margin = used().rev().position(|used| used).unwrap_or(0);
    used().position(|used| used).unwrap_or(0)..mask.len_of(axis) - margin
}
