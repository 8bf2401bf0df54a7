//! How sure the read-out is, and the likely cause where it is not.

use super::basis::Basis;
use crate::depth::{FitSummary, Pose, SurfaceKind};
use crate::signal::fourier::fft::Complex;
use ndarray::Array1;

// Set on our renderings, with photographs in view.

/// Below this confidence the answer is wrong about as often as not.
const LOW: f32 = 0.5;
/// The signs of each cause of low confidence: an object's size in pixels, the share of it that has
/// contrast, and the misfit of the best surface.
const SMALL_PX: f32 = 130.0;
const MOSTLY_BLANK: f32 = 0.7;
const POOR_FIT: f32 = 2.0;
/// The unevenness at which it is as likely as not that the object has no single texture.
const UNEVEN: f32 = 1.4;
/// With less than this chance of a single texture, the cause is put down to several.
const LEAST_HOMOGENEOUS: f32 = 0.8;
/// The lead, in nats, that doubles `UNEVEN`: clutter seldom agrees so well with a surface.
const CLUTTER_LEAD: f32 = 15.0;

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

/// What may explain a low confidence.
pub(super) struct Diagnostics {
    pub size_px: f32,
    pub visible: f32,
    pub lead: f32,
    pub misfit: f32,
    pub unevenness: f32,
}

impl FitSummary {
    pub(super) fn new(surface: SurfaceKind, confidence: f32, diagnostics: Diagnostics) -> Self {
        let homogeneous = 1.0
            / (1.0
                + (diagnostics.unevenness / UNEVEN / (1.0 + diagnostics.lead / CLUTTER_LEAD))
                    .powi(3));
        let causes = [
            (diagnostics.visible < MOSTLY_BLANK, BLANK),
            (diagnostics.size_px < SMALL_PX, SMALL),
            (diagnostics.misfit > POOR_FIT || homogeneous < LEAST_HOMOGENEOUS, MIXED),
        ];
        let cause = causes.into_iter().find(|cause| cause.0).map_or(FAINT, |cause| cause.1);
        let confidence = confidence.clamp(0.0, 1.0) * homogeneous;
        Self { surface, confidence, doubt: (confidence < LOW).then_some(cause), pose: None }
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
