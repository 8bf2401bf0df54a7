//! Seeded mosaics of procedural textures, with their true regions.

mod layout;
mod noise;
mod patterns;
pub(crate) mod segments;

use crate::parameters::{Options, about};
use crate::signal::random::{Random, fill_normal, seeded};
use crate::signal::threads::parallel;
use crate::signal::{Shape, flat};
use crate::{Plane, Result, input};
use ndarray::Array2;
use noise::per_lane;
use patterns::{DRAWN, Kind, NATURAL, Pattern, WOVEN};
use rand::RngExt;
use std::f32::consts::TAU;
use wide::f32x4;

/// The standard deviation of the noise in each pixel: two grey levels of 255.
const SENSOR_NOISE: f32 = 0.008;
/// Where a pixel is sampled, down and to the right of its centre: a rotated grid.
const SAMPLES: [[f32; 4]; 2] = [[-0.375, -0.125, 0.125, 0.375], [-0.125, 0.375, -0.375, 0.125]];

crate::choices! {
    /// The shape of the borders between regions.
    pub enum Borders {
        Straight = "straight": "Straight",
        Curved = "curved": "Curved",
        Scalloped = "scalloped": "Scalloped",
    }
}

crate::choices! {
    /// The textures to draw from.
    pub enum Textures {
        Mixed = "mixed": "All kinds, matched in brightness",
        Patterns = "patterns": "Drawn patterns, matched in brightness",
        Natural = "natural": "Stone, wood and grass, unevenly lit",
        Woven = "woven": "Cloths, unevenly lit",
    }
}

crate::choices! {
    /// A gradual change across each texture.
    pub enum Drift {
        None = "none": "None",
        Scale = "scale": "In size",
        Orientation = "orientation": "In orientation",
    }
}

crate::parameters! {
    /// Options of a texture mosaic.
    pub struct MosaicOptions {
        /// Each seed gives another mosaic.
        seed: u32 = 1 => about("Seed"),
        /// The width of the image.
        width: usize = 256 => about("Width").unit("px").range(32.0, 2048.0),
        /// The height of the image.
        height: usize = 256 => about("Height").unit("px").range(32.0, 2048.0),
        /// How many textures there are. With one there is no boundary to find.
        regions: usize = 4 => about("Regions").range(1.0, 12.0),
        /// The shape of the borders between the textures.
        borders: Borders = Borders::Curved => about("Borders"),
        /// The kinds of texture to draw from.
        textures: Textures = Textures::Mixed => about("Textures"),
        /// Makes each texture grow or turn gradually across the image, as on a slanted or curved
        /// surface.
        drift: Drift = Drift::None => about("Drift"),
    }
}

/// An image and its truth.
pub struct Mosaic {
    /// Grey levels in 0..1.
    pub image: Plane,
    /// The region of each pixel.
    pub labels: Array2<u32>,
    /// The name of each region's texture.
    pub textures: Vec<&'static str>,
}

/// Draws a mosaic.
pub fn render(options: &MosaicOptions) -> Result<Mosaic> {
    options.validate()?;
    input::check_size(options.width, options.height)?;
    let (shape, mut random) = ((options.height, options.width), seeded(options.seed, 0));
    let labels = layout::layout(shape, options.regions, options.borders, &mut random);
    let kinds = draw_kinds(options, &mut random);
    let patches: Vec<_> =
        kinds.iter().map(|&kind| Patch::new(kind, shape, options, &mut random)).collect();

    let image = parallel::rows(shape, &|y, row| {
        fill_normal(row, &mut seeded(options.seed, 1 + y as u32));
        let mut x = 0;
        for run in flat(&labels)[y * shape.1..][..shape.1].chunk_by(|a, b| a == b) {
            for pixels in row[x..x + run.len()].chunks_mut(4) {
                let greys = patches[run[0] as usize].greys(y as f32, x as f32, pixels.len());
                for (pixel, grey) in pixels.iter_mut().zip(greys) {
                    *pixel = (grey + SENSOR_NOISE * *pixel).clamp(0.0, 1.0);
                }
                x += pixels.len();
            }
        }
    });
    Ok(Mosaic { image, labels, textures: kinds.iter().map(|kind| kind.name).collect() })
}

/// No family comes twice until all have come once.
fn draw_kinds(options: &MosaicOptions, random: &mut Random) -> Vec<Kind> {
    let families = match options.textures {
        Textures::Patterns if options.drift != Drift::None => DRAWN[..3].to_vec(),
        Textures::Patterns => DRAWN.to_vec(),
        Textures::Natural => NATURAL.to_vec(),
        Textures::Woven => WOVEN.to_vec(),
        Textures::Mixed => [&DRAWN[..], &NATURAL, &WOVEN].concat(),
    };
    let mut bag = Vec::new();
    let draw = |_| {
        if bag.is_empty() {
            bag.clone_from(&families);
        }
        bag.swap_remove(random.random_range(0..bag.len() as u32) as usize)
    };
    (0..options.regions).map(draw).collect()
}

