//! What the slant gate signals, for spots and for contour lines alike.

use super::field::Vectors;
use crate::Plane;

/// A slope in each cell, but for its sign.
pub struct Slopes {
    pub size: Plane,
    /// A unit vector.
    pub axis: Vectors,
    /// From 0, where the texture varies no more than by chance, to 1.
    pub certainty: f32,
}
