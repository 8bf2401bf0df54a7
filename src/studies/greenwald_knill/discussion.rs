//! Section 5: the model beside people, and what the paper expects of later work.

use super::{disparity_threshold_deg, exact, information, threshold_deg, trained};
use crate::Result;
use crate::stereo::fisher::Information;
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::{Check, Claim};

const METHODS: &str = "view=stereo&view.tab=information&study.compare=methods";

pub fn claims() -> Result<Vec<Claim>> {
    let [low, moderate, steep] = [20.0, 40.0, 70.0].map(|slant| information(&trained(), slant));
    let (low, moderate, steep) = (low?, moderate?, steep?);
    let human = |measure, found: Information, people_deg| {
        let one_eye = ("one eye", threshold_deg(found.monocular));
        Check::new(measure, threshold_deg(found.disparity()), AtMost(people_deg), one_eye)
            .unit("°", 1)
    };
    let gain = |information, slant| -> Result<f32> {
        Ok(threshold_deg(information) / disparity_threshold_deg(&exact(), slant)?)
    };
    let saturated = ("at 70°", gain(steep.disparity(), 70.0)?);
    Ok(vec![
        Claim::new(
            "Section 5",
            "The model is within the range of human thresholds, above all at steep slants.",
            "People: 10° at a slant of 40°, and 6.5° at 70°",
        )
        .check(human("Trained threshold at 40°", moderate, 10.0))
        .check(human("At 70°", steep, 6.5))
        .note(
            "On broadband noise. The people are Knill and Saunders's, who could use every \
             binocular cue.",
        )
        .link(METHODS),
        Claim::new(
            "Prediction",
            "A better decoder could get more from the same units.",
            "Expected, but not simulated",
        )
        .check(
            Check::new(
                "Trained threshold at 20°, over the exact one",
                gain(low.disparity(), 20.0)?,
                AtLeast(1.25),
                saturated,
            )
            .unit("×", 1),
        )
        .note(
            "Our exact method is the best linear read-out. It gains only at low slants, and by \
             how much depends on the training's seed.",
        )
        .link(METHODS),
        Claim::new(
            "Prediction",
            "Many patches, and a combination with texture and position disparity, would do better \
             still.",
            "Expected, but not simulated",
        )
        .note(
            "The paper gives no model of this. Our own surfaces from two eyes try it, with other \
             units.",
        )
        .link("view=eyes"),
    ])
}
