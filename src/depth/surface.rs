//! What either read-out gives, before it is enlarged to the image's size.

use super::cascade::orientation::Attitude;
use super::flip::Flips;
use super::grid::Grid;
use super::patch::Patch;
use super::{Point, extremes};
use crate::Plane;

/// A surface on a patch's grid.
pub struct Surface {
    /// Larger is farther.
    pub depth: Plane,
    /// The same depth as the sum of a part on the grid and a rounded edge, enlarged to the pixels.
    pub rounded: Option<(Plane, Plane)>,
    pub attitude: Attitude,
    pub confidence: Plane,
    pub notes: Vec<&'static str>,
}

impl Surface {
    /// A surface that faces the viewer, with no confidence.
    pub fn flat(grid: &Grid) -> Self {
        let zeros = || Plane::zeros(grid.shape());
        let attitude = Attitude { slant_deg: zeros(), doubled_tilt: [zeros(), zeros()] };
        Self { depth: zeros(), rounded: None, attitude, confidence: zeros(), notes: Vec::new() }
    }

    /// The depth at each pixel of the image, from 0 at the nearest, with the hills under `flips`
    /// turned into dents.
    pub fn depth_map(&self, patch: &Patch, mask: &Plane, flips: &[Point]) -> Plane {
        let cells: Vec<_> = flips.iter().map(|point| patch.cell_at(*point)).collect();
        let Flips { change, whole } = Flips::new(&self.depth, &patch.grid, &cells);
        let enlarged = match &self.rounded {
            Some((inner, edge)) => patch.enlarge(&(change + inner)) + edge,
            None => patch.enlarge(&(change + &self.depth)),
        };
        let depth = patch.paste(&(enlarged * if whole { -1.0 } else { 1.0 }), mask);
        let nearest = extremes(&depth, mask).0;
        (depth - nearest) * mask
    }
}
