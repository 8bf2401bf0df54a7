//! The rounded edge of a body. Where a surface turns out of sight, its depth changes as the root
//! of the distance from the outline: too fast for the texture or the grid to follow.

use crate::Plane;
use crate::depth::cascade::field::Vectors;
use crate::depth::cascade::stage::positive;
use crate::depth::patch::Patch;
use crate::signal::Shape;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::sample;
use crate::signal::morphology::euclidean::distance_inside;
use ndarray::s;

// Set on our renderings, with photographs in view.

/// The number of roundings that a body's edge is mixed from.
pub const ROUNDINGS: usize = 2;
/// Their radii, as shares of the greatest distance from the outline: a ball's, and a cushion's.
const RADII: [f32; ROUNDINGS] = [1.0, 0.25];
/// The σ, in working pixels, that takes the steps out of the outline.
const SMOOTHING: f32 = 1.3;
/// The filters cannot see closer to the outline than this, in working pixels, so a cell there
/// reports the slope of a place farther in.
const BLIND: f32 = 3.5;
const MARGIN: usize = 4;

/// Where the mask ends, not counting the picture's frame.
pub struct Outline {
    /// From the outline inward, in working pixels, over the whole patch.
    pub distance: Plane,
    radii: [f32; ROUNDINGS],
}

/// An outline as the cells of one grid see it. Lengths are in cells.
pub struct Edge {
    /// The distance from the outline, which is negative beyond it.
    pub distance: Plane,
    /// The distance from the outline, over the greatest such distance.
    pub inwardness: Plane,
    /// The height and the slope of each rounding.
    pub heights: [Plane; ROUNDINGS],
    pub slopes: [Vectors; ROUNDINGS],
}

impl Outline {
    /// `None` if the mask fills the frame.
    pub fn of(patch: &Patch) -> Option<Self> {
        let solid = patch.continued(MARGIN);
        if solid.iter().all(|&inside| inside > 0.5) {
            return None;
        }
        let mut distance = distance_inside(&solid);
        distance.mapv_inplace(|far| if far > 0.0 { far - 0.5 } else { -0.75 });
        let (rows, cols) = patch.inside.dim();
        let distance = blur(&distance, SMOOTHING, Border::Mirror);
        let distance = distance.slice(s![MARGIN..MARGIN + rows, MARGIN..MARGIN + cols]).to_owned();
        let deepest =
            distance.fold(2.0, |deepest: f32, &far| if far > deepest { far } else { deepest });
        // With little outline in view, the distance from it says nothing of the body's size.
        let deepest = deepest.min(0.5 * (distance.len() as f32).sqrt());
        Some(Self { distance, radii: RADII.map(|share| share * deepest) })
    }

    /// The height of a mixture of roundings at a distance from the outline, in working pixels.
    #[inline(always)]
    pub fn height(&self, amounts: [f32; ROUNDINGS], distance: f32) -> f32 {
        amounts.iter().zip(self.radii).map(|(amount, radius)| amount * arc(radius, distance)).sum()
    }

    pub fn edge(&self, shape: Shape) -> Edge {
        let step = |side: usize, cells: usize| side as f32 / cells as f32;
        let (down, right) =
            (step(self.distance.nrows(), shape.0), step(self.distance.ncols(), shape.1));
        let near = |dy: f32, dx: f32| {
            Plane::from_shape_fn(shape, |(y, x)| {
                let (y, x) = ((y as f32 + 0.5 + dy) * down, (x as f32 + 0.5 + dx) * right);
                sample(&self.distance, y - 0.5, x - 0.5)
            })
        };
        let (distance, cell) = (near(0.0, 0.0), (down * right).sqrt());
        let inward = [(near(0.0, 0.3) - near(0.0, -0.3)), (near(0.3, 0.0) - near(-0.3, 0.0))];
        let slope = |radius: f32| {
            let steepness = distance.mapv(|distance| {
                let distance = distance.max(0.0).hypot(BLIND).min(radius);
                (radius - distance) / arc(radius, distance) / (0.6 * cell)
            });
            inward.each_ref().map(|part| part * &steepness)
        };
        Edge {
            heights: self.radii.map(|radius| distance.mapv(|far| arc(radius, far) / cell)),
            slopes: self.radii.map(slope),
            inwardness: &distance / self.radii[0],
            distance: distance / cell,
        }
    }
}

/// A quarter circle, and level beyond it.
#[inline(always)]
fn arc(radius: f32, distance: f32) -> f32 {
    let distance = if distance < radius { positive(distance) } else { radius };
    (distance * (2.0 * radius - distance)).sqrt()
}
