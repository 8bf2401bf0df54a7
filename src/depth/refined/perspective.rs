//! Perspective: texture that gets finer with distance, and lines of sight that fan out.

use super::evidence::Evidence;
use crate::Plane;
use crate::depth::patch::Patch;

/// The spread of fineness, in octaves, that an orthographic view shows by chance.
const CHANCE: f32 = 0.05;
/// The agreements between which perspective goes from unlikely to certain.
const DOUBTFUL: f32 = 0.5;
const CERTAIN: f32 = 0.75;

/// From −1 to 1: how clearly the texture gets finer as the surface gets farther.
pub fn agreement(height: &Plane, Evidence { trust, fineness, .. }: &Evidence) -> f32 {
    let variance = trust.covariance(fineness, fineness);
    -trust.correlation(height, fineness) * (variance / (variance + CHANCE * CHANCE)).sqrt()
}

/// From 0 to 1: how surely a surface with this agreement is seen in perspective.
pub fn certainty(agreement: f32) -> f32 {
    ((agreement - DOUBTFUL) / (CERTAIN - DOUBTFUL)).clamp(0.0, 1.0)
}

/// Slant is relative to each line of sight, so in perspective its integral is the logarithm of
/// the distance from the eye. This turns that into depth along the camera's axis, for a normal
/// lens: one whose focal length is the picture's longer side.
pub fn along_axis(mut depth_px: Plane, patch: &Patch, perspective: f32) -> Plane {
    if perspective > 0.0 {
        let (rows, cols) = patch.image;
        let (focal_px, middle) = (rows.max(cols) as f32 / perspective, patch.grid.mean(&depth_px));
        let centre = patch.locate(rows as f32 / 2.0, cols as f32 / 2.0, depth_px.dim());
        for ((y, x), depth) in depth_px.indexed_iter_mut() {
            let off_axis = (y as f32 - centre.0).hypot(x as f32 - centre.1) * patch.cell_px();
            let range = ((*depth - middle) / focal_px).min(3.0).exp_m1();
            let secant = (off_axis / focal_px).hypot(1.0);
            *depth = focal_px * (range + 1.0 - secant) / secant;
        }
    }
    depth_px
}
