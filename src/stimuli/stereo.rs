//! A plane of filtered noise, and an eye's image of it (Greenwald & Knill 2009, section 3.2).

use crate::Plane;
use crate::signal::filters::spline::PeriodicSpline;
use crate::signal::fourier::fft::{Complex, Fft2, frequency};
use crate::signal::random::{fill_normal, seeded};
use crate::signal::{Shape, flat};
use ndarray::Array2;
use std::f64::consts::TAU;

crate::released!(stereo_stimuli);

/// The period of the texture. A power of two.
const TILE_PX: usize = 512;
/// The standard deviation of the grey levels, about ½. One pixel in a thousand is clipped.
const CONTRAST: f32 = 0.15;

/// The filter that makes a class of texture from white noise.
pub struct Filter {
    /// Its gain on the spline's coefficients: a row for each frequency along the texture's lines,
    /// up to the last that it passes, and a column for each across them.
    gains: Plane,
    /// The standard deviation of what it passes.
    deviation: f32,
}

impl Filter {
    /// `gain` takes the frequency along and across the texture's lines, in cycles per pixel, and
    /// does not depend on the sign of either.
    pub fn new(gain: &dyn Fn(f64, f64) -> f64) -> Self {
        const QUADRANT: usize = TILE_PX / 2 + 1;
        let frequencies = |at: usize| f64::from(frequency(at, TILE_PX));
        let spline_gains: [f64; QUADRANT] =
            std::array::from_fn(|at| (2.0 + (TAU * frequencies(at)).cos()) / 3.0);
        // Each bin's power, and its gain on the spline's coefficients.
        let quadrant = Array2::from_shape_fn((QUADRANT, QUADRANT), |(along, across)| {
            let gain = gain(frequencies(along), frequencies(across));
            // Gains too small to matter would turn into slow subnormal numbers.
            let kept = if gain < 1e-9 { 0.0 } else { gain };
            (gain * gain, (kept / (spline_gains[along] * spline_gains[across])) as f32)
        });
        let folded = |index: usize| index.min(TILE_PX - index);
        let passes = |along| quadrant.row(folded(along)).iter().any(|&(_, gain)| gain > 0.0);
        let rows = (0..TILE_PX).rposition(passes).map_or(0, |last| last + 1);
        let mut power = 0.0;
        let gains = Plane::from_shape_fn((rows, TILE_PX), |(along, across)| {
            let (share, gain) = quadrant[[folded(along), folded(across)]];
            power += share;
            gain
        });
        Self { gains, deviation: power.sqrt() as f32 }
    }
}

/// An endless sheet of filtered Gaussian noise, with no mean and unit variance.
pub struct Sheet(PeriodicSpline);

impl Sheet {
    /// White noise through a filter.
    pub fn filtered(Filter { gains, deviation }: &Filter, seed: u32) -> Self {
        let (mut random, fft) = (seeded(seed, 0), Fft2::new((TILE_PX, TILE_PX)));
        let coefficients = fft.real_inverse(gains.nrows(), &mut |along, bins| {
            let mut noise = [[0.0; 2]; TILE_PX];
            fill_normal(noise.as_flattened_mut(), &mut random);
            for ((bin, [re, im]), gain) in bins.iter_mut().zip(&noise).zip(flat(&gains.row(along)))
            {
                *bin = Complex::new(re * gain, im * gain);
            }
        });
        Self(PeriodicSpline::new(&(coefficients / *deviation)))
    }

    /// The contrast at a point, given along and across the texture's lines.
    pub fn at(&self, [along, across]: [f64; 2]) -> f32 {
        self.0.at(across, along)
    }

    /// An eye's image, centred on fixation. `project` gives the point of the sheet that lies at
    /// (x, y) pixels from there, with y up. Each pixel takes one point, so steep slants alias.
    /// Where there is none, beyond the horizon, the image is plain grey.
    pub fn image(&self, shape: Shape, project: impl Fn(f64, f64) -> Option<[f64; 2]>) -> Plane {
        let from_centre = |at: usize, len: usize| at as f64 + 0.5 - (len / 2) as f64;
        Plane::from_shape_fn(shape, |(row, column)| {
            let point = project(from_centre(column, shape.1), -from_centre(row, shape.0));
            (0.5 + CONTRAST * point.map_or(0.0, |point| self.at(point))).clamp(0.0, 1.0)
        })
    }
}
