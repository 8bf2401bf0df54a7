//! Endless textures, as functions of position, so that they can be turned, scaled and warped.

use crate::signal::random::Random;
use rand::RngExt;
use std::f32::consts::{PI, TAU};

/// A family of textures.
#[derive(Debug, Clone, Copy)]
pub struct Kind {
    /// Its name, in plain words.
    pub name: &'static str,
    /// The least and greatest size of its element.
    pub size_px: (f32, f32),
    shade: fn(&Pattern, f32, f32) -> f32,
}

const fn kind(
    name: &'static str,
    size_px: (f32, f32),
    shade: fn(&Pattern, f32, f32) -> f32,
) -> Kind {
    Kind { name, size_px, shade }
}

/// Drawn figures. The first three are those that drift.
pub const DRAWN: [Kind; 7] = [
    kind("grating", (4.5, 13.0), Pattern::grating),
    kind("checks", (8.0, 18.0), Pattern::checks),
    kind("fibres", (4.5, 12.0), Pattern::fibres),
    kind("speckle", (3.0, 8.0), Pattern::noise),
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
    salt: u32,
    /// From 0 to 1: picks among the family's variations.
    style: f32,
}

impl Pattern {
    /// Draws a member of `kind`.
    pub fn new(kind: Kind, random: &mut Random) -> Self {
        Self { kind, salt: random.random(), style: random.random() }
    }

    /// The shade at a position.
    pub fn shade(&self, u: f32, v: f32) -> f32 {
        (self.kind.shade)(self, u, v)
    }

    /// Four numbers in 0..1 that belong to the unit square at a position.
    fn lots(&self, u: f32, v: f32) -> [f32; 4] {
        let (i, j) = (u.floor() as i32 as u32, v.floor() as i32 as u32);
        let mut bits = self.salt ^ i.wrapping_mul(0x9e37_79b1) ^ j.wrapping_mul(0x85eb_ca77);
        for multiplier in [0x7feb_352d_u32, 0x846c_a68b] {
            bits = (bits ^ bits >> 16).wrapping_mul(multiplier);
        }
        (bits ^ bits >> 16).to_le_bytes().map(|byte| (f32::from(byte) + 0.5) / 256.0)
    }

    /// Smooth band-limited noise with a deviation near ½ (Perlin's construction).
    pub fn noise(&self, u: f32, v: f32) -> f32 {
        let (x, y) = (u - u.floor(), v - v.floor());
        let corner = |i: f32, j: f32| {
            let [a, b, c, _] = self.lots(u.floor() + i, v.floor() + j);
            (a - 0.5) * (x - i) + (b - 0.5) * (y - j) + 0.15 * (c - 0.5)
        };
        let blend = |a: f32, b: f32, t: f32| a + (b - a) * t * t * (3.0 - 2.0 * t);
        let row = |j| blend(corner(0.0, j), corner(1.0, j), x);
        4.5 * blend(row(0.0), row(1.0), y)
    }

    /// Three octaves of noise, each `fall` times as strong as the coarser one.
    fn fractal(&self, u: f32, v: f32, fall: f32) -> f32 {
        let finer = self.noise(1.7 * u + v + 31.0, 1.7 * v - u);
        self.noise(u, v) + fall * (finer + fall * self.noise(3.9 * u, 3.9 * v + 57.0))
    }

    /// The offset from, and the lots of, a point in each of the nine squares round a position.
    fn scattered(&self, u: f32, v: f32, jitter: f32) -> [(f32, f32, f32, f32); 9] {
        std::array::from_fn(|k| {
            let (i, j) = (u.floor() + (k % 3) as f32 - 1.0, v.floor() + (k / 3) as f32 - 1.0);
            let [a, b, c, d] = self.lots(i, j);
            (u - i - 0.5 - jitter * (a - 0.5), v - j - 0.5 - jitter * (b - 0.5), c, d)
        })
    }

    /// The offset from the nearest scattered point, its lot, and the distance to its cell's wall.
    fn cell(&self, u: f32, v: f32, jitter: f32) -> (f32, f32, f32, f32) {
        let (mut nearest, mut first, mut second) = ((0.0, 0.0, 0.0), f32::MAX, f32::MAX);
        for (x, y, lot, _) in self.scattered(u, v, jitter) {
            let distance = x * x + y * y;
            second = second.min(distance.max(first));
            if distance < first {
                (nearest, first) = ((x, y, lot), distance);
            }
        }
        (nearest.0, nearest.1, nearest.2, second.sqrt() - first.sqrt())
    }

    /// The brightest of the strokes over a position. Their directions span `spread` radians.
    fn strokes(&self, u: f32, v: f32, length: f32, spread: f32, shaded: bool) -> f32 {
        let stroke = |(x, y, turn, tone): (f32, f32, f32, f32)| {
            if x * x + y * y > length * length / 4.0 {
                return 0.0;
            }
            let (sin, cos) = (spread * (turn - 0.5)).sin_cos();
            f32::from((y * cos - x * sin).abs() < 0.1) * if shaded { 0.3 + tone } else { 1.0 }
        };
        self.scattered(u, v, 0.8).into_iter().map(stroke).fold(0.0, f32::max)
    }

