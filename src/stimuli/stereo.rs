//! Both eyes' images of a textured plane (Greenwald & Knill 2009, section 3.2).

use crate::parameters::Options;
use crate::signal::fourier::fft::{Complex, Fft2, Gains, frequency};
use crate::signal::memo::Memo;
use crate::signal::random::{normal, seeded};
use crate::stereo::geometry::{EYES, Projection};
use crate::stereo::options::StereoPairOptions;
use crate::stereo::subunits::FIELD_PX;
use crate::stereo::texture::Texture;
use crate::{Plane, Result};
use std::f64::consts::TAU;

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
    /// One random texture of a class.
    pub fn new(texture: Texture, seed: u32) -> Self {
        let (mut random, mut power) = (seeded(seed, 0), 0.0);
        let bin = |at: usize| {
            let [along, across] =
                [at / TILE_PX, at % TILE_PX].map(|i| frequency(i, TILE_PX).into());
            let gain = texture.gain(along, across);
            power += gain * gain;
            let smoothing = |f: f64| (2.0 + (TAU * f).cos()) / 3.0;
            let noise = Complex::new(normal(&mut random), normal(&mut random));
            // Gains too small to matter would turn into slow subnormal numbers.
            if gain < 1e-9 {
                Complex::ZERO
            } else {
                noise * (gain / (smoothing(along) * smoothing(across))) as f32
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
}

/// Renders stereo pairs, keeping the last texture so that a surface can be turned quickly.
#[derive(Default)]
pub struct Renderer(Memo<(Texture, u32), Sheet>);

impl Renderer {
    /// The left and the right eye's image, centred on fixation. Each pixel takes the texture at
    /// one point, so steep slants alias. Beyond the plane's horizon is plain grey.
    pub fn render(&mut self, options: &StereoPairOptions) -> Result<[Plane; 2]> {
        options.validate()?;
        let &StereoPairOptions { texture, seed, width, height, slant, .. } = options;
        let viewing = options.viewing();
        viewing.check_slants(&[slant], 0.0, FIELD_PX)?;
        let sheet = self.0.get((texture, seed), || Sheet::new(texture, seed));
        let from_centre = |at: usize, len: usize| at as f64 + 0.5 - (len / 2) as f64;
        Ok(EYES.map(|eye| {
            let projection = Projection::new(&viewing, slant, eye);
            Plane::from_shape_fn((height, width), |(row, column)| {
                let seen =
                    projection.texture_point(from_centre(column, width), -from_centre(row, height));
                (0.5 + CONTRAST * seen.map_or(0.0, |point| sheet.at(point))).clamp(0.0, 1.0)
            })
        }))
    }
}
