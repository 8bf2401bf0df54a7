//! Where the object ends: at its own outline, or at the picture's frame.

use crate::Plane;
use crate::depth::patch::Patch;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::resize;
use ndarray::s;

// Fitted to our scenes, or set by hand where the scores hardly move.

/// The σ, in cells, of the band along the outline that counts as the rim.
const RIM: f32 = 1.0;
/// Cells beyond the grid that a Gaussian of that σ reaches.
const MARGIN: usize = 4;

/// The ends of one object, on its grid.
pub struct Outline {
    /// 0 well inside the object, and ½ on its outline. The frame is no outline.
    pub rim: Plane,
    /// The same for the frame.
    pub frame: Plane,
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
        let rim = rim.slice(s![MARGIN..MARGIN + rows, MARGIN..MARGIN + cols]).to_owned();
        Self { frame: 1.0 - blur(&patch.grid.cover, RIM, Border::Zero) - &rim, rim }
    }

    /// Along the object's ends, 1 at its outline and 0 at the frame.
    pub fn closed(&self) -> Plane {
        &self.rim / (&self.rim + self.frame.abs() + 1e-3)
    }
}
