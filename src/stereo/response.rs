//! The population's response to any stereo pair.

use super::Model;
use super::options::{Fixation, PopulationOptions};
use super::population::{Population, add_noise};
use super::subunits::{FIELD_PX, ORIENTATIONS, PIXELS, pixel_position};
use crate::input::check_values;
use crate::parameters::Options;
use crate::signal::filters::resample::sample;
use crate::signal::flat;
use crate::signal::lanes::dot;
use crate::signal::random::seeded;
use crate::{Error, Plane, Result};
use ndarray::{Array2, s};

/// A patch whose grey levels span less than this has no texture: an eighth of an 8-bit step.
const LEAST_CONTRAST: f32 = 5e-4;

/// A sideways shift for each pixel across a field, and for each pixel up it: stretch and shear.
type Warp = [f32; 2];
const UNWARPED: Warp = [0.0; 2];
/// Vergence tries this many steps of each, either way: up to a wall at 63°, or a floor at 80°.
const STRETCHES: i8 = 4;
const SHEARS: i8 = 12;
const WARP_STEP: f32 = 1.0 / 16.0;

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

impl Model {
    /// The responses of the units at the point that the options fixate.
    pub fn respond(&mut self, pair: [&Plane; 2], options: &PopulationOptions) -> Result<Response> {
        options.validate()?;
        Ok(self.respond_at(pair, &options.fixation())?.0)
    }

    /// As [`Self::respond`], with the subunits' amplitudes: by eye, band and orientation, each the
    /// root of the summed squares of the two phases.
    pub fn respond_in_stages(
        &mut self,
        pair: [&Plane; 2],
        options: &PopulationOptions,
    ) -> Result<(Response, [[Vec<f32>; 2]; 2])> {
        options.validate()?;
        let (response, linear) = self.respond_at(pair, &options.fixation())?;
        let amplitudes = [0, 1].map(|eye| {
            linear.each_ref().map(|band| {
                let (even, odd) = flat(band)[2 * eye * ORIENTATIONS..].split_at(ORIENTATIONS);
                even.iter().zip(odd).map(|(even, odd)| (even * even + odd * odd).sqrt()).collect()
            })
        });
        Ok((response, amplitudes))
    }

    /// The units' responses, and those of each band's subunits.
    pub(super) fn respond_at(
        &mut self,
        pair: [&Plane; 2],
        at: &Fixation,
    ) -> Result<(Response, [Array2<f32>; 2])> {
        check_pair(pair)?;
        let (top, left) =
            (corner("y", at.y, pair[0].nrows())?, corner("x", at.x, pair[0].ncols())?);
        let right = if at.verge { best_match(pair, top, left) } else { left as f32 };
        let patches =
            [patch(pair[0], top, left as f32, UNWARPED), patch(pair[1], top, right, UNWARPED)];

        let subunits = self.subunits(at.orientation_width);
        let linear = [0, 1].map(|band| subunits.respond(band, &patches));
        let linear = [0, 1].map(|band| self.lesion.responding(band).responses(&linear[band]));
        let driving = [0, 1].map(|band| self.lesion.driving(band).responses(&linear[band]));
        let mut noise = seeded(at.seed, u32::MAX);
        let mut energies = |population: Population, linear: &[Array2<f32>; 2]| {
            linear.each_ref().map(|linear| {
                let mut energies = flat(&population.energies(linear)).to_vec();
                add_noise(&mut energies, at.fano, &mut noise);
                energies
            })
        };
        let half = FIELD_PX as f32 / 2.0;
        let response = Response {
            binocular: energies(Population::binocular(), &driving),
            monocular: energies(Population::monocular(), &linear),
            centres: [left as f32, right].map(|x| (x + half, top as f32 + half)),
            blank: patches.map(|patch| patch.iter().all(|&contrast| contrast == 0.0)),
        };
        Ok((response, linear))
    }
}

