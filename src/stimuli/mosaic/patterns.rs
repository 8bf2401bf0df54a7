//! Endless textures, as functions of position, so that they can be turned, scaled and warped.
//!
//! Each function takes the four samples of a pixel at once, one in each lane.

use super::noise::{Noise, per_lane};
use crate::signal::lanes::sin_cos;
use crate::signal::random::Random;
use rand::RngExt;
use std::f32::consts::{PI, TAU};
use std::sync::OnceLock;
use wide::{f32x4, i32x4};

type Shader = fn(&Pattern, f32x4, f32x4) -> f32x4;

/// A family of textures.
#[derive(Debug, Clone, Copy)]
pub struct Kind {
    /// Its name, in plain words.
    pub name: &'static str,
    /// The least and greatest size of its element.
    pub size_px: (f32, f32),
    shade: Shader,
}

const fn kind(name: &'static str, size_px: (f32, f32), shade: Shader) -> Kind {
    Kind { name, size_px, shade }
}

/// Drawn figures. The first three are those that drift.
pub const DRAWN: [Kind; 7] = [
    kind("grating", (4.5, 13.0), Pattern::grating),
    kind("checks", (8.0, 18.0), Pattern::checks),
    kind("fibres", (4.5, 12.0), Pattern::fibres),
    kind("speckle", (3.0, 8.0), Pattern::speckle),
    kind("dots", (7.0, 14.0), Pattern::dots),
    kind("dashes", (7.0, 11.0), Pattern::dashes),
    kind("bricks", (11.0, 28.0), Pattern::bricks),
];

/// Irregular surfaces.
pub const NATURAL: [Kind; 6] = [
    kind("pebbles", (6.0, 20.0), Pattern::pebbles),
    kind("grass", (5.0, 9.0), Pattern::grass),
    kind("wood", (6.0, 16.0), Pattern::wood),
    kind("plaster", (5.0, 16.0), Pattern::plaster),
    kind("granite", (4.0, 12.0), Pattern::granite),
    kind("leather", (7.0, 14.0), Pattern::leather),
];

/// Cloths.
pub const WOVEN: [Kind; 6] = [
    kind("canvas", (2.5, 6.0), Pattern::canvas),
    kind("twill", (2.0, 4.0), Pattern::twill),
    kind("herringbone", (2.0, 3.5), Pattern::herringbone),
    kind("plaid", (2.5, 6.0), Pattern::plaid),
    kind("basket", (5.0, 13.0), Pattern::basket),
    kind("knit", (5.0, 10.0), Pattern::knit),
];

/// One member of a family. Positions are in elements, and shades on any scale.
pub struct Pattern {
    kind: Kind,
    pub noise: Noise,
    /// From 0 to 1: picks among the family's variations.
    style: f32,
    /// The sine and cosine of each direction that its strokes can take, if it has any.
    directions: OnceLock<[(f32, f32); 256]>,
}

impl Pattern {
    /// Draws a member of `kind`.
    pub fn new(kind: Kind, random: &mut Random) -> Self {
        let noise = Noise { salt: random.random() };
        Self { kind, noise, style: random.random(), directions: OnceLock::new() }
    }

    /// The shade at each position.
    pub fn shade(&self, u: f32x4, v: f32x4) -> f32x4 {
        (self.kind.shade)(self, u, v)
    }

    /// The brightest of the strokes over a position. Their directions span `spread` radians.
    fn strokes(&self, u: f32x4, v: f32x4, length: f32, spread: f32, shaded: bool) -> f32x4 {
        let direction = |step: usize| (spread * ((step as f32 + 0.5) / 256.0 - 0.5)).sin_cos();
        let directions = self.directions.get_or_init(|| std::array::from_fn(direction));
        let stroke = |[x, y, turn, tone]: [f32x4; 4]| {
            let near = (x * x + y * y).simd_le(f32x4::splat(length * length / 4.0));
            if near.none() {
                return f32x4::ZERO;
            }
            let steps = (256.0 * turn).fast_trunc_int().to_array();
            let turned = steps.map(|step| directions[usize::from(step as u8)]);
            let (sin, cos) = (f32x4::from(turned.map(|t| t.0)), f32x4::from(turned.map(|t| t.1)));
            near & (below((y * cos - x * sin).abs(), 0.1)
                * if shaded { 0.3 + tone } else { f32x4::ONE })
        };
        self.noise.scattered(u, v, 0.8).map(stroke).fold(f32x4::ZERO, f32x4::fast_max)
    }

    fn grating(&self, u: f32x4, v: f32x4) -> f32x4 {
        sin(TAU * u + 1.5 * self.style * self.noise.perlin(u / 4.0, v / 4.0))
    }

    fn checks(&self, u: f32x4, v: f32x4) -> f32x4 {
        (6.0 * sin(TAU * u) * sin(TAU * v)).fast_max(-f32x4::ONE).fast_min(f32x4::ONE)
    }

    fn fibres(&self, u: f32x4, v: f32x4) -> f32x4 {
        let (sin, cos) = sin_cos(TAU * u);
        let (u, v) = (u / 2.5, v / 5.0);
        sin * self.noise.perlin(u, v) + cos * self.noise.perlin(u + 40.5, v + 0.5)
    }

    fn speckle(&self, u: f32x4, v: f32x4) -> f32x4 {
        self.noise.perlin(u, v)
    }

    fn dots(&self, u: f32x4, v: f32x4) -> f32x4 {
        let [x, y, ..] = self.noise.voronoi(u, v, 0.45);
        below(x * x + y * y, 0.05) * (self.style - 0.5).signum()
    }