/// A pattern laid on the image and lit.
struct Patch {
    pattern: Pattern,
    size_px: f32,
    centre: (f32, f32),
    turn: (f32, f32),
    drift: Drift,
    /// The distance to the point that a drift grows from or turns about.
    radius_px: f32,
    /// What turns a shade into a grey level.
    mean_shade: f32,
    contrast: f32,
    mean_grey: f32,
    /// How much the light and the contrast vary from place to place.
    unevenness: f32,
}

impl Patch {
    fn new(kind: Kind, shape: Shape, options: &MosaicOptions, random: &mut Random) -> Self {
        let (least, greatest) = kind.size_px;
        let lit = matches!(options.textures, Textures::Natural | Textures::Woven);
        let drifts = options.drift != Drift::None;
        let size = if drifts { random.random_range(0.4..0.8) } else { random.random() };
        let mut patch = Self {
            pattern: Pattern::new(kind, random),
            size_px: least * (greatest / least).powf(size),
            centre: (shape.0 as f32 / 2.0, shape.1 as f32 / 2.0),
            turn: random.random_range(0.0..TAU).sin_cos(),
            drift: options.drift,
            radius_px: shape.0.max(shape.1) as f32 * random.random_range(0.85..1.1),
            mean_shade: 0.0,
            contrast: 1.0,
            mean_grey: 0.0,
            unevenness: 0.0,
        };
        let mut place = || random.random_range(0.0..300.0);
        let samples =
            ndarray::Array1::from_shape_simple_fn(2000, || patch.pixel_shade(place(), place()));
        let (mean, deviation) = match lit {
            true => (random.random_range(0.44..0.56), 0.03 * 4.0_f32.powf(random.random())),
            false => (0.5, 0.14),
        };
        patch.mean_shade = samples.mean().unwrap_or(0.0);
        patch.contrast = deviation / samples.std(0.0).max(1e-3);
        patch.mean_grey = mean;
        patch.unevenness = if lit { random.random_range(0.01..0.1) } else { 0.0 };
        patch
    }

    /// The grey levels of `count` pixels in a row, which is at most four.
    fn greys(&self, y: f32, x: f32, count: usize) -> [f32; 4] {
        let (xs, mut shades) = (x + f32x4::from([0.0, 1.0, 2.0, 3.0]), [0.0; 4]);
        for (shade, x) in shades[..count].iter_mut().zip(xs.to_array()) {
            *shade = self.pixel_shade(y, x);
        }
        let detail = self.contrast * (f32x4::from(shades) - self.mean_shade);
        if self.unevenness == 0.0 {
            return (self.mean_grey + detail).to_array();
        }
        let [light, contrast] = [150.0, 70.0].map(|span_px| {
            let (u, v) = (xs / span_px + 80.0, f32x4::splat(y / span_px));
            self.unevenness * self.pattern.noise.perlin(u, v)
        });
        (self.mean_grey * (1.0 + light) + detail * (1.0 + 4.0 * contrast)).to_array()
    }

    /// The mean over a pixel's samples.
    fn pixel_shade(&self, y: f32, x: f32) -> f32 {
        let shades = self.shade(y + f32x4::from(SAMPLES[0]), x + f32x4::from(SAMPLES[1]));
        shades.to_array().iter().sum::<f32>() / 4.0
    }

    fn shade(&self, y: f32x4, x: f32x4) -> f32x4 {
        let ((sin, cos), radius) = (self.turn, self.radius_px);
        let (y, x) = (y - self.centre.0, x - self.centre.1);
        let (u, v) = (x * cos + y * sin, y * cos - x * sin);
        let (u, v) = match self.drift {
            Drift::None => (u, v),
            Drift::Scale => {
                let shrink = per_lane(u / radius, |along| along.clamp(-2.0, 2.0).exp());
                (radius * shrink, v * shrink)
            }
            Drift::Orientation => {
                let (u, v) = ((u + radius).to_array(), v.to_array());
                let lanes =
                    |of: fn(f32, f32) -> f32| f32x4::from([0, 1, 2, 3].map(|k| of(u[k], v[k])));
                (lanes(f32::hypot), radius * lanes(|u, v| v.atan2(u)))
            }
        };
        self.pattern.shade(u / self.size_px, v / self.size_px)
    }
}
