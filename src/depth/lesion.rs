//! Lesions of the cascade (ours).

use super::cascade::Wiring;
use super::cascade::energy::BANDS;
use super::cascade::field::{ORIENTATIONS, angle_deg};
use crate::circuit::{self, lists_orientation, lists_scale};
use crate::parameters::about;

crate::parameters! {
    /// What is silenced or cut in the cascade. The refined read-out does not use the modules.
    pub struct DepthLesion {
        /// Silences module I.
        energy: bool = false => about("Silence texture energy"),
        /// Silences module II.
        grouping: bool = false => about("Silence grouping"),
        /// Silences module III.
        sketch: bool = false => about("Silence the sketch"),
        /// Silences module IV.
        integration: bool = false => about("Silence integration"),
        /// Cuts module I's input.
        image_to_energy: bool = false => about("Cut image to texture energy"),
        /// Cuts the path from module I to II.
        energy_to_grouping: bool = false => about("Cut texture energy to grouping"),
        /// Cuts the path from module II to III.
        grouping_to_sketch: bool = false => about("Cut grouping to the sketch"),
        /// Cuts the gradient from module II to IV. The slant gate keeps its input.
        grouping_to_integration: bool = false => about("Cut grouping to integration"),
        /// Cuts the feedback from module II to I.
        grouping_to_energy: bool = false => about("Cut feedback from grouping"),
        /// Cuts the feedback from module III to II.
        sketch_to_grouping: bool = false => about("Cut feedback from the sketch"),
        /// Cuts the feedback from module IV to II.
        integration_to_grouping: bool = false => about("Cut feedback from integration"),
        /// Each silences module I's cells of the nearest of 8 orientations.
        orientations: Vec<f64> = Vec::new() => circuit::orientations(),
        /// Each silences one of module I's bands, where 1 is the finest.
        scales: Vec<f64> = Vec::new() => circuit::scales(BANDS),
    }
}

impl DepthLesion {
    /// What is left of an `intact` cascade.
    pub(crate) fn applied_to(&self, intact: Wiring) -> Wiring {
        let unless = |cut: bool, strength: f32| if cut { 0.0 } else { strength };
        Wiring {
            ii_to_i: unless(self.grouping_to_energy, intact.ii_to_i),
            iii_to_ii: unless(self.sketch_to_grouping, intact.iii_to_ii),
            iv_to_ii: unless(self.integration_to_grouping || self.integration, intact.iv_to_ii),
            ii_to_iv: !self.grouping_to_integration,
            silent_i: std::array::from_fn(|channel| self.silences(channel)),
            // Feedback cannot create activity, so a module without its input is silent.
            silent_ii: self.grouping || self.energy_to_grouping,
            silent_iii: self.sketch || self.grouping_to_sketch,
            silent_iv: self.integration,
            ..intact
        }
    }

    /// Whether a channel of module I is silent.
    fn silences(&self, channel: usize) -> bool {
        self.energy
            || self.image_to_energy
            || lists_orientation(&self.orientations, angle_deg(channel), ORIENTATIONS)
            || lists_scale(&self.scales, channel / ORIENTATIONS)
    }
}