    fn dashes(&self, u: f32x4, v: f32x4) -> f32x4 {
        self.strokes(u, v, 1.0, 0.6, false) * (self.style - 0.3).signum()
    }

    fn bricks(&self, u: f32x4, v: f32x4) -> f32x4 {
        let shift = 0.2 * self.noise.uniforms(f32x4::ZERO, v)[0];
        let along = u / (2.0 + self.style) + 0.5 * v.floor() + shift;
        let mortar = below(v - v.floor(), 0.14) | below(along - along.floor(), 0.055);
        mortar
            + 0.15 * self.noise.uniforms(along, v)[1]
            + 0.06 * self.noise.perlin(5.0 * u, 5.0 * v)
    }

    fn pebbles(&self, u: f32x4, v: f32x4) -> f32x4 {
        let bend = 0.25 * self.noise.perlin(u, v);
        let [x, y, tone, wall] = self.noise.voronoi(u + bend, v - bend, 1.0);
        (5.0 * wall).fast_min(f32x4::ONE) * (0.6 + 0.6 * tone - 0.4 * (x + y))
            + 0.1 * self.noise.perlin(4.0 * u, 4.0 * v)
    }

    fn grass(&self, u: f32x4, v: f32x4) -> f32x4 {
        let layer =
            |shift: f32| self.strokes(u + shift, v + shift, 2.0, 1.5 + 2.0 * self.style, true);
        layer(0.0).fast_max(layer(20.5)) + 0.3 * self.noise.fractal(u / 2.0, v / 2.0, 0.8)
    }

    fn wood(&self, u: f32x4, v: f32x4) -> f32x4 {
        let noise = |u, v| self.noise.perlin(u, v);
        noise(u / 3.0, v / 16.0) + noise(u, v / 9.0) + 0.6 * noise(2.7 * u, v / 3.0)
    }

    fn plaster(&self, u: f32x4, v: f32x4) -> f32x4 {
        let height = |u| self.noise.fractal(u, v, 0.15 + 0.45 * self.style);
        height(u + 0.1) - height(u - 0.1)
    }

    fn granite(&self, u: f32x4, v: f32x4) -> f32x4 {
        let grain = self.noise.fractal(u, v, 0.7 + 0.5 * self.style);
        grain + (self.style - 0.5) * grain * grain
    }

    fn leather(&self, u: f32x4, v: f32x4) -> f32x4 {
        let [.., wall] = self.noise.voronoi(u, v * (1.0 - 0.4 * self.style), 0.9);
        (4.0 * wall).fast_min(f32x4::ONE) + 0.2 * self.noise.perlin(3.0 * u, 3.0 * v)
    }

    /// Uneven threads, one element wide. `warp_on_top` takes the numbers of two that cross.
    fn weave(&self, u: f32x4, v: f32x4, warp_on_top: impl Fn(i32, i32) -> bool) -> f32x4 {
        let sway = 0.5 * self.noise.perlin(u / 11.0, v / 11.0);
        let (u, v) = (u + sway, v - sway);
        let on_top = of_squares(u, v, warp_on_top);
        let (across, along) = (on_top.select(u, v), on_top.select(v, u));
        let slub = self.noise.perlin(along / 5.0, 7.5 * across.floor());
        sin(PI * across).abs() * (1.0 + 0.4 * slub)
            + (on_top & f32x4::splat(0.2 + 0.6 * self.style))
    }

    fn canvas(&self, u: f32x4, v: f32x4) -> f32x4 {
        self.weave(u, v, |i, j| (i + j) & 1 == 0)
    }

    fn twill(&self, u: f32x4, v: f32x4) -> f32x4 {
        self.weave(u, v, |i, j| (i + j) & 2 == 0)
    }

    fn herringbone(&self, u: f32x4, v: f32x4) -> f32x4 {
        self.weave(u, v, |i, j| ((i.rem_euclid(12) - 6).abs() + j) & 2 == 0)
    }

    fn plaid(&self, u: f32x4, v: f32x4) -> f32x4 {
        let period = 5.0 + (4.0 * self.style).floor();
        let band = |at: f32x4| below(per_lane(at, |at| at.rem_euclid(period)), 2.5);
        self.canvas(u, v) + 0.45 * (band(u) + band(v))
    }

    fn basket(&self, u: f32x4, v: f32x4) -> f32x4 {
        let upright = of_squares(u / 3.0, v / 3.0, |i, j| (i + j) & 1 == 0);
        let (across, along) = (upright.select(u, v), upright.select(v, u));
        let (strand, twist) = (sin(PI * across), 1.0 + 0.3 * sin(TAU * (1.5 * along + across)));
        strand * strand * sin(PI * along / 3.0).abs().sqrt() * twist
    }

    fn knit(&self, u: f32x4, v: f32x4) -> f32x4 {
        let loops = sin(TAU * (v + 1.4 * (u - u.floor() - 0.5).abs()));
        (1.0 + loops) * sin(PI * u).abs() + 0.6 * self.noise.perlin(2.0 * u, 2.0 * v)
    }
}

/// 1 where a value is below `limit`, and 0 elsewhere.
fn below(values: f32x4, limit: f32) -> f32x4 {
    values.simd_lt(f32x4::splat(limit)) & f32x4::ONE
}

/// A mask of the lanes whose unit square, given by its column and row, passes `test`.
fn of_squares(u: f32x4, v: f32x4, test: impl Fn(i32, i32) -> bool) -> f32x4 {
    let [columns, rows] = [u, v].map(|at| at.floor().fast_trunc_int().to_array());
    bytemuck::cast(i32x4::from(std::array::from_fn(|k| -i32::from(test(columns[k], rows[k])))))
}

fn sin(angles: f32x4) -> f32x4 {
    sin_cos(angles).0
}
