//! Module IV's second filter (IT): pairs of opposed lobes, which integrate slope into depth.

use super::field::{ORIENTATIONS, Vectors, channels, heading, pictures};
use super::gradient::{radius, smoothed};
use super::stage::positive;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::filters::paths::{Ray, half_plane};
use crate::signal::lanes::{dot, extremes};
use crate::signal::pointwise::combine;
use crate::signal::{Stack, flat};

pub const SCALES: [&str; 2] = ["Coarse", "Fine"];

// Fitted to our scenes, or set by hand where the scores hardly move.

/// The distance, in radii, over which a lobe's weights fall to 1/e.
const REACH: f32 = 10.0;
/// The variance, in cells², that a narrow lobe's width gains with each cell of its length.
const SPREAD: f32 = 0.1;
/// The share of the larger of two narrow lobes: the paper's "favouring the maximum".
const FAVOUR: f32 = 0.53;
/// Eq 1-2 for the depth that is fed back: the σ, in radii, and the weight of its surround, and
/// the relief, in radii, that drives it to half of its limit.
const SURROUND: f32 = 0.23;
const INHIBITION: f32 = 0.42;
const HALF_RELIEF: f32 = 0.01;

/// The fields of module IV's integrating cells, on one object.
pub struct Lobes<'a> {
    pub grid: &'a Grid,
    /// Scales their reach.
    pub length: f32,
}

impl Lobes<'_> {
    /// Narrow lobes. Each sums the slope on its way to the cell, from the depth `start` where it
    /// enters the object, so each is a measure of depth. The orientations compete: one
    /// that finds no slope has little say. The mean of the channels is a depth in cells.
    pub fn narrow(&self, slopes: &Vectors, start: &Plane) -> Stack {
        let [x, y] = slopes.each_ref().map(|part| flat(part));
        let (xx, xy, yy) = (dot(x, x), dot(x, y), dot(y, y));
        channels(ORIENTATIONS, self.grid.shape(), &|channel| {
            let (right, down) = heading(channel);
            let weight = right * right * xx + 2.0 * right * down * xy + down * down * yy;
            let weight = (2.0 * weight + 1e-9) / (xx + yy + 1e-9);
            let [behind, ahead] = [1.0, -1.0].map(|side| {
                let heading = (side * right, side * down);
                let ray = Ray { heading, reach: self.reach(), spread: SPREAD };
                ray.integrate(&along(slopes, heading), start, &self.grid.cover)
            });
            combine([&behind, &ahead], move |[behind, ahead]| {
                weight * (0.5 * (behind + ahead) + (FAVOUR - 0.5) * (behind - ahead).abs())
            })
        })
    }

    /// Lobes as wide as the object, which gather only slopes that recede toward the cell, and of
    /// which the larger counts. That gives a cone about the middle of the slopes: the model's
    /// preference for convex shapes. With a `direction`, only lobes that face that way count.
    pub fn wide(&self, slopes: &Vectors, direction: Option<(f32, f32)>) -> Stack {
        channels(ORIENTATIONS, self.grid.shape(), &|channel| {
            let (right, down) = heading(channel);
            let [behind, ahead] = [1.0, -1.0].map(|side| {
                let heading = (side * right, side * down);
                let weight =
                    direction.map_or(1.0, |(x, y)| positive(x * heading.0 + y * heading.1));
                let receding = along(slopes, heading).mapv_into(positive);
                half_plane(&receding, heading, self.reach()) * (weight / radius(self.grid))
            });
            combine([&behind, &ahead], |[behind, ahead]| behind + positive(ahead - behind))
        })
    }

    fn reach(&self) -> f32 {
        self.length * REACH * radius(self.grid)
    }
}

/// The slopes' part along a heading.
fn along([x, y]: &Vectors, (right, down): (f32, f32)) -> Plane {
    combine([x, y], move |[x, y]| right * x + down * y)
}

/// The least and the greatest value on the object.
pub fn range(plane: &Plane, grid: &Grid) -> (f32, f32) {
    let most = extremes(flat(&grid.cover), None).1;
    extremes(flat(plane), Some(flat(&(&grid.cover - 0.3 * most))))
}

/// Eq 1-2 for module IV: depth less its surround, divided by the object's strongest response.
/// The result runs from 0 at the nearest place to almost 1 at the farthest.
pub fn normalised(depth: &Plane, grid: &Grid) -> Plane {
    let drive = depth - smoothed(depth, grid, SURROUND) * INHIBITION;
    let (near, far) = range(&drive, grid);
    let gain = 1.0 / (HALF_RELIEF * radius(grid) + far - near);
    drive.mapv_into(|drive| (gain * (drive - near)).clamp(0.0, 1.0))
}

/// The two lobes of each integrating cell, which have opposite signs, out to two radii of an
/// object of the usual size.
pub fn fields(length: f32) -> Vec<Plane> {
    const RADIUS: f32 = 26.0;
    pictures(SCALES.len() * ORIENTATIONS, 2.0 * RADIUS, &|scale, (along, across)| {
        let lobe = -across.clamp(-1.0, 1.0) * (-across.abs() / (length * REACH * RADIUS)).exp();
        // A narrow lobe is drawn no thinner than the picture can show.
        let variance = 3.0 + SPREAD * across.abs();
        if scale == 0 {
            lobe
        } else {
            lobe * (-0.5 * along * along / variance).exp() / variance.sqrt()
        }
    })
}
