//! The model's result, enlarged from the grid to the image's pixels.

use super::Point;
use super::cascade::{Activity, field, orientation};
use super::patch::Patch;
use super::surface::Surface;
use crate::signal::Plane;
use crate::signal::threads::parallel;
use ndarray::Axis;

/// What the model recovers. The maps have the image's size, and are 0 outside the mask.
#[derive(Debug, Clone, PartialEq)]
pub struct Estimate {
    /// Larger is farther, and the nearest point is 0. Pixels if refined; activity if not.
    pub depth: Plane,
    /// Module III's outlines.
    pub sketch: Plane,
    /// Away from facing the viewer, 0 to 90.
    pub slant_deg: Plane,
    /// The axis along which the surface recedes, 0 to 180 anticlockwise from the horizontal.
    pub tilt_deg: Plane,
    /// Eq 7.
    pub anisotropy: Plane,
    /// The mask that was used, as 0 and 1.
    pub mask: Plane,
    /// How well the texture supports the surface, 0 to 1.
    pub confidence: Plane,
    /// Sentences for the user.
    pub notes: Vec<String>,
    /// Each direction of stripes in degrees, with module II's activity for it on a coarse plane.
    pub orientations: Vec<(f32, Plane)>,
}

impl Estimate {
    /// `mask` holds 0 and 1. Each of the `flips` turns the hill under it into a dent.
    pub(crate) fn new(
        patch: &Patch,
        mask: Plane,
        surface: &Surface,
        activity: &Activity,
        flips: &[Point],
    ) -> Self {
        let histograms = &activity.histograms;
        let map = |cells: &Plane| patch.paste(&patch.enlarge(cells), &mask);
        let doubled_tilt =
            || surface.attitude.doubled_tilt.each_ref().map(|part| patch.enlarge(part));
        let maps = parallel::map(6, &|index| match index {
            0 => patch.paste(&orientation::tilt_deg(&doubled_tilt()), &mask),
            1 => surface.depth_map(patch, &mask, flips),
            2 => map(&activity.outline()),
            3 => map(&surface.attitude.slant_deg),
            4 => map(&orientation::anisotropy(histograms)),
            _ => map(&surface.confidence),
        });
        let [tilt_deg, depth, sketch, slant_deg, anisotropy, confidence] =
            maps.try_into().unwrap_or_default();
        Self {
            depth,
            sketch,
            slant_deg,
            tilt_deg,
            anisotropy,
            confidence,
            notes: surface.notes.iter().map(|&note| note.into()).collect(),
            orientations: parallel::map(field::ORIENTATIONS, &|index| {
                let plane = histograms.index_axis(Axis(0), index);
                (field::angle_deg(index), patch.to_coarse(&plane))
            }),
            mask,
        }
    }
}
