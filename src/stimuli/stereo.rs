//! A plane of filtered noise, and an eye's image of it (Greenwald & Knill 2009, section 3.2).

use crate::Plane;
use crate::signal::Shape;
use crate::signal::fourier::fft::{Complex, Fft2, Gains, frequency};
use crate::signal::random::{normal, seeded};
use std::f64::consts::TAU;

crate::released!(stereo_stimuli);

/// The period of the texture. A power of two.
const TILE_PX: usize = 512;
/// The standard deviation of the grey levels, about ½. One pixel in a thousand is clipped.
const CONTRAST: f32 = 0.15;

/// An endless sheet of filtered Gaussian noise, with no mean and unit variance.
pub struct Sheet {
    /// The coefficients of the cubic B-spline through one period, `[across][along]`.
    spline: Vec<f32>,
}

impl Sheet {
    /// White noise through a filter. `gain` takes the frequency along and across the texture's
    /// lines, in cycles per pixel, and does not depend on the sign of either.
    pub fn filtered(gain: &dyn Fn(f64, f64) -> f64, seed: u32) -> Self {
        const QUADRANT: usize = TILE_PX / 2 + 1;
        let frequencies = |at: usize| f64::from(frequency(at, TILE_PX));
        let spline_gains: [f64; QUADRANT] =
            std::array::from_fn(|at| (2.0 + (TAU * frequencies(at)).cos()) / 3.0);
        let quadrant = |at: usize| gain(frequencies(at / QUADRANT), frequencies(at % QUADRANT));
        let quadrant: Vec<f64> = (0..QUADRANT * QUADRANT).map(quadrant).collect();

        let (mut random, mut power) = (seeded(seed, 0), 0.0);
        let bin = |at: usize| {
            let [along, across] = [at / TILE_PX, at % TILE_PX].map(|i| i.min(TILE_PX - i));
            let gain = quadrant[along * QUADRANT + across];
            power += gain * gain;
            let noise = Complex::new(normal(&mut random), normal(&mut random));
            // Gains too small to matter would turn into slow subnormal numbers.
            if gain < 1e-9 {
                Complex::ZERO
            } else {
                noise * (gain / (spline_gains[along] * spline_gains[across])) as f32
            }
        };
        let bins: Vec<Complex> = (0..TILE_PX * TILE_PX).map(bin).collect();
        // The texture is the response of that filter to a single point.
        let (tile, fft) = ((TILE_PX, TILE_PX), Fft2::new((TILE_PX, TILE_PX)));
        let gains = Gains::of_bins(tile, &|across, along| bins[along * TILE_PX + across]);
        let [real, _] = fft.filtered(&fft.forward(&Plane::ones((1, 1)), None), &gains, tile);
        Self { spline: real.iter().map(|value| value / power.sqrt() as f32).collect() }
    }

    /// The contrast at a point, given along and across the texture's lines.
    pub fn at(&self, point: [f64; 2]) -> f32 {
        let [along, across] = point.map(|position| {
            let whole = position.floor();
            let (t, first) = ((position - whole) as f32, (whole as i64).wrapping_sub(1) as usize);
            let (outer, inner) =
                (|t: f32| t * t * t / 6.0, |t: f32| 2.0 / 3.0 - t * t * (1.0 - t / 2.0));
            let weights = [outer(1.0 - t), inner(t), inner(1.0 - t), outer(t)];
            [0, 1, 2, 3].map(|tap| (first.wrapping_add(tap) % TILE_PX, weights[tap]))
        });
        let row = |row: usize| {
            along.iter().map(|(at, w)| w * self.spline[row * TILE_PX + at]).sum::<f32>()
        };
        across.iter().map(|&(at, weight)| weight * row(at)).sum()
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
