//! Straight lines that run toward one point, as the joints of a floor or a wall do.
//!
//! Such a texture is so directional that its squeeze says little, but its vanishing point gives
//! the plane: along each line, depth is inversely proportional to the distance from that point.

use super::evidence::{Evidence, length};
use crate::Plane;
use crate::depth::cascade::orientation::Attitude;
use crate::depth::grid::Grid;
use crate::depth::patch::Patch;
use crate::depth::surface::Surface;
use ndarray::Zip;

/// The σ, in cells, over which directions are pooled.
const POOL: f32 = 2.0;
/// The least alignment of the texture, and the least correlation of its directions with a fan's.
const ALIGNED: f32 = 0.4;
const FITTING: f32 = 0.9;
/// The least turn of the lines from the middle to the side, in radians.
const LEAST_TURN: f32 = 0.06;
/// Depth is held at this many times that of the middle, so that a horizon in view is finite.
const FARTHEST: f32 = 5.0;

const NOTE: &str = "The texture's lines run toward one point, so it is taken as a plane in \
    perspective. Only its slope along the lines is known.";

/// Lines that meet in a vanishing point.
pub struct Fan {
    /// Points from the middle of the grid to the vanishing point. Its length is one over their
    /// distance in cells.
    toward: [f32; 2],
    correlation: f32,
}

impl Fan {
    /// The fan that the texture's lines make, if they make one.
    pub fn find(evidence: &Evidence) -> Option<Self> {
        if evidence.alignment <= ALIGNED {
            return None;
        }
        let (trust, shape) = (&evidence.trust, evidence.trust.shape());
        let pool = trust.smoother(POOL);
        let doubled = evidence.coherence.each_ref().map(|part| pool(part));
        let weights = Grid::new(length(&doubled).pow2() * &trust.cover);
        // The coherence points at twice the direction across the lines.
        let normal = trust.mean(&doubled[1]).atan2(trust.mean(&doubled[0])) / 2.0;
        let (sin, cos) = normal.sin_cos();
        let turn = Zip::from(&doubled[0])
            .and(&doubled[1])
            .map_collect(|x, y| (y.atan2(*x) / 2.0 - normal).tan().clamp(-2.0, 2.0));
        // A line through (along, across) meets the middle one at along + across / turn.
        let lever = Plane::from_shape_fn(shape, |at| {
            let [x, y] = from_middle(at, shape);
            (x * cos + y * sin) + turn[at] * (y * cos - x * sin)
        });
        let correlation = weights.correlation(&turn, &lever).abs();
        let nearness =
            weights.covariance(&turn, &lever) / (weights.covariance(&lever, &lever) + 1e-9);
        let spread = nearness.abs() * trust.area.sqrt() / 2.0;
        (correlation > FITTING && spread > LEAST_TURN)
            .then_some(Self { toward: [-sin * nearness, cos * nearness], correlation })
    }

    /// The plane, for a normal lens, taken to be level across the lines.
    pub fn surface(&self, patch: &Patch, evidence: &Evidence) -> Surface {
        let (shape, [right, down]) = (patch.grid.shape(), self.toward);
        let focal_px = patch.image.0.max(patch.image.1) as f32;
        let depth = Plane::from_shape_fn(shape, |at| {
            let [x, y] = from_middle(at, shape);
            focal_px / (1.0 - x * right - y * down).max(1.0 / FARTHEST)
        });
        let slope = right.hypot(down) * focal_px / patch.cell_px();
        let everywhere = |value: f32| Plane::from_elem(shape, value);
        let (sin, cos) = (2.0 * (-down).atan2(right)).sin_cos();
        Surface {
            depth,
            attitude: Attitude {
                slant_deg: everywhere(slope.atan().to_degrees()),
                doubled_tilt: [cos, sin].map(everywhere),
            },
            confidence: evidence.support() * self.correlation.powi(2),
            notes: vec![NOTE],
        }
    }
}

/// A cell's place to the right of the grid's middle and below it.
fn from_middle((y, x): (usize, usize), (rows, cols): (usize, usize)) -> [f32; 2] {
    [x as f32 - (cols - 1) as f32 / 2.0, y as f32 - (rows - 1) as f32 / 2.0]
}
