//! The options of shape from texture.

use crate::parameters::about;

crate::choices! {
    /// How depth is read from the image.
    pub enum Readout {
        Refined = "refined": "Refined (ours)",
        Cascade = "cascade": "Cascade (the paper's)",
    }
}

crate::parameters! {
    /// Options of shape from texture.
    pub struct DepthOptions {
        /// The cascade reads depth from module IV, as the paper does. The refined read-out is
        /// our own: it fits a surface to the way that the texture is squeezed.
        readout: Readout = Readout::Refined => about("Read-out"),
        /// Lets higher modules strengthen the activity of lower ones. It changes the sketch and
        /// the cascade's depth.
        feedback: bool = true => about("Feedback").source("Fig 9"),
        /// How many times activity flows back and forward again.
        cycles: usize = 3 => about("Feedback cycles").range(1.0, 10.0).source("Fig 9"),
        /// How strongly the sketch strengthens module II. It sharpens the ridges at outlines.
        sketch_feedback: f32 = 1.0
            => about("Feedback from the sketch").symbol("λ III→II").range(0.0, 5.0).source("fitted"),
        /// How strongly depth strengthens module II. A lot of it lifts far ground to the level of
        /// the ridges, as in the paper's Fig 9, but spoils the depth.
        depth_feedback: f32 = 1.0
            => about("Feedback from depth").symbol("λ IV→II").range(0.0, 200.0).source("fitted"),
        /// Assumes that the surface recedes in this direction, anticlockwise from the right: 90
        /// is up. Left unset, all directions count alike.
        direction: Option<f32> = None
            => about("Direction of integration").unit("°").range(0.0, 360.0).source("Figs 21-22"),
        /// The stripe spacing that the finest filter prefers; the coarsest prefers four times
        /// that. Left unset, it is chosen from the texture.
        wavelength: Option<f32> = None
            => about("Finest wavelength").symbol("1/ω").unit("px").log_range(2.5, 40.0),
        /// How far apart the two lobes of a module II cell lie. Longer fields bridge wider gaps.
        grouping_length: f32 = 1.0
            => about("Grouping length").unit("×").log_range(0.4, 2.5).source("fitted"),
        /// How far module IV gathers changes in the texture, relative to the object's size.
        integration_length: f32 = 1.0
            => about("Integration length").unit("×").log_range(0.25, 2.5).source("fitted"),
        /// More gives a calmer surface with less detail.
        smoothing: f32 = 1.0 => about("Smoothing").unit("×").log_range(0.25, 4.0),
    }
}
