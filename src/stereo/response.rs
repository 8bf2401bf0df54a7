//! The population's response to any stereo pair.

use super::fixation::Patches;
use super::lesion::StereoLesion;
use super::options::Fixation;
use super::population::{Population, add_noise};
use super::subunits::{ORIENTATIONS, Subunits};
use crate::signal::flat;
use crate::signal::random::seeded;
use ndarray::Array2;

/// What the units do when the eyes look at one point.
#[derive(Debug, Clone)]
pub struct Response {
    /// Eq 3.1 for each band, in the order of [`preferences_deg`](super::population::preferences_deg).
    pub binocular: [Vec<f32>; 2],
    /// Eq 3.2 for each band.
    pub monocular: [Vec<f32>; 2],
    /// The centre (x, y) of the left and of the right eye's fields, in pixels from the top left.
    pub centres: [(f32, f32); 2],
    /// Whether the left and the right eye's fields hold no texture.
    pub blank: [bool; 2],
}

/// For each band, the subunits' responses as one column.
pub(crate) type Linear = [Array2<f32>; 2];

/// The responses of the subunits that a lesion spares.
pub(crate) fn linear(subunits: &Subunits, patches: &Patches, lesion: &StereoLesion) -> Linear {
    [0, 1]
        .map(|band| lesion.responding(band).responses(&subunits.respond(band, &patches.contrasts)))
}

/// The subunits' amplitudes, by eye, band and orientation: each the root of the summed squares of
/// the two phases.
pub(crate) fn amplitudes(linear: &Linear) -> [[Vec<f32>; 2]; 2] {
    [0, 1].map(|eye| {
        linear.each_ref().map(|band| {
            let (even, odd) = flat(band)[2 * eye * ORIENTATIONS..].split_at(ORIENTATIONS);
            even.iter().zip(odd).map(|(even, odd)| (even * even + odd * odd).sqrt()).collect()
        })
    })
}

impl Response {
    /// Eq 3.1 and 3.2, with neural noise.
    pub(crate) fn new(
        linear: &Linear,
        patches: &Patches,
        at: &Fixation,
        lesion: &StereoLesion,
    ) -> Self {
        let driving = [0, 1].map(|band| lesion.driving(band).responses(&linear[band]));
        let mut noise = seeded(at.seed, u32::MAX);
        let mut energies = |population: Population, linear: &Linear| {
            linear.each_ref().map(|linear| {
                let mut energies = flat(&population.energies(linear)).to_vec();
                add_noise(&mut energies, at.fano, &mut noise);
                energies
            })
        };
        Self {
            binocular: energies(Population::binocular(), &driving),
            monocular: energies(Population::monocular(), linear),
            centres: patches.centres,
            blank: patches
                .contrasts
                .each_ref()
                .map(|patch| patch.iter().all(|&value| value == 0.0)),
        }
    }
}
