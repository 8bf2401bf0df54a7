//! Draws a micropattern's figure, with smooth edges.

use super::micropatterns::{Figure, Point};
use crate::Plane;
use std::ops::Range;

/// Where and how one figure is drawn. Lengths are in pixels.
pub struct Pen {
    /// The length of one element size.
    pub size: f32,
    /// The width of a line. A stripe is twice as wide.
    pub width: f32,
    /// Where the figure's origin goes.
    pub centre: Point,
    /// The angle by which lines are turned, in radians. Stripes stay upright.
    pub turn: f32,
}

impl Pen {
    /// Adds the figure to a plane of contrasts.
    pub fn draw(&self, ink: &mut Plane, figure: &Figure) {
        match figure {
            Figure::Stripes(contrasts) => self.stripes(ink, contrasts),
            Figure::Lines(lines) => {
                let (sin, cos) = (self.size * self.turn.sin(), self.size * self.turn.cos());
                let [cx, cy] = self.centre;
                let place = |[x, y]: Point| [cx + x * cos - y * sin, cy + x * sin + y * cos];
                lines.iter().for_each(|line| self.line(ink, line.map(place)));
            }
        }
    }

    /// A line with round ends. Where lines cross, the brighter one shows.
    fn line(&self, ink: &mut Plane, [[ax, ay], [bx, by]]: [Point; 2]) {
        let (dx, dy, reach) = (bx - ax, by - ay, self.width / 2.0 + 0.5);
        let squared = (dx * dx + dy * dy).max(1e-12);
        for y in touched(ay.min(by) - reach, ay.max(by) + reach, ink.nrows()) {
            for x in touched(ax.min(bx) - reach, ax.max(bx) + reach, ink.ncols()) {
                let (px, py) = (x as f32 + 0.5 - ax, y as f32 + 0.5 - ay);
                let along = ((px * dx + py * dy) / squared).clamp(0.0, 1.0);
                let distance = ((px - along * dx).powi(2) + (py - along * dy).powi(2)).sqrt();
                let cover = overlap(distance, -self.width / 2.0, self.width / 2.0);
                if cover > 0.0 {
                    ink[[y, x]] = ink[[y, x]].max(cover);
                }
            }
        }
    }

    /// The bar starts on a whole pixel, so that it is sharp.
    fn stripes(&self, ink: &mut Plane, contrasts: &[f32]) {
        let left = (self.centre[0] - self.width * contrasts.len() as f32).round();
        let top = (self.centre[1] - self.size / 2.0).round();
        let bottom = top + self.size;
        for (stripe, contrast) in contrasts.iter().enumerate() {
            let [low, high] =
                [stripe, stripe + 1].map(|edge| left + (2 * edge) as f32 * self.width);
            for y in touched(top, bottom, ink.nrows()) {
                for x in touched(low, high, ink.ncols()) {
                    let cover =
                        overlap(x as f32 + 0.5, low, high) * overlap(y as f32 + 0.5, top, bottom);
                    ink[[y, x]] += contrast * cover;
                }
            }
        }
    }
}

/// The pixels that `low..high` touches, within the frame.
fn touched(low: f32, high: f32, len: usize) -> Range<usize> {
    low.max(0.0) as usize..(high.ceil().max(0.0) as usize).min(len)
}

/// How much of a pixel's width, centred on `at`, lies within `low..high`.
fn overlap(at: f32, low: f32, high: f32) -> f32 {
    (high.min(at + 0.5) - low.max(at - 0.5)).max(0.0)
}
