//! What the read-out makes of a picture, in words and a few numbers.

use super::basis::Basis;
use crate::signal::fourier::fft::Complex;
use ndarray::Array1;

/// Below this confidence the answer is wrong about as often as not.
const LOW: f32 = 0.5;
/// The signs of each cause of low confidence: an object's size in pixels, the share of it that has
/// contrast, and the misfit of the best surface.
const SMALL_PX: f32 = 130.0;
const MOSTLY_BLANK: f32 = 0.7;
const POOR_FIT: f32 = 2.0;
/// The unevenness at which it is as likely as not that the object has no single texture.
const UNEVEN: f32 = 1.4;
/// The lead, in nats, that doubles that: clutter seldom agrees so well with a surface.
const CLUTTER_LEAD: f32 = 15.0;

pub const TOO_SMALL: &str =
    "The mask is too small or too thin to hold a texture, so the surface is flat.";
const SMALL: &str = "This shape is uncertain: the surface covers too few pixels. Move closer, \
    select more of it, or use a larger picture.";
const BLANK: &str = "This shape is uncertain: much of the surface is blank or blurred. Select \
    the part that has a sharp pattern.";
const MIXED: &str = "This shape is uncertain: the texture changes in ways that no surface explains, \
    as with clutter or several materials. Select one evenly patterned surface.";
const FAINT: &str = "This shape is uncertain: the texture hardly changes from near to far. Take \
    the picture from closer and more aslant, or try a finer, more regular pattern.";

const LEVEL: &str = "The texture is alike everywhere, so the surface is taken as flat.";
const CONTOURS: &str = "The texture is made of lines. They are read as parallel cuts through the \
    surface, so the depth's scale is a guess.";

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

/// The refined read-out's verdict.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// The simplest surface that the evidence supports.
    pub surface: SurfaceKind,
    /// From 0 to 1: the correlation expected with the true depth, or how surely there is none.
    pub confidence: f32,
    /// If the confidence is low, the likely cause and what to try.
    pub doubt: Option<&'static str>,
    /// For a plane.
    pub pose: Option<Pose>,
}

/// What may explain a low confidence.
pub(super) struct Signs {
    pub size_px: f32,
    pub visible: f32,
    pub lead: f32,
    pub misfit: f32,
    pub unevenness: f32,
}

impl SurfaceKind {
    /// As the API names it.
    pub fn key(self) -> &'static str {
        ["level", "plane", "curved", "free", "contours"][self as usize]
    }
}

impl Reading {
    pub(super) fn new(surface: SurfaceKind, confidence: f32, signs: Signs) -> Self {
        let homogeneous =
            1.0 / (1.0 + (signs.unevenness / UNEVEN / (1.0 + signs.lead / CLUTTER_LEAD)).powi(3));
        let causes = [
            (signs.visible < MOSTLY_BLANK, BLANK),
            (signs.size_px < SMALL_PX, SMALL),
            (signs.misfit > POOR_FIT || homogeneous < 0.8, MIXED),
        ];
        let cause = causes.into_iter().find(|cause| cause.0).map_or(FAINT, |cause| cause.1);
        let confidence = confidence.clamp(0.0, 1.0) * homogeneous;
        Self { surface, confidence, doubt: (confidence < LOW).then_some(cause), pose: None }
    }

    /// For a picture in which nothing can be measured.
    pub(crate) fn unread(cause: &'static str) -> Self {
        Self { surface: SurfaceKind::Level, confidence: 0.0, doubt: Some(cause), pose: None }
    }

    pub(super) fn notes(&self) -> Vec<&'static str> {
        let kind = match self.surface {
            SurfaceKind::Level => Some(LEVEL),
            SurfaceKind::Contours => Some(CONTOURS),
            _ => None,
        };
        kind.into_iter().chain(self.doubt).collect()
    }
}

impl Pose {
    /// `amounts` are the slopes of h to the right and downward.
    pub(super) fn of(amounts: &Array1<f32>, focal: f32, basis: &Basis) -> Self {
        let on_axis = amounts.dot(&basis.at(&[basis.axis_px], amounts.len()))[0];
        let incline = Complex::new(amounts[0], -amounts[1]);
        Self {
            slant_deg: incline.norm().atan2(1.0 - on_axis / focal).to_degrees().min(89.0),
            tilt_deg: incline.arg().to_degrees().rem_euclid(360.0),
            focal_px: focal * basis.size_px,
        }
    }
}
