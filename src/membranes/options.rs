//! The model's options and presets.

use super::continuation::Continuation;
use crate::parameters::about;

crate::choices! {
    /// A set of values for λ, α and the two γ.
    pub enum Preset {
        Confirmed = "confirmed": "Ours: sensitive, keeping contours that regions confirm",
        Fitted = "fitted": "Lee's model alone, fitted to mosaics",
        Mondrian = "mondrian": "Lee's set for Vase, Mondrian and Shell",
        Brodatz = "brodatz": "Lee's set for Brodatz and Sierra",
        Luminance = "luminance": "Lee's single luminance membrane",
    }
}

crate::parameters! {
    /// Options of Lee's coupled membranes and of our regions.
    pub struct SegmentOptions {
        /// Sets the stiffness, the cost of a boundary and the two couplings. Our set also drops
        /// the ridges that follow no outline of our regions. The luminance membrane follows grey
        /// level in place of texture.
        preset: Preset = Preset::Confirmed => about("Parameter set").source("Lee 1995, Fig 8"),
        /// How far the statistics spread across a surface. Unset, it is the preset's.
        lambda: Option<f32> = None =>
            about("Stiffness").symbol("λ").unit("cells").log_range(1.0, 32.0).source("Lee 1995, Eq 7"),
        /// A higher cost gives fewer boundaries. Unset, it is the preset's.
        alpha: Option<f32> = None =>
            about("Cost of a boundary").symbol("α").log_range(0.0005, 1.0).source("Lee 1995, Eq 7"),
        /// How much change in the size of the texture one surface tolerates. Unset, it is the
        /// preset's.
        gamma_scale: Option<f32> = None =>
            about("Coupling across scales").symbol("γσ").unit("octaves").range(0.0, 8.0).source("Lee 1995, Eq 7"),
        /// How much turning of the texture one surface tolerates. Unset, it is the preset's.
        gamma_orientation: Option<f32> = None =>
            about("Coupling across orientations").symbol("γθ").unit("steps of 22.5°").range(0.0, 8.0).source("Lee 1995, Eq 7"),
        /// The period of the finest wavelets, and the side of a lattice cell. Raise it for
        /// coarse textures.
        wavelength: usize = 4 => about("Finest wavelength").unit("px").range(4.0, 16.0).source("fitted"),
        /// How strongly edges in brightness drive the boundary system directly. At 0 it sees
        /// only texture.
        luminance_edges: f32 = 0.0 => about("Luminance edges").range(0.0, 4.0).source("Lee 1995, Fig 4"),
        /// A ridge of the boundary signal is a contour where it is higher than this.
        threshold: f32 = 0.5 => about("Contour threshold").symbol("l").range(0.0, 1.0).source("fitted"),
        /// How many regions to give. Unset, their number is found from the image.
        regions: Option<usize> = None => about("Number of regions").range(1.0, 32.0),
        /// Also returns each step of the relaxation, to play back.
        frames: bool = false => about("Record the relaxation").source("Lee 1995, Figs 9-10"),
    }
}

/// The weights of the priors in Eq 7, with lengths in cells and channel steps.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Priors {
    /// λ, smoothing in space.
    pub lambda: f32,
    /// α, the cost of a unit length of boundary.
    pub alpha: f32,
    /// γσ, smoothing across scales.
    pub gamma_scale: f32,
    /// γθ, smoothing across orientations.
    pub gamma_orientation: f32,
}

crate::parameters! {
    /// The last option of [`SegmentSettings`].
    pub struct ContinuationOptions {
        /// How the boundary signal sharpens from stage to stage. The fitted set has values for
        /// each. Unset, it is contraction; but the fitted set with none of its values changed is the
        /// best fit, which is graduated.
        continuation: Option<Continuation> = None =>
            about("Sharpening").source("Lee 1995, Eq 12, Fig 8 and Eq 19"),
    }
}

crate::option_groups! {
    /// All that JavaScript calls `SegmentOptions`. In Rust the continuation belongs to the
    /// [`Model`](crate::pipeline::segment::Model), so that a literal of [`SegmentOptions`] need not name it.
    pub struct SegmentSettings as "SegmentOptions" {
        /// What a run takes.
        options: SegmentOptions,
        /// What `Model::set_continuation` takes.
        solver: ContinuationOptions,
    }
}

impl SegmentOptions {
    /// The continuation to use if none is chosen. The same α tears differently under each, so a
    /// value that is given always means what it does in Eq 12.
    pub fn continuation(&self) -> Continuation {
        let given = [self.lambda, self.alpha, self.gamma_scale, self.gamma_orientation];
        match (self.preset, given) {
            (Preset::Fitted, [None, None, None, None]) => Continuation::Graduated,
            _ => Continuation::Contraction,
        }
    }

    /// The preset's values, with any that are set in their place.
    pub fn priors(&self) -> Priors {
        self.priors_under(self.continuation())
    }

    /// As [`Self::priors`], for a chosen continuation.
    pub fn priors_under(&self, continuation: Continuation) -> Priors {
        // `Confirmed` and `Fitted` were fitted to our mosaics, on seeds below 200.
        let (lambda, alpha, gamma_scale, gamma_orientation) = match (self.preset, continuation) {
            (Preset::Confirmed, _) => (12.0, 0.01, 1.0, 2.0),
            (Preset::Fitted, Continuation::Contraction) => (12.0, 0.02, 2.0, 2.0),
            (Preset::Fitted, Continuation::Graduated) => (16.0, 0.022, 2.0, 2.5),
            (Preset::Fitted, Continuation::Sigmoid) => (16.0, 0.01, 2.0, 2.0),
            (Preset::Mondrian, _) => (6.0, 0.02, 2.0, 1.0),
            (Preset::Brodatz, _) => (12.0, 0.005, 4.0, 4.0),
            (Preset::Luminance, _) => (6.0, 0.03, 0.0, 0.0),
        };
        Priors {
            lambda: self.lambda.unwrap_or(lambda),
            alpha: self.alpha.unwrap_or(alpha),
            gamma_scale: self.gamma_scale.unwrap_or(gamma_scale),
            gamma_orientation: self.gamma_orientation.unwrap_or(gamma_orientation),
        }
    }
}
