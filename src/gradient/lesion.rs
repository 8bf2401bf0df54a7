//! Lesions of the model (ours).

use super::filters::{FREQUENCIES, Filter, Group};
use super::first_stage::Responses;
use super::{Neuron, Output};
use crate::circuit::{self, lists_orientation, lists_scale};
use crate::parameters::about;

/// The 12 frequencies are silenced and shown in this many scales, of three each.
pub(super) const SCALES: usize = 4;
const ORIENTATIONS: usize = 6;

crate::parameters! {
    /// What is silenced or cut in Malik & Perona's model.
    pub struct BoundaryLesion {
        /// Silences the responses R of Eq 1.
        simple: bool = false => about("Silence the simple cells"),
        /// Silences the thresholds T of Eq 2.
        thresholds: bool = false => about("Silence the inhibitors"),
        /// Silences the post-inhibition responses of Eq 3.
        inhibited: bool = false => about("Silence the survivors"),
        /// Silences the texture gradient.
        gradient: bool = false => about("Silence the texture gradient"),
        /// Cuts the filters' input.
        image_to_simple: bool = false => about("Cut image to simple cells"),
        /// Cuts the path from R to T.
        simple_to_thresholds: bool = false => about("Cut simple cells to inhibitors"),
        /// Leaves T out of Eq 3.
        thresholds_to_inhibited: bool = false => about("Cut the inhibition"),
        /// Leaves R out of Eq 3.
        simple_to_inhibited: bool = false => about("Cut simple cells to survivors"),
        /// Cuts the texture gradient's input.
        inhibited_to_gradient: bool = false => about("Cut survivors to the gradient"),
        /// Silences the positive half of each filter's response.
        bright: bool = false => about("Silence cells for bright"),
        /// Silences the negative half of each filter's response.
        dark: bool = false => about("Silence cells for dark"),
        /// Silences the DOG1 filters.
        spots: bool = false => about("Silence cells for spots"),
        /// Silences the DOG2 filters.
        rings: bool = false => about("Silence cells for rings"),
        /// Each silences the bar filters of the nearest of 6 orientations.
        orientations: Vec<f64> = Vec::new() => circuit::orientations(),
        /// Each silences three frequencies: 1 is 12 to 14 c/deg, and 4 is 3 to 5.
        scales: Vec<f64> = Vec::new() => circuit::scales(SCALES),
    }
}

impl Filter {
    /// Which of the [`SCALES`] it belongs to, from 0 for the finest.
    pub(super) fn scale(self) -> usize {
        (FREQUENCIES.end() - self.frequency) as usize * SCALES / FREQUENCIES.count()
    }
}

impl BoundaryLesion {
    pub(crate) fn silences_gradient(&self) -> bool {
        self.gradient || self.inhibited_to_gradient
    }

    /// Puts `zeros` in place of each response R that is silent.
    pub(crate) fn silence<'a>(
        &self,
        responses: &mut Responses<'a>,
        neurons: &[Neuron],
        zeros: &'a [u8],
    ) {
        for (plane, _) in responses.planes.iter_mut().zip(neurons).filter(|of| self.silences(*of.1))
        {
            plane.1 = zeros.into();
        }
    }

    /// Whether a channel's response R is silent.
    fn silences(&self, Neuron { filter, output }: Neuron) -> bool {
        let shape = match filter.group {
            Group::Dog1 => self.spots,
            Group::Dog2 => self.rings,
            Group::Doog2(deg) => lists_orientation(&self.orientations, deg as f32, ORIENTATIONS),
        };
        let sign = match output {
            Output::On(_) => self.bright,
            Output::Off(_) => self.dark,
            Output::FullWave(_) | Output::Energy => self.bright && self.dark,
        };
        let scale = lists_scale(&self.scales, filter.scale());
        self.simple || self.image_to_simple || shape || sign || scale
    }
}
