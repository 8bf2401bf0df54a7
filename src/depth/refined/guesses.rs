//! First guesses at a surface. The squeeze gives each slope only up to its sign, and a fit keeps
//! most of the signs that it starts with, so several are tried.

use super::evidence::{Evidence, Vectors, length};
use crate::Plane;
use crate::depth::grid::{Grid, neighbours};
use crate::signal::{flat, flat_mut};
use std::collections::BinaryHeap;

/// The least slope of a guess, so that level ground too gets a sign.
const LEAST_SLOPE: f32 = 0.15;
/// Summits are looked for every so many cells.
const SEARCH_STEP: usize = 2;

/// The steepness of a surface, as far as it can be read without a fit.
pub struct Steepness<'a> {
    grid: &'a Grid,
    evidence: &'a Evidence,
    /// μ, less the texture's own.
    squeeze: Vectors,
    slope: Plane,
}

impl<'a> Steepness<'a> {
    pub fn new(grid: &'a Grid, evidence: &'a Evidence) -> Self {
        let [real, imaginary] = evidence.smooth_squeeze(0.5);
        let squeeze = [real - evidence.grain[0], imaginary - evidence.grain[1]];
        let slope = length(&squeeze).mapv_into(|squeeze| {
            let squeeze = squeeze.min(0.7);
            (2.0 * squeeze.sqrt() / (1.0 - squeeze)).hypot(LEAST_SLOPE)
        });
        Self { grid, evidence, squeeze, slope }
    }

    /// The highest surface that rises from the outline, and from the frame if `from_frame`.
    pub fn rising_from_border(&self, from_frame: bool) -> Plane {
        let (shape, cover) = (self.grid.shape(), flat(&self.grid.cover));
        let on_border = |&cell: &usize| {
            cover[cell] < 0.75 || (from_frame && neighbours(cell, shape).count() < 4)
        };
        let border: Vec<usize> = (0..cover.len()).filter(on_border).collect();
        if border.is_empty() && !from_frame {
            return self.rising_from_border(true);
        }
        self.climb(&border)
    }

    /// The lowest surface that falls from the point on which most tilts converge. `centring`
    /// favours a level point near the middle, as a ridge needs, whose tilts never converge.
    pub fn falling_from_summit(&self, centring: f32) -> Plane {
        let ((rows, cols), trust) = (self.grid.shape(), &self.evidence.trust);
        let [real, imaginary] = self.squeeze.each_ref().map(|part| part * &trust.cover);
        let steepness = length(&self.squeeze);
        let (typical, around) = (trust.mean(&steepness), trust.smoother(1.5)(&steepness));
        let lattice = |side: usize| (0..side).step_by(SEARCH_STEP);
        let lattice = || lattice(rows).flat_map(move |y| lattice(cols).map(move |x| (y, x)));
        let merit = |(y, x): (usize, usize)| {
            let radial = lattice().map(|(v, u)| {
                let (dx, dy) = (u as f32 - x as f32, v as f32 - y as f32);
                let along = real[[v, u]] * (dx * dx - dy * dy) + imaginary[[v, u]] * 2.0 * dx * dy;
                along / (dx * dx + dy * dy + 1.0)
            });
            let off = (y as f32 / rows as f32 - 0.5).hypot(x as f32 / cols as f32 - 0.5);
            radial.sum::<f32>() * (SEARCH_STEP * SEARCH_STEP) as f32 / trust.area
                - centring * (around[[y, x]] + 2.0 * off * typical)
        };
        let merits = lattice().filter(|&at| self.grid.cover[at] > 0.5).map(|at| (merit(at), at));
        let (y, x) = merits.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
        -self.climb(&[y * cols + x])
    }

    /// A plane that recedes in one direction.
    pub fn receding(&self, direction_deg: f32) -> Plane {
        let (sin, cos) = direction_deg.to_radians().sin_cos();
        let slope = self.grid.mean(&self.slope);
        Plane::from_shape_fn(self.grid.shape(), |(y, x)| slope * (sin * y as f32 - cos * x as f32))
    }

    /// The least total slope from any of the `sources` to each cell, by fast marching.
    fn climb(&self, sources: &[usize]) -> Plane {
        let (shape, slope) = (self.grid.shape(), flat(&self.slope));
        let mut out = Plane::from_elem(shape, f32::INFINITY);
        let heights = flat_mut(&mut out);
        let mut front: BinaryHeap<_> = sources.iter().map(|&cell| (u32::MAX, cell)).collect();
        while let Some((key, cell)) = front.pop() {
            if heights[cell].is_finite() {
                continue;
            }
            heights[cell] = f32::from_bits(!key);
            for next in neighbours(cell, shape).filter(|&next| heights[next].is_infinite()) {
                let mut lowest = [f32::INFINITY; 2];
                for known in neighbours(next, shape) {
                    let axis = usize::from(known.abs_diff(next) == 1);
                    lowest[axis] = lowest[axis].min(heights[known]);
                }
                let (low, gap) = (lowest[0].min(lowest[1]), (lowest[0] - lowest[1]).abs());
                let step = slope[next];
                let rise = if gap < step {
                    (gap + (2.0 * step * step - gap * gap).sqrt()) / 2.0
                } else {
                    step
                };
                front.push((!(low + rise).to_bits(), next));
            }
        }
        out
    }
}
