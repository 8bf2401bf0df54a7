//! All that the read-out measures in an image. No option changes it.

use super::basis::{Basis, TERMS};
use super::cells::Cells;
use super::families::{Family, Priors};
use super::free_form::Foreshortening;
use super::likelihood::Likelihood;
use super::modes::Modes;
use super::posterior::{self, Peak};
use super::projection::View;
use super::spectra::{self, Spectra, Window};
use super::warps::{PARTS, Warps};
use crate::depth::patch::Patch;
use crate::signal::fourier::bank::Bank;
use crate::signal::fourier::fft::Complex;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, Stack, flat, flat_mut};
use ndarray::{Array2, Axis};

// Set on our renderings, with photographs in view.

/// The most modes in which warps are compared, and the cells that it takes to measure each.
const MODES: usize = 40;
const CELLS_A_MODE: usize = 3;
/// With fewer modes than this, no surface can be told from another.
const LEAST_MODES: usize = 6;
/// A plane with this much evidence, in nats, is taken out before the warps are measured again:
/// half of it, rising to all over half of this range.
const CLEAR: f32 = 5.0;
const CLEAR_RANGE: f32 = 4.0;
/// How often that is done.
const ROUNDS: usize = 2;

/// The measurements of one object.
pub struct Measurements {
    /// From module I, for the free forms.
    pub foreshortening: Foreshortening,
    /// `None` if the object is too small or too thin.
    pub texture: Option<Texture>,
}

/// How an object's texture is warped, and the terms in which surfaces are compared with that.
pub struct Texture {
    pub cells: Cells,
    pub basis: Basis,
    /// The basis in the cells.
    pub terms: Array2<f32>,
    /// See [`Spectra::unevenness`].
    pub unevenness: f32,
    likelihood: Likelihood,
    /// The picture's longer side, in units of the object's size.
    side: f32,
}

impl Measurements {
    /// `mask` holds 0 and 1, and `amplitudes` are module I's.
    pub fn of_image(image: &Plane, mask: &Plane, patch: &Patch, amplitudes: &Stack) -> Self {
        let window = Window::new(image, mask, patch);
        Self::new(&window, &spectra::bank(window.bank_size()), patch, amplitudes)
    }

    /// The same, given the window and its filters.
    pub fn new(window: &Window, bank: &Bank, patch: &Patch, amplitudes: &Stack) -> Self {
        let (texture, foreshortening) = parallel::join(
            || Texture::new(window.spectra(bank), patch.image),
            || Foreshortening::measure(amplitudes, patch),
        );
        Self { foreshortening, texture }
    }
}

impl Texture {
    fn new(spectra: Spectra, (rows, cols): Shape) -> Option<Self> {
        let count = MODES.min(spectra.cells.len() / CELLS_A_MODE);
        let modes = (count >= LEAST_MODES).then(|| Modes::new(&spectra.cells, count))?;
        let (unevenness, Spectra { cells, log_power }) = (spectra.unevenness(), spectra);
        let (width, height) = (cols as f32, rows as f32);
        let basis = Basis::new(&cells, Complex::new(width, height) / 2.0);
        let places: Vec<_> = cells.places.iter().map(|&place| basis.normalised(place)).collect();
        let likelihood = Likelihood {
            view: View::new(&places, flat(&cells.weights)),
            warps: Warps::measure(&log_power, &cells, &modes, None)?,
            modes,
        };
        let (terms, side) = (basis.at(&cells.places, TERMS), width.max(height) / cells.size_px);
        let mut texture = Self { cells, basis, terms, unevenness, likelihood, side };
        for _ in 0..ROUNDS {
            let Some(known) = texture.warps_of_clear_plane() else { break };
            let Likelihood { warps, modes, .. } = &mut texture.likelihood;
            *warps = Warps::measure(&log_power, &texture.cells, modes, Some(&known))?;
        }
        Some(texture)
    }

    /// The measurement is linear, and a steep plane's warps are too large for it.
    fn warps_of_clear_plane(&self) -> Option<Array2<f32>> {
        let planes = self.priors(1.0, None).planes();
        let best = self.peaks(&planes).into_iter().next()?;
        let share = (0.5 + (best.evidence - CLEAR) / CLEAR_RANGE).min(1.0);
        (share > 0.0).then(|| {
            let (surface, mut warps) =
                (best.amounts.dot(&planes.terms), Array2::zeros((PARTS, self.cells.len())));
            self.likelihood.view.warps(
                flat(&surface),
                best.focal,
                planes.geometry,
                flat_mut(&mut warps),
            );
            (&warps - warps.dot(&self.cells.weights).insert_axis(Axis(1))) * share
        })
    }

    pub fn priors(&self, smoothing: f32, direction_deg: Option<f32>) -> Priors<'_> {
        Priors {
            terms: &self.terms,
            waves: &self.basis.waves,
            side: self.side,
            tilt: self.likelihood.warps.foreshortening.arg() / 2.0,
            direction: direction_deg.map(|angle| Complex::cis(-angle.to_radians())),
            smoothing,
        }
    }

    /// The peaks of a family's posterior, highest first.
    pub fn peaks(&self, family: &Family) -> Vec<Peak> {
        posterior::peaks(family, &self.likelihood, &self.cells)
    }
}
