//! The boundary system: the line process l, on the corners of the lattice (Lee 1995, Eq 12).

use super::continuation::Activation;
use crate::signal::solvers::screened::{Grid, Links, best_factor, relax};
use crate::signal::{Plane, Shape, flat};

/// The sweeps of over-relaxation in one turn, which stops short of equilibrium. Our choice.
const SWEEPS: usize = 3;

/// The share of a corner's square that lies inside the frame, along an axis of `len` corners.
pub fn share(at: usize, len: usize) -> f32 {
    if at == 0 || at + 1 == len { 0.5 } else { 1.0 }
}

/// The line process, with its working space.
pub struct Boundary {
    l: Grid<f32>,
    /// The area of each corner's square, and the links between corners, for κ = 1.
    area: Grid<f32>,
    links: Links,
    drive: Grid<f32>,
    mass: Grid<f32>,
    stiffness: Links,
}

impl Boundary {
    /// No boundary anywhere on a lattice of `cells`.
    pub fn none(cells: Shape) -> Self {
        let (rows, cols) = (cells.0 + 1, cells.1 + 1);
        let grid = |value: &dyn Fn(usize, usize) -> f32| Grid::from_fn((rows, cols), value);
        Self {
            l: Grid::zeros((rows, cols)),
            area: grid(&|y, x| share(y, rows) * share(x, cols)),
            links: Links {
                right: grid(&|y, x| f32::from(x + 1 < cols) * share(y, rows)),
                down: grid(&|y, x| f32::from(y + 1 < rows) * share(x, cols)),
            },
            drive: Grid::zeros((rows, cols)),
            mass: Grid::zeros((rows, cols)),
            stiffness: Links::uniform(cells, 0.0),
        }
    }

    /// Moves l towards the equilibrium of Eq 12, here divided by ακ. `pull` is λ²‖∇f‖².
    pub fn contract(&mut self, pull: &Plane, alpha: f32, kappa: f32) {
        let (gain, decay) = (1.0 / (alpha * kappa), 1.0 / (4.0 * kappa * kappa));
        for (y, pull) in flat(pull).chunks_exact(pull.ncols()).enumerate() {
            let terms = self.drive.row_mut(y).iter_mut().zip(self.mass.row_mut(y));
            for ((drive, mass), (pull, area)) in terms.zip(pull.iter().zip(self.area.row(y))) {
                *drive = area * gain * pull;
                *mass = *drive + area * decay;
            }
        }
        let factors = [best_factor(decay, 1.0); SWEEPS];
        let mass = |y| {
            let row = self.mass.row(y);
            move |x: usize| row[x]
        };
        relax(&mut self.l, &self.drive, mass, &self.links, &factors);
    }

    /// Sets l at each corner from the pull there alone.
    pub fn activate(&mut self, pull: &Plane, alpha: f32, activation: Activation) {
        for (y, pull) in flat(pull).chunks_exact(pull.ncols()).enumerate() {
            for (l, pull) in self.l.row_mut(y).iter_mut().zip(pull) {
                *l = activation.line(pull / alpha);
            }
        }
    }

    /// λ²(1 − l)² on each link between cells: the mean over the two corners beside it.
    pub fn stiffness(&mut self, lambda: f32) -> &Links {
        let (rows, cols) = self.stiffness.right.shape();
        let link = |a: f32, b: f32| 0.5 * lambda * lambda * ((1.0 - a).powi(2) + (1.0 - b).powi(2));
        for y in 0..rows {
            let (above, below) = (self.l.row(y), self.l.row(y + 1));
            let right = self.stiffness.right.row_mut(y)[..cols - 1].iter_mut();
            for ((out, &a), &b) in right.zip(&above[1..]).zip(&below[1..]) {
                *out = link(a, b);
            }
            if y + 1 < rows {
                let down = self.stiffness.down.row_mut(y).iter_mut();
                for ((out, &a), &b) in down.zip(below).zip(&below[1..]) {
                    *out = link(a, b);
                }
            }
        }
        &self.stiffness
    }

    /// l at each corner.
    pub fn line(&self) -> Plane {
        Plane::from_shape_fn(self.l.shape(), |(y, x)| self.l.row(y)[x].clamp(0.0, 1.0))
    }
}
