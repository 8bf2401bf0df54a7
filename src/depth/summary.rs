//! What kind of surface the refined read-out found, and how sure it is.

/// The kinds of surface, simplest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SurfaceKind {
    /// Flat, and facing the camera.
    Level,
    /// Flat and slanted.
    Plane,
    /// Smoothly curved.
    Curved,
    /// Of any shape.
    Free,
    /// Of any shape, and drawn in contour lines.
    Contours,
}

/// How a plane is turned from the camera.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pose {
    /// Away from facing it, 0 to 90.
    pub slant_deg: f32,
    /// The direction in which it recedes, 0 to 360 anticlockwise from the right.
    pub tilt_deg: f32,
    /// The focal length that goes with that slant. Where the texture does not tell it, it is near
    /// the picture's longer side.
    pub focal_px: f32,
}

/// The refined read-out's result, in a word and a few numbers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FitSummary {
    /// The simplest surface that the evidence supports.
    pub surface: SurfaceKind,
    /// From 0 to 1: the correlation expected with the true depth, or how surely there is none.
    pub confidence: f32,
    /// If the confidence is low, the likely cause and what to try.
    pub doubt: Option<&'static str>,
    /// For a plane.
    pub pose: Option<Pose>,
}

impl SurfaceKind {
    /// As the API names it.
    pub fn key(self) -> &'static str {
        ["level", "plane", "curved", "free", "contours"][self as usize]
    }
}
