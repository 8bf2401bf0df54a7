//! The options of shape from texture.

use crate::parameters::about;

crate::choices! {
    /// How depth is read from the image.
    pub enum Readout {
        Refined = "refined": "Refined (ours)",
        Cascade = "cascade": "Cascade (the paper's, with our gate)",
    }
}

crate::parameters! {
    /// Options of shape from texture.
    pub struct DepthOptions {
        /// The cascade is the paper's model, with our slant gate. The refined read-out is our own:
        /// it fits a surface to the way that the texture is squeezed.
        readout: Readout = Readout::Refined => about("Read-out"),
        /// Lets later stages strengthen the activity of earlier ones. It changes the sketch and
        /// the cascade's depth.
        feedback: bool = true => about("Feedback").source("Fig 9"),
        /// How many times activity flows back and forward again.
        cycles: usize = 3 => about("Feedback cycles").range(1.0, 10.0).source("Fig 9"),
        /// How strongly the sketch strengthens the grouping stage, where 1 is the working
        /// strength. It sharpens the ridges at outlines.
        sketch_feedback: f32 = 1.0
            => about("Feedback from the sketch").symbol("λ III→II").unit("×").range(0.0, 5.0).source("fitted"),
        /// How strongly depth strengthens the grouping stage, where 1 is the working strength. It
        /// lifts far ground to the level of the ridges, which turns a crater into a hill.
        depth_feedback: f32 = 1.0
            => about("Feedback from depth").symbol("λ IV→II").unit("×").range(0.0, 200.0).source("fitted"),
        /// Assumes that the surface recedes in this direction, anticlockwise from the right: 90
        /// is up. Left unset, all directions count alike.
        direction: Option<f32> = None
            => about("Direction of integration").unit("°").range(0.0, 360.0).source("Figs 21-22"),
        /// The stripe spacing that the finest filter prefers; the coarsest prefers four times
        /// that. Left unset, it is chosen from the texture.
        wavelength: Option<f32> = None
            => about("Finest wavelength").symbol("1/ω").unit("px").log_range(2.5, 40.0),
        /// How far apart the two lobes of a bipole cell lie. Longer fields bridge wider gaps.
        grouping_length: f32 = 1.0
            => about("Grouping length").unit("×").log_range(0.4, 2.5).source("fitted"),
        /// How far the integration stage gathers changes in the texture, relative to the object's
        /// size.
        integration_length: f32 = 1.0
            => about("Integration length").unit("×").log_range(0.25, 2.5).source("fitted"),
        /// More gives a calmer surface with less detail.
        smoothing: f32 = 1.0 => about("Smoothing").unit("×").log_range(0.25, 4.0),
    }
}

crate::parameters! {
    /// The switch of [`DepthSettings`].
    pub struct GateOptions {
        /// Our departure from the paper: the texture's gradient says only which way each slope
        /// runs, and its squeeze says how steep it is. Without it, the last stage adds up the
        /// gradient itself, as the paper has it, and reads little of the texture.
        slant_gate: bool = true => about("Slant gate (ours)"),
    }
}

crate::option_groups! {
    /// All that JavaScript calls `DepthOptions`. In Rust the gate's switch belongs to the
    /// [`Model`](crate::pipeline::shape::Model), so that a literal of [`DepthOptions`] need not name it.
    pub struct DepthSettings as "DepthOptions" {
        /// What a run takes.
        options: DepthOptions,
        /// What `Model::set_slant_gate` takes.
        gate: GateOptions,
    }
}
