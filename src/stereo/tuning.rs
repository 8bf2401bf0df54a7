//! What one binocular unit prefers: its receptive fields and its tuning curves.

use super::covariance::Covariance;
use super::moments::mean_energies;
use super::options::TuningOptions;
use super::population::{LEFT_STEP_DEG, MAX_DISPARITY_DEG, Population, preferences_deg};
use super::subunits::{BANDS, FIELD_PX, PHASES, PIXELS, STEP_DEG, Subunits, pixel_position};
use crate::parameters::Options;
use crate::signal::threads::parallel;
use crate::{Error, Plane, Result};
use ndarray::Array2;
use std::f64::consts::{PI, TAU};

/// The phases of a grating that a response is averaged over. Energy repeats every half cycle.
const GRATING_PHASES: usize = 4;

/// One unit's fields and mean responses.
#[derive(Debug, Clone)]
pub struct Tuning {
    /// For the left and the right eye, the even and the odd field.
    pub fields: [[Plane; 2]; 2],
    /// To a sine grating of the band's frequency, which the eyes see turned by half of each
    /// disparity either side of the unit's mean preferred orientation.
    pub by_disparity: Vec<f32>,
    /// Over all textures of the class, at each slant.
    pub by_slant: Vec<f32>,
}

/// Every unit's mean response at each slant.
pub(crate) type MeanResponses = Vec<Vec<f32>>;

/// Checks the options, and gives the index of the unit that they name.
pub(crate) fn checked_unit(options: &TuningOptions) -> Result<usize> {
    options.validate()?;
    let preferred = (options.left, options.right);
    let unit = preferences_deg().position(|unit| unit == preferred).ok_or_else(|| {
        Error::Option(format!(
            "No unit prefers {}° in the left eye and {}° in the right. Give left in steps of \
             {LEFT_STEP_DEG}° and right in steps of {STEP_DEG}°, at most {MAX_DISPARITY_DEG}° \
             apart.",
            preferred.0, preferred.1
        ))
    })?;
    options.viewing().check_slants(&options.slants, 0.0, FIELD_PX)?;
    Ok(unit)
}

impl Tuning {
    pub(crate) fn new(
        subunits: &Subunits,
        means: &MeanResponses,
        options: &TuningOptions,
        unit: usize,
    ) -> Self {
        Self {
            fields: [options.left, options.right]
                .map(|deg| PHASES.map(|phase| subunits.picture(options.band as usize, phase, deg))),
            by_disparity: grating_responses(subunits, options, unit),
            by_slant: means.iter().map(|units| units[unit]).collect(),
        }
    }
}

pub(crate) fn mean_responses(subunits: &Subunits, options: &TuningOptions) -> MeanResponses {
    let TuningOptions { texture, band, slants, .. } = options;
    let viewing = &texture.canonical(options.viewing());
    let mut steepnesses: Vec<f64> = Vec::new();
    let mut place = |slant: &f64| {
        steepnesses.iter().position(|&known| known == slant.abs()).unwrap_or_else(|| {
            steepnesses.push(slant.abs());
            steepnesses.len() - 1
        })
    };
    let places: Vec<usize> = slants.iter().map(&mut place).collect();
    let population = Population::binocular();
    let both_signs = |at: usize| {
        let steepness = steepnesses[at];
        let found = Covariance::of_bands(subunits, &[*band as usize], *texture, viewing, steepness);
        [&found[0], &found[0].at_opposite_slant()].map(|side| mean_energies(&population, side))
    };
    let means = parallel::map(steepnesses.len(), &both_signs);
    slants
        .iter()
        .zip(places)
        .map(|(&s, place)| means[place][usize::from(s < 0.0)].clone())
        .collect()
}

fn grating_responses(subunits: &Subunits, options: &TuningOptions, unit: usize) -> Vec<f32> {
    let (band, population) = (options.band as usize, Population::binocular());
    let middle_deg = (options.left + options.right) as f64 / 2.0;
    let respond = |disparity_deg: &f64| {
        let patches =
            [0.5, -0.5].map(|side| grating(BANDS[band], middle_deg + side * disparity_deg));
        population.energies(&subunits.respond(band, &patches)).row(unit).sum()
            / GRATING_PHASES as f32
    };
    options.disparities.iter().map(respond).collect()
}

/// A sine grating in a field, with a column for each phase.
fn grating(frequency: f64, orientation_deg: f64) -> Array2<f32> {
    let (sin, cos) = orientation_deg.to_radians().sin_cos();
    Array2::from_shape_fn((PIXELS, GRATING_PHASES), |(pixel, phase)| {
        let (x, y) = pixel_position(pixel);
        (TAU * frequency * (y * cos - x * sin) + PI * phase as f64 / GRATING_PHASES as f64).cos()
            as f32
    })
}
