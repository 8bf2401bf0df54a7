//! All that the read-out measures in an image. No option changes it.

use super::basis::{Basis, TERMS};
use super::cells::Cells;
use super::families::{Family, Priors};
use super::free_form::Squeeze;
use super::likelihood::Likelihood;
use super::modes::Modes;
use super::posterior::{self, Peak};
use super::projection::View;
use super::spectra::{Filters, Spectra};
use super::warps::{PARTS, Warps};
use crate::depth::patch::Patch;
use crate::signal::fourier::fft::Complex;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Stack, flat, flat_mut};
use ndarray::{Array2, Axis};

/// The most modes in which warps are compared, and the cells that it takes to measure each.
const MODES: usize = 40;
const CELLS_A_MODE: usize = 3;
/// With fewer modes than this, no surface can be told from another.
const LEAST_MODES: usize = 6;
/// A plane with this much evidence, in nats, is taken out before the warps are measured again.
const CLEAR: f32 = 5.0;
/// How often that is done.
const ROUNDS: usize = 2;

/// The measurements of one object.
pub struct Measurements {
    /// From module I, for the free forms.
    pub squeeze: Squeeze,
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
    pub fn new(
        image: &Plane,
        mask: &Plane,
        patch: &Patch,
        amplitudes: &Stack,
        filters: &mut Filters,
    ) -> Self {
        let (texture, squeeze) = parallel::join(
            || Texture::new(filters.spectra(image, mask, patch.bounds()), image),
            || Squeeze::measure(amplitudes, patch),
        );
        Self { squeeze, texture }
    }
}

impl Texture {
    fn new(spectra: Spectra, image: &Plane) -> Option<Self> {
        let count = MODES.min(spectra.cells.len() / CELLS_A_MODE);
        let modes = (count >= LEAST_MODES).then(|| Modes::new(&spectra.cells, count))?;
        let (unevenness, Spectra { cells, log_power }) = (spectra.unevenness(), spectra);
        let (width, height) = (image.ncols() as f32, image.nrows() as f32);
        let basis = Basis::new(&cells, Complex::new(width, height) / 2.0);
        let places: Vec<_> = cells.places.iter().map(|&place| basis.seen(place)).collect();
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
        let share = (0.5 + (best.evidence - CLEAR) / 4.0).min(1.0);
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
            tilt: self.likelihood.warps.squeeze.arg() / 2.0,
            direction: direction_deg.map(|angle| Complex::cis(-angle.to_radians())),
            smoothing,
        }
    }

    /// The peaks of a family's posterior, highest first.
    pub fn peaks(&self, family: &Family) -> Vec<Peak> {
        posterior::peaks(family, &self.likelihood, &self.cells)
    }
}
