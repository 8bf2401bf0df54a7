//! Orientation disparity over many surfaces (Greenwald & Knill 2009, Figs 2, 3 and 5).

use super::geometry::{Viewing, wrap_deg};
use super::options::{DisparityCurveOptions, DisparitySurveyOptions};
use crate::Result;
use crate::parameters::Options;
use crate::signal::random::{normal, seeded};
use rand::RngExt;

/// The standard deviation of the tilt of ground-like surfaces, about 90°.
const GROUND_SPREAD_DEG: f64 = 15.0;

/// Eq 2.1 at each spin, for each slant: Figs 2 and 3.
pub fn curves(options: &DisparityCurveOptions) -> Result<Vec<Vec<f64>>> {
    tabulate(options, Viewing::orientation_disparity_deg)
}

/// [`Viewing::slant_resolution_deg`] at each spin, for each slant.
pub fn resolutions(options: &DisparityCurveOptions) -> Result<Vec<Vec<f64>>> {
    tabulate(options, Viewing::slant_resolution_deg)
}

fn tabulate(
    options: &DisparityCurveOptions,
    of: fn(&Viewing, f64) -> f64,
) -> Result<Vec<Vec<f64>>> {
    options.validate()?;
    let &DisparityCurveOptions { tilt: tilt_deg, distance_cm, interpupillary_cm, .. } = options;
    let at = |slant_deg: f64, spin_deg: f64| {
        of(&Viewing { tilt_deg, spin_deg, distance_cm, interpupillary_cm }, slant_deg)
    };
    let curve = |&slant: &f64| options.spins.iter().map(|&spin| at(slant, spin)).collect();
    Ok(options.slants.iter().map(curve).collect())
}

/// A line on each of many random surfaces: Fig 5.
#[derive(Debug, Clone)]
pub struct Distribution {
    /// Each line's orientation in the left eye.
    pub left_deg: Vec<f32>,
    /// Its orientation disparity.
    pub disparity_deg: Vec<f32>,
    /// The mean of the disparities' magnitudes.
    pub mean_deg: f64,
    /// The standard deviation of their magnitudes.
    pub deviation_deg: f64,
    /// The share of them under 1°.
    pub share_under_one_deg: f64,
}

/// The paper draws slants and tilts from measured distributions that it shows only as a figure, so
/// these are ours. Slant has density sin 2α, as surfaces that face every way do when weighted by
/// the area that they present. Tilt is uniform, or for the ground's share close to 90°.
pub fn distribution(options: &DisparitySurveyOptions) -> Result<Distribution> {
    options.validate()?;
    let &DisparitySurveyOptions { distance_cm, interpupillary_cm, .. } = options;
    let mut random = seeded(options.seed, 0);
    let line = |_| {
        let [slant, tilt, spin, kind]: [f64; 4] = std::array::from_fn(|_| random.random());
        let ground_deg = 90.0 + GROUND_SPREAD_DEG * f64::from(normal(&mut random));
        let tilt_deg = if kind < options.ground_share { ground_deg } else { 360.0 * tilt };
        let viewing = Viewing { tilt_deg, spin_deg: 180.0 * spin, distance_cm, interpupillary_cm };
        let [left, right] = viewing.line_orientations_deg(slant.sqrt().asin().to_degrees());
        (left as f32, wrap_deg(left - right) as f32)
    };
    let (left_deg, disparity_deg): (Vec<f32>, Vec<f32>) = (0..options.samples).map(line).unzip();
    let mean_of = |of: &dyn Fn(f64) -> f64| {
        disparity_deg.iter().map(|d| of(d.abs().into())).sum::<f64>() / options.samples as f64
    };
    let mean_deg = mean_of(&|size| size);
    let deviation_deg = mean_of(&|size| (size - mean_deg).powi(2)).sqrt();
    let share_under_one_deg = mean_of(&|size| f64::from(size < 1.0));
    Ok(Distribution { left_deg, disparity_deg, mean_deg, deviation_deg, share_under_one_deg })
}
