//! What either read-out gives, before it is enlarged to the image's size.

use super::flip::flip;
use super::grid::Grid;
use super::patch::Patch;
use super::{FitSummary, Point, SurfaceKind};
use crate::Plane;
use crate::signal::flat;
use crate::signal::lanes::extremes;
use crate::signal::pointwise::combine;

pub const TOO_SMALL: &str =
    "The mask is too small or too thin to hold a texture, so the surface is flat.";

/// How each cell of a surface is turned from the viewer.
pub struct Attitude {
    pub slant_deg: Plane,
    /// A vector at twice the angle of the tilt axis, which can be interpolated where angles cannot.
    pub doubled_tilt: [Plane; 2],
}

/// A surface over a patch.
pub struct Surface {
    /// Larger is farther. On the grid, or already enlarged to the image's pixels.
    pub depth: Plane,
    pub attitude: Attitude,
    pub confidence: Plane,
    pub notes: Vec<&'static str>,
    /// From the refined read-out.
    pub summary: Option<FitSummary>,
}

impl Surface {
    /// A flat surface with no confidence, for an object in which nothing can be measured.
    pub fn unmeasured(grid: &Grid, cause: &'static str) -> Self {
        let zeros = || Plane::zeros(grid.shape());
        let attitude = Attitude { slant_deg: zeros(), doubled_tilt: [zeros(), zeros()] };
        let summary = FitSummary {
            surface: SurfaceKind::Level,
            confidence: 0.0,
            doubt: Some(cause),
            pose: None,
        };
        Self {
            depth: zeros(),
            attitude,
            confidence: zeros(),
            notes: vec![cause],
            summary: Some(summary),
        }
    }

    /// The depth at each pixel of the image, from 0 at the nearest, with the hills under `flips`
    /// turned into dents.
    pub fn depth_map(&self, patch: &Patch, mask: &Plane, flips: &[Point]) -> Plane {
        let cells: Vec<_> = flips.iter().map(|point| patch.cell_at(*point)).collect();
        let mut depth = patch.enlarge(&self.depth);
        if !cells.is_empty() {
            flip(&mut depth, &patch.grid, &cells);
        }
        let depth = patch.paste(&depth, mask);
        let nearest = extremes(flat(&depth), Some(flat(mask))).0;
        combine([&depth, mask], move |[depth, mask]| (depth - nearest) * mask)
    }
}
