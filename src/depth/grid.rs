//! A grid of cells, only some of which lie on the object.

use crate::Plane;
use crate::signal::filters::gaussian::{Blur, Border};
use crate::signal::filters::resample::resize;
use crate::signal::filters::stencil::{Padded, Stencil};
use crate::signal::lanes::dot;
use crate::signal::{Shape, flat};
use ndarray::ArrayRef2;

/// Keeps an average over no cells at 0.
const TINY: f32 = 1e-12;

/// The share of each cell that the object covers. Every average here leaves out the rest.
#[derive(Debug, Clone)]
pub struct Grid {
    pub cover: Plane,
    /// The sum of `cover`.
    pub area: f32,
}

impl Grid {
    pub fn new(cover: Plane) -> Self {
        Self { area: cover.sum().max(TINY), cover }
    }

    pub fn shape(&self) -> Shape {
        self.cover.dim()
    }

    /// The mean over the object.
    pub fn mean(&self, plane: &ArrayRef2<f32>) -> f32 {
        dot(flat(plane), flat(&self.cover)) / self.area
    }

    /// The covariance of two planes over the object.
    pub fn covariance(&self, a: &Plane, b: &Plane) -> f32 {
        self.mean(&((a - self.mean(a)) * (b - self.mean(b))))
    }

    /// How fast a plane rises to the right and downward, each by its own regression.
    pub fn trend(&self, plane: &Plane) -> [f32; 2] {
        [0, 1].map(|axis| {
            let place = Plane::from_shape_fn(self.shape(), |(y, x)| [x, y][axis] as f32);
            self.covariance(&place, plane) / (self.covariance(&place, &place) + TINY)
        })
    }

    /// The same object on a grid of another shape.
    pub fn resized(&self, shape: Shape) -> Self {
        Self::new(resize(&self.cover, shape))
    }

    /// A Gaussian average, σ in cells, that reaches a little past the object.
    pub fn smoother(&self, sigma: f32) -> impl Fn(&ArrayRef2<f32>) -> Plane + Sync + use<> {
        let Smoother { cover, blur, coverage } = Smoother::new(self, sigma);
        move |plane| blur.apply(&(&*cover * plane)) / &coverage
    }

    /// A plane of this grid, averaged onto a coarser one.
    pub fn shrink(&self, plane: &ArrayRef2<f32>, onto: &Grid) -> Plane {
        resize(&(&*self.cover * plane), onto.shape()) / (&onto.cover + TINY)
    }

    /// The object's part of a plane, ready for [`Lobe`]s that reach `margin` cells.
    pub fn padded(&self, plane: &ArrayRef2<f32>, margin: usize) -> Padded {
        Padded::new(&(&*self.cover * plane), margin)
    }
}

/// The parts of [`Grid::smoother`]: blur a plane times `cover`, and divide by `coverage`.
pub struct Smoother {
    pub cover: Plane,
    pub blur: Blur,
    /// How much of each cell's neighbourhood is on the object.
    pub coverage: Plane,
}

impl Smoother {
    pub fn new(grid: &Grid, sigma: f32) -> Self {
        let blur = Blur::new(grid.shape(), sigma, Border::Zero);
        Self { cover: grid.cover.clone(), coverage: blur.apply(&grid.cover) + TINY, blur }
    }
}

/// One subfield of a receptive field.
pub struct Lobe {
    stencil: Stencil,
    /// Makes up for the part of the lobe that is off the object.
    gain: Plane,
}

impl Lobe {
    pub fn new(stencil: Stencil, grid: &Grid) -> Self {
        let coverage = stencil.apply(&Padded::new(&grid.cover, stencil.reach()));
        Self { stencil, gain: coverage.mapv_into(|coverage| 1.0 / coverage.max(1e-3)) }
    }

    /// How far the lobe reaches, in cells.
    pub fn reach(&self) -> usize {
        self.stencil.reach()
    }

    /// The mean under the lobe, around every cell.
    pub fn average(&self, plane: &Padded) -> Plane {
        self.stencil.apply(plane) * &self.gain
    }
}

/// The cells that share a side with `cell`, all numbered row by row.
pub fn neighbours(cell: usize, (rows, cols): Shape) -> impl Iterator<Item = usize> {
    let (y, x) = (cell / cols, cell % cols);
    let sides =
        [(x > 0, -1), (x + 1 < cols, 1), (y > 0, -(cols as isize)), (y + 1 < rows, cols as isize)];
    sides.into_iter().filter(|side| side.0).map(move |side| cell.wrapping_add_signed(side.1))
}
