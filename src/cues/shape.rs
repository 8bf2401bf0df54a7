//! What two eyes recover, at the images' pixels.

use super::Cue;
use super::grid::Grid;
use super::slopes::slant_deg;
use crate::signal::lanes::extremes;
use crate::signal::pointwise::combine;
use crate::signal::{Plane, flat};

/// A surface in the left image's frame.
#[derive(Debug, Clone, PartialEq)]
pub struct Relief {
    /// In pixels: larger is farther, the nearest point is 0, and so is the ground.
    pub depth: Plane,
    /// That of the plane which fits it best.
    pub slant_deg: f32,
}

/// What one cue says by itself, and how much it counts.
#[derive(Debug, Clone, PartialEq)]
pub struct CueSurface {
    /// Which.
    pub cue: Cue,
    /// Its own surface. Texture's is as one eye sees it.
    pub relief: Relief,
    /// Its share of the reliability at each place.
    pub weight: Plane,
    /// The mean of that over the objects.
    pub mean_weight: f32,
    /// The standard deviation of slant that its mean reliability implies.
    pub slant_sd_deg: f32,
}

/// How the right image was brought into line with the left.
#[derive(Debug, Clone, PartialEq)]
pub struct Alignment {
    /// How far it lay lower.
    pub offset_px: f32,
    /// How far it was turned anticlockwise.
    pub turn_deg: f32,
    /// The right image, if it was corrected.
    pub right: Option<Plane>,
    /// The median disparity.
    pub shift_px: f32,
    /// The share of the objects' contrast that was found in both images.
    pub share: f32,
    /// Whether that is enough.
    pub matched: bool,
}

/// What two eyes recover. The maps have the images' size, and are 0 on the ground.
#[derive(Debug, Clone, PartialEq)]
pub struct StereoShape {
    /// From all the cues together.
    pub relief: Relief,
    /// How reliable they are, 0 to 1.
    pub confidence: Plane,
    /// 1 on the objects.
    pub mask: Plane,
    /// The mean depth of each object.
    pub distances: Vec<f32>,
    /// The cues that were asked for, in the order of [`Cue::ALL`].
    pub cues: Vec<CueSurface>,
    /// Whether disparity turned some object's texture inside out.
    pub reversed: bool,
    /// How far a vertical line turns clockwise in the right image, with the orientation cue.
    pub orientation_disparity_deg: Option<Plane>,
    /// With either disparity cue.
    pub alignment: Option<Alignment>,
    /// Sentences for the user.
    pub notes: Vec<String>,
}

impl Relief {
    /// `depth` is in pixels on the objects of `grid`, whose `mask` it shares.
    pub fn of_pixels(depth: &Plane, mask: &Plane, grid: &Grid) -> Self {
        let cells = grid.reduce(&(depth * mask));
        Self { depth: from_nearest(depth, mask), slant_deg: slant_deg(&cells, grid) }
    }

    pub(super) fn of_cells(cells: &Plane, mask: &Plane, grid: &Grid) -> Self {
        Self {
            depth: from_nearest(&grid.enlarge(cells, mask), mask),
            slant_deg: slant_deg(cells, grid),
        }
    }
}

fn from_nearest(depth: &Plane, mask: &Plane) -> Plane {
    let nearest = extremes(flat(depth), Some(flat(mask))).0;
    combine([depth, mask], move |[depth, mask]| (depth - nearest) * mask)
}

impl Alignment {
    pub(super) fn note(&self) -> Option<String> {
        let Self { offset_px, turn_deg, .. } = self;
        self.right.is_some().then(|| {
            format!(
                "The right image was brought into line with the left: it lay {:.1} px {}, and was \
                 turned by {:.1}°.",
                offset_px.abs(),
                if *offset_px < 0.0 { "higher" } else { "lower" },
                turn_deg.abs()
            )
        })
    }
}
