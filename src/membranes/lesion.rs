//! Lesions of the model (ours).

use super::wavelets::{ORIENTATIONS, SCALES, Wavelet};
use crate::circuit::{self, lists_orientation, lists_scale};
use crate::parameters::about;
use crate::signal::Stack;
use std::borrow::Cow;

crate::parameters! {
    /// What is silenced or cut in Lee's model. Our regions do not suffer it.
    pub struct SegmentLesion {
        /// Silences the wavelets of Eq 3.
        simple: bool = false => about("Silence the simple cells"),
        /// Silences the statistics g of Eq 5.
        statistics: bool = false => about("Silence the statistics"),
        /// Silences the membranes f.
        surface: bool = false => about("Silence the surface cells"),
        /// Silences the line process l.
        boundary: bool = false => about("Silence the boundary cells"),
        /// Cuts the wavelets' input.
        image_to_simple: bool = false => about("Cut image to simple cells"),
        /// Cuts the input of Eq 4.
        simple_to_statistics: bool = false => about("Cut simple cells to statistics"),
        /// Leaves g out of Eq 11.
        statistics_to_surface: bool = false => about("Cut statistics to surface cells"),
        /// Leaves f out of Eq 12.
        surface_to_boundary: bool = false => about("Cut surface to boundary cells"),
        /// Cuts the luminance edges of Fig 4.
        simple_to_boundary: bool = false => about("Cut simple to boundary cells"),
        /// Leaves l out of Eq 11, so that f spreads across every boundary.
        boundary_to_surface: bool = false => about("Cut feedback from boundary cells"),
        /// Cuts the links along which f spreads in space.
        spread: bool = false => about("Cut the links between surface cells"),
        /// Each silences the wavelets of the nearest of 8 orientations.
        orientations: Vec<f64> = Vec::new() => circuit::orientations(),
        /// Each silences the wavelets of one scale, where 1 is the finest.
        scales: Vec<f64> = Vec::new() => circuit::scales(SCALES),
    }
}

impl SegmentLesion {
    /// What is left of the wavelets' power.
    pub(crate) fn wavelets<'a>(&self, power: &'a Stack) -> Cow<'a, Stack> {
        let mut left = Cow::Borrowed(power);
        for channel in (0..power.dim().0).filter(|&channel| self.silences(channel)) {
            left.to_mut().index_axis_mut(ndarray::Axis(0), channel).fill(0.0);
        }
        left
    }

    fn silences(&self, channel: usize) -> bool {
        let degrees = Wavelet::of_channel(channel, 1).orientation_deg;
        self.simple
            || self.image_to_simple
            || lists_orientation(&self.orientations, degrees, ORIENTATIONS)
            || lists_scale(&self.scales, channel / ORIENTATIONS)
    }
}
