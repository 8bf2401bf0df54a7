//! The model's options and presets.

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

impl SegmentOptions {
    /// The preset's values, with any that are set in their place.
    pub fn priors(&self) -> Priors {
        let (lambda, alpha, gamma_scale, gamma_orientation) = match self.preset {
            Preset::Confirmed => (12.0, 0.01, 1.0, 2.0),
            Preset::Fitted => (12.0, 0.02, 2.0, 2.0),
            Preset::Mondrian => (6.0, 0.02, 2.0, 1.0),
            Preset::Brodatz => (12.0, 0.005, 4.0, 4.0),
            Preset::Luminance => (6.0, 0.03, 0.0, 0.0),
        };
        Priors {
            lambda: self.lambda.unwrap_or(lambda),
            alpha: self.alpha.unwrap_or(alpha),
            gamma_scale: self.gamma_scale.unwrap_or(gamma_scale),
            gamma_orientation: self.gamma_orientation.unwrap_or(gamma_orientation),
        }
    }
}
