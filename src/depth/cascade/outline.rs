//! Where the object ends: at its own outline, or at the picture's frame.

use super::field::Vectors;
use super::gate::Slopes;
use super::gradient::{gradient, radius};
use super::orientation::magnitude;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::depth::patch::Patch;
use crate::signal::gaussian::{Border, blur};
use crate::signal::resample::resize;
use ndarray::s;

/// The σ, in cells, of the band along the outline that counts as the rim.
const RIM: f32 = 1.0;
/// Cells beyond the grid that a Gaussian of that σ reaches.
const MARGIN: usize = 4;
/// The σ, in cells, of a stretch of outline; and the mean slope across it at which the surface is
/// as likely to turn away there as to be cut off. Fitted.
const ALONG: f32 = 3.0;
const TURNING: f32 = 0.45;

/// The ends of one object, on its grid.
pub struct Outline {
    /// 0 well inside the object, and ½ on its outline. The frame is no outline.
    pub rim: Plane,
    /// A vector across the outline, which vanishes away from it.
    normal: Vectors,
}

impl Outline {
    pub fn new(patch: &Patch) -> Self {
        let ((rows, cols), cut) = (patch.grid.shape(), patch.cut_by_frame());
        let cover = resize(&patch.continued(0), (rows, cols));
        let source = |at: usize, len: usize, cut: [bool; 2]| {
            let kept = (at >= MARGIN || cut[0]) && (at < MARGIN + len || cut[1]);
            kept.then_some(at.clamp(MARGIN, MARGIN + len - 1) - MARGIN)
        };
        let beyond = Plane::from_shape_fn((rows + 2 * MARGIN, cols + 2 * MARGIN), |(y, x)| {
            source(y, rows, cut[0]).zip(source(x, cols, cut[1])).map_or(1.0, |at| 1.0 - cover[at])
        });
        let rim = blur(&beyond, RIM, Border::Mirror);
        let on_grid = |plane: &Plane| {
            plane.slice(s![MARGIN..MARGIN + rows, MARGIN..MARGIN + cols]).to_owned()
        };
        Self { normal: gradient(&rim, &patch.grid).each_ref().map(on_grid), rim: on_grid(&rim) }
    }

    /// Near the object's ends, from 1 where the surface turns away at the outline to 0 where it
    /// is merely cut off, as at the frame or at the ends of a cylinder.
    pub fn occluding(&self, Slopes { size, axis: [x, y], .. }: &Slopes, grid: &Grid) -> Plane {
        let (along, length) = (grid.smoother(ALONG), magnitude(&self.normal));
        let outward = (x * &self.normal[0] + y * &self.normal[1]).abs() * size;
        let slope = along(&outward) / (along(&length) + 0.01 * radius(grid));
        slope.mapv_into(|slope| 1.0 - 1.0 / (1.0 + (slope / TURNING).powi(4)))
    }
}
