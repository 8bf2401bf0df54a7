//! The cues, and how the eyes are placed.

use crate::parameters::about;

crate::choices! {
    /// A source of depth.
    pub enum Cue {
        Texture = "texture": "Texture",
        Orientation = "orientation": "Orientation disparity",
        Position = "position": "Position disparity",
    }
}

crate::parameters! {
    /// Where the eyes are.
    pub struct EyesOptions {
        /// Disparities shrink with distance, and texture's evidence does not.
        distance_cm: f32 = 50.0
            => about("Viewing distance").symbol("d").unit("cm").log_range(10.0, 1000.0),
        /// Eyes further apart see larger disparities. At zero both see the same image.
        interpupillary_cm: f32 = 6.5
            => about("Eye separation").symbol("PD").unit("cm").range(0.0, 15.0),
    }
}

impl EyesOptions {
    /// The pixels of disparity for each pixel of depth.
    pub fn disparity_per_depth(&self) -> f32 {
        self.interpupillary_cm / self.distance_cm
    }
}
