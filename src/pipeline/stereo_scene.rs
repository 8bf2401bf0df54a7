//! `stereoScene`: a generated scene, for eyes that are placed as `shapeFromStereo` assumes.

use crate::Result;
use crate::cues::EyesOptions;
use crate::parameters::Options;
use crate::stimuli::scene::SceneOptions;
use crate::stimuli::scene::two_eyes::{ReliefOptions, StereoScene, draw};

crate::option_groups! {
    /// Options of a generated pair. In JavaScript they are one object.
    pub struct StereoSceneOptions as "StereoSceneOptions" {
        /// What the left eye sees.
        scene: SceneOptions,
        /// Where the eyes are.
        eyes: EyesOptions,
        /// What the right eye adds.
        disparity: ReliefOptions,
    }
}

/// Draws a pair. Equal options give equal pictures.
pub fn render(options: &StereoSceneOptions) -> Result<StereoScene> {
    options.validate()?;
    Ok(draw(&options.scene, &options.disparity, options.eyes.disparity_per_depth()))
}
