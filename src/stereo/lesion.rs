//! Lesions of the model (ours).

use super::covariance::Covariance;
use super::population::Population;
use super::subunits::{BANDS, ORIENTATIONS, STEP_DEG, SUBUNITS};
use crate::circuit::{self, lists_orientation, lists_scale};
use crate::parameters::about;
use ndarray::Array2;

/// Subunits are silenced in this many ranges of orientation.
const SECTORS: usize = 6;

crate::parameters! {
    /// What is silenced or cut in Greenwald & Knill's model. Our read-out is fitted to what is
    /// left, as the paper's is to its monocular control.
    pub struct StereoLesion {
        /// Silences the left eye's subunits.
        left: bool = false => about("Silence the left simple cells"),
        /// Silences the right eye's subunits.
        right: bool = false => about("Silence the right simple cells"),
        /// Silences the units of Eq 3.1.
        binocular: bool = false => about("Silence the binocular cells"),
        /// Silences our estimate of slant.
        read_out: bool = false => about("Silence the read-out"),
        /// Cuts the input of the left eye's subunits.
        image_to_left: bool = false => about("Cut the left eye"),
        /// Cuts the input of the right eye's subunits.
        image_to_right: bool = false => about("Cut the right eye"),
        /// Leaves the left eye out of Eq 3.1.
        left_to_binocular: bool = false => about("Cut left simple to binocular cells"),
        /// Leaves the right eye out of Eq 3.1.
        right_to_binocular: bool = false => about("Cut right simple to binocular cells"),
        /// Cuts the input of our estimate.
        binocular_to_read_out: bool = false => about("Cut binocular cells to the read-out"),
        /// Each silences both eyes' subunits within 15° of the nearest multiple of 30°.
        orientations: Vec<f64> = Vec::new() => circuit::orientations(),
        /// Each silences a band: 1 is the fine one, and 2 the coarse.
        scales: Vec<f64> = Vec::new() => circuit::scales(BANDS.len()),
    }
}

/// Whether each of a band's subunits passes its signal on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Spared([bool; SUBUNITS]);

impl Spared {
    /// Responses, with a row for each subunit, less those that are lost.
    pub fn responses(&self, all: &Array2<f32>) -> Array2<f32> {
        Array2::from_shape_fn(all.dim(), |at| if self.0[at.0] { all[at] } else { 0.0 })
    }

    /// The covariance of [`Self::responses`].
    pub fn covariance(&self, Covariance(all): &Covariance) -> Covariance {
        let entry = |(i, j): (usize, usize)| if self.0[i] && self.0[j] { all[[i, j]] } else { 0.0 };
        Covariance(Array2::from_shape_fn(all.dim(), entry))
    }

    /// Whether the binocular units have any input.
    pub fn any(&self) -> bool {
        Population::binocular().inputs.iter().any(|&subunit| self.0[subunit])
    }
}

impl StereoLesion {
    /// The subunits of a band that respond.
    pub(crate) fn responding(&self, band: usize) -> Spared {
        self.without_eyes(band, [false; 2])
    }

    /// Those whose responses also drive the binocular units.
    pub(crate) fn driving(&self, band: usize) -> Spared {
        let cut = [self.left_to_binocular, self.right_to_binocular];
        self.without_eyes(band, cut.map(|cut| cut || self.binocular))
    }

    /// Those whose responses also reach the read-out.
    pub(crate) fn read(&self, band: usize) -> Spared {
        let cut = self.read_out || self.binocular_to_read_out;
        if cut { Spared([false; SUBUNITS]) } else { self.driving(band) }
    }

    fn without_eyes(&self, band: usize, cut: [bool; 2]) -> Spared {
        let silent = [self.left || self.image_to_left, self.right || self.image_to_right];
        Spared(std::array::from_fn(|subunit| {
            let (eye, degrees) = (2 * subunit / SUBUNITS, subunit % ORIENTATIONS * STEP_DEG);
            !(silent[eye]
                || cut[eye]
                || lists_orientation(&self.orientations, degrees as f32, SECTORS)
                || lists_scale(&self.scales, BANDS.len() - 1 - band))
        }))
    }
}