    fn grating(&self, u: f32, v: f32) -> f32 {
        (TAU * u + 1.5 * self.style * self.noise(u / 4.0, v / 4.0)).sin()
    }

    fn checks(&self, u: f32, v: f32) -> f32 {
        (6.0 * (TAU * u).sin() * (TAU * v).sin()).clamp(-1.0, 1.0)
    }

    fn fibres(&self, u: f32, v: f32) -> f32 {
        let (sin, cos) = (TAU * u).sin_cos();
        sin * self.noise(u / 2.5, v / 5.0) + cos * self.noise(u / 2.5 + 40.5, v / 5.0 + 0.5)
    }

    fn dots(&self, u: f32, v: f32) -> f32 {
        let (x, y, ..) = self.cell(u, v, 0.45);
        f32::from(x * x + y * y < 0.05) * (self.style - 0.5).signum()
    }

    fn dashes(&self, u: f32, v: f32) -> f32 {
        self.strokes(u, v, 1.0, 0.6, false) * (self.style - 0.3).signum()
    }

    fn bricks(&self, u: f32, v: f32) -> f32 {
        let along = u / (2.0 + self.style) + 0.5 * v.floor() + 0.2 * self.lots(0.0, v)[0];
        let mortar = v - v.floor() < 0.14 || along - along.floor() < 0.055;
        f32::from(mortar) + 0.15 * self.lots(along, v)[1] + 0.06 * self.noise(5.0 * u, 5.0 * v)
    }

    fn pebbles(&self, u: f32, v: f32) -> f32 {
        let bend = 0.25 * self.noise(u, v);
        let (x, y, tone, wall) = self.cell(u + bend, v - bend, 1.0);
        (5.0 * wall).min(1.0) * (0.6 + 0.6 * tone - 0.4 * (x + y))
            + 0.1 * self.noise(4.0 * u, 4.0 * v)
    }

    fn grass(&self, u: f32, v: f32) -> f32 {
        let layer =
            |shift: f32| self.strokes(u + shift, v + shift, 2.0, 1.5 + 2.0 * self.style, true);
        layer(0.0).max(layer(20.5)) + 0.3 * self.fractal(u / 2.0, v / 2.0, 0.8)
    }

    fn wood(&self, u: f32, v: f32) -> f32 {
        self.noise(u / 3.0, v / 16.0) + self.noise(u, v / 9.0) + 0.6 * self.noise(2.7 * u, v / 3.0)
    }

    fn plaster(&self, u: f32, v: f32) -> f32 {
        let height = |u| self.fractal(u, v, 0.15 + 0.45 * self.style);
        height(u + 0.1) - height(u - 0.1)
    }

    fn granite(&self, u: f32, v: f32) -> f32 {
        let grain = self.fractal(u, v, 0.7 + 0.5 * self.style);
        grain + (self.style - 0.5) * grain * grain
    }

    fn leather(&self, u: f32, v: f32) -> f32 {
        (4.0 * self.cell(u, v * (1.0 - 0.4 * self.style), 0.9).3).min(1.0)
            + 0.2 * self.noise(3.0 * u, 3.0 * v)
    }

    /// Uneven threads, one element wide. `warp_on_top` takes the numbers of two that cross.
    fn weave(&self, u: f32, v: f32, warp_on_top: impl Fn(i32, i32) -> bool) -> f32 {
        let sway = 0.5 * self.noise(u / 11.0, v / 11.0);
        let (u, v) = (u + sway, v - sway);
        let on_top = warp_on_top(u.floor() as i32, v.floor() as i32);
        let (across, along) = if on_top { (u, v) } else { (v, u) };
        let slub = self.noise(along / 5.0, 7.5 * across.floor());
        (PI * across).sin().abs() * (1.0 + 0.4 * slub)
            + f32::from(on_top) * (0.2 + 0.6 * self.style)
    }

    fn canvas(&self, u: f32, v: f32) -> f32 {
        self.weave(u, v, |i, j| (i + j) & 1 == 0)
    }

    fn twill(&self, u: f32, v: f32) -> f32 {
        self.weave(u, v, |i, j| (i + j) & 2 == 0)
    }

    fn herringbone(&self, u: f32, v: f32) -> f32 {
        self.weave(u, v, |i, j| ((i.rem_euclid(12) - 6).abs() + j) & 2 == 0)
    }

    fn plaid(&self, u: f32, v: f32) -> f32 {
        let band = |at: f32| f32::from(at.rem_euclid(5.0 + (4.0 * self.style).floor()) < 2.5);
        self.canvas(u, v) + 0.45 * (band(u) + band(v))
    }

    fn basket(&self, u: f32, v: f32) -> f32 {
        let upright = ((u / 3.0).floor() + (v / 3.0).floor()) as i32 & 1 == 0;
        let (across, along) = if upright { (u, v) } else { (v, u) };
        let twist = 1.0 + 0.3 * (TAU * (1.5 * along + across)).sin();
        (PI * across).sin().powi(2) * (PI * along / 3.0).sin().abs().sqrt() * twist
    }

    fn knit(&self, u: f32, v: f32) -> f32 {
        let loops = (TAU * (v + 1.4 * (u - u.floor() - 0.5).abs())).sin();
        (1.0 + loops) * (PI * u).sin().abs() + 0.6 * self.noise(2.0 * u, 2.0 * v)
    }
}