fn check_pair([left, right]: [&Plane; 2]) -> Result<()> {
    if left.dim() != right.dim() {
        let ((rows, cols), (height, width)) = (left.dim(), right.dim());
        return Err(Error::Input(format!(
            "The left image is {cols} × {rows} px, but the right one is {width} × {height} px. \
             Give two images of the same size."
        )));
    }
    crate::input::check_size(left.ncols(), left.nrows())?;
    check_values("left image", left)?;
    check_values("right image", right)
}

/// The first row or column of a field that is centred at `centre`, or else in the middle.
fn corner(name: &str, centre: Option<f64>, len: usize) -> Result<usize> {
    let half = FIELD_PX / 2;
    let centre = centre.map_or(len / 2, |centre| centre.round() as usize);
    if (half..=len - half).contains(&centre) {
        return Ok(centre - half);
    }
    Err(Error::Option(format!(
        "At {name} = {centre} the receptive fields would leave the image. Give {name} from {half} \
         to {}.",
        len - half
    )))
}

/// The contrasts in a field, as one column. The paper's textures have no mean, and its even
/// fields would respond to one, so the mean of a surround twice the field's size is taken away.
fn patch(image: &Plane, top: usize, left: f32, [stretch, shear]: Warp) -> Array2<f32> {
    let around = |start: usize, len: usize| {
        start.saturating_sub(FIELD_PX / 2)..len.min(start + 3 * FIELD_PX / 2)
    };
    let surround =
        image.slice(s![around(top, image.nrows()), around(left as usize, image.ncols())]);
    let mean = surround.sum() / surround.len() as f32;
    let grey = Array2::from_shape_fn((PIXELS, 1), |(pixel, _)| {
        let (x, y) = pixel_position(pixel);
        let column = left + (pixel % FIELD_PX) as f32 + stretch * x as f32 + shear * y as f32;
        sample(image, (top + pixel / FIELD_PX) as f32, column)
    });
    let textured = grey.iter().any(|value| (value - grey[[0, 0]]).abs() >= LEAST_CONTRAST);
    grey.mapv(|value| if textured { value - mean } else { 0.0 })
}

/// Vergence, which is ours: the column, within a quarter of the image's width, at which the right
/// image correlates best with the left eye's patch. Slant stretches and shears one eye's view of
/// the other's, so the patch is tried in each such form. A parabola finds the fraction of a pixel.
fn best_match([own, other]: [&Plane; 2], top: usize, left: usize) -> f32 {
    let reach = other.ncols() / 4;
    let (first, last) = (left.saturating_sub(reach), (left + reach).min(other.ncols() - FIELD_PX));
    let normalised = |image: &Plane, column: usize, warp: Warp| {
        let found = patch(image, top, column as f32, warp);
        let length = dot(flat(&found), flat(&found)).sqrt().max(f32::EPSILON);
        found / length
    };
    let candidates: Vec<_> = (first..=last).map(|at| normalised(other, at, UNWARPED)).collect();
    let (mut scores, mut highest) = (Vec::new(), f32::MIN);
    for stretch in -STRETCHES..=STRETCHES {
        for shear in -SHEARS..=SHEARS {
            let wanted = normalised(own, left, [stretch, shear].map(|n| f32::from(n) * WARP_STEP));
            let tried: Vec<f32> =
                candidates.iter().map(|at| dot(flat(&wanted), flat(at))).collect();
            let peak = tried.iter().copied().fold(f32::MIN, f32::max);
            if peak > highest {
                (scores, highest) = (tried, peak);
            }
        }
    }
    let better = |best: usize, at: usize| if scores[at] > scores[best] { at } else { best };
    let best = (0..scores.len()).fold(left - first, better);
    let fraction = match scores.get(best.wrapping_sub(1)).zip(scores.get(best + 1)) {
        Some((before, after)) if before + after < 2.0 * scores[best] => {
            (after - before) / (2.0 * (2.0 * scores[best] - before - after))
        }
        _ => 0.0,
    };
    (first + best) as f32 + fraction
}
