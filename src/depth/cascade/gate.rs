//! The slant gate (ours): what module IV integrates.
//!
//! Module II's summed activity follows slant, so the integral of its gradient is slant again, and
//! a hill comes out as a crater. Here the gradient only chooses between the two ends of the tilt
//! axis. How steep the slope is comes from the resultant of Eq 4, which the paper computes but
//! does not integrate.

use super::adaptation::Adapted;
use super::contours;
use super::field::Vectors;
use super::gradient::{radius, saturated, smoothed};
use super::orientation::{axis, foreshortening_gain, magnitude, resultant};
use super::slopes::Slopes;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::Stack;
use crate::signal::pointwise::combine;

// Fitted to our scenes, or set by hand where the scores hardly move.
// Foreshortening is tan²(slant / 2).

/// The σ, in radii, over which activity is compared to find what faces the viewer; and how fast
/// a place's weight in that falls with each standard deviation of activity.
const FACING_SIGMA: f32 = 0.1;
const FACING_FALL: f32 = 1.8;
/// The share of the anisotropy there that is put down to the texture itself.
const INTRINSIC_SHARE: f32 = 0.62;
/// The foreshortening at which the gate is half open, what each unit of variation between elements
/// adds to that, and the σ, in cells, over which the foreshortening must agree.
const HALF_OPEN: f32 = 0.015;
const HALF_OPEN_CHANCE: f32 = 1.4;
const AGREEMENT: f32 = 0.53;
/// How much faster than the root of the foreshortening a slope grows. Geometry gives 1, but the
/// filters cannot follow a steep slope, and chance would be magnified.
const STEEPENING: f32 = 0.24;
/// What the slope gains at the outline, where a body turns away within less than a cell. The depth
/// of that last cell grows as the root of the body's radius, and this is for each unit of that root.
const RIM_GAIN: f32 = 0.62;
const LINES_RIM_GAIN: f32 = 0.28;
/// The gradient, per radius, at which its cells begin to saturate.
const SATURATION: f32 = 0.24;
/// The σ, in cells, between which changes are put down to the texture's elements.
const ELEMENTS: [f32; 2] = [1.0, 2.0];
/// The broad change that is as likely to be shape as chance: this much for each unit of change
/// between elements, and this much in any case. Lines have more, for they beat with the cells.
const CHANCE: f32 = 2.0;
const LEAST_CHANCE: f32 = 0.005;
const LINES_LEAST_CHANCE: f32 = 0.05;
/// The power of the broad change over that, which gives the odds that it is shape.
const SHARPNESS: i32 = 12;

/// What the gradient is multiplied by. It is set by the first sweep.
pub enum Gate {
    /// Nothing: the paper's letter.
    Absent,
    /// The slant of a texture of spots, and the foreshortening that it was read from.
    Slant { slopes: Slopes, foreshortening: Plane },
    /// The spacing of contour lines.
    Lines(Slopes),
}

impl Gate {
    /// `summed` is the mean of `grouped`, module II's channels.
    pub fn new(grouped: &Stack, summed: &Plane, input: &Adapted, grid: &Grid) -> Self {
        if let Some(lines) = contours::lines(input, grid) {
            let certainty = Variation::of(&lines, grid).certainty(LINES_LEAST_CHANCE);
            let size = magnitude(&lines) * &grid.cover;
            return Self::Lines(Slopes { size, axis: axis(&lines), certainty });
        }
        let (facing, gain) = (facing(summed, grid), foreshortening_gain(input.spectral_slope));
        let foreshortening =
            resultant(grouped).map(|part| (&part - INTRINSIC_SHARE * facing.mean(&part)) * gain);
        let agreed =
            magnitude(&foreshortening.each_ref().map(|part| grid.smoother(AGREEMENT)(part)));
        let (axis, variation) = (axis(&foreshortening), Variation::of(&foreshortening, grid));
        let (certainty, half) =
            (variation.certainty(LEAST_CHANCE), HALF_OPEN + HALF_OPEN_CHANCE * variation.fine);
        let foreshortening = magnitude(&foreshortening);
        let size =
            combine([&foreshortening, &agreed, &grid.cover], |[foreshortening, agreed, cover]| {
                let open = agreed * agreed / (agreed * agreed + half * half);
                let foreshortening = if foreshortening < 1.0 { foreshortening } else { 1.0 };
                cover * open * 2.0 * foreshortening.sqrt() / (1.0 - STEEPENING * foreshortening)
            });
        Self::Slant { slopes: Slopes { size, axis, certainty }, foreshortening }
    }

    /// Each slope, turned the way that `gradient` rises.
    pub fn signed(&self, gradient: &Vectors, grid: &Grid) -> Vectors {
        let [right, down] = gradient;
        match self {
            Self::Absent => gradient.each_ref().map(|part| {
                combine([part, right, down, &grid.cover], |[part, right, down, cover]| {
                    cover * part / (1.0 + right * right + down * down).sqrt()
                })
            }),
            Self::Slant { slopes, .. } | Self::Lines(slopes) => {
                let Slopes { size, axis: [x, y], .. } = slopes;
                let slope = combine([size, x, y, right, down], |[size, x, y, right, down]| {
                    size * saturated((x * right + y * down) / SATURATION)
                });
                [x * &slope, y * slope]
            }
        }
    }

    /// The surface's slopes. `direction` is the unit vector along which it is assumed to recede.
    pub fn slopes(
        &self,
        gradient: &Vectors,
        grid: &Grid,
        direction: Option<(f32, f32)>,
    ) -> Vectors {
        match self {
            Self::Lines(lines) => contours::slopes(lines, gradient, grid, direction),
            _ => self.signed(gradient, grid),
        }
    }

    /// What a slope gains for each unit of [`Outline::rim`](super::outline::Outline::rim).
    pub fn rim_gain(&self, grid: &Grid) -> f32 {
        let gain = match self {
            Self::Absent => 0.0,
            Self::Slant { .. } => RIM_GAIN,
            Self::Lines(_) => LINES_RIM_GAIN,
        };
        gain * radius(grid).sqrt()
    }

    /// How much of the relief counts.
    pub fn certainty(&self) -> f32 {
        match self {
            Self::Absent => 1.0,
            Self::Slant { slopes, .. } | Self::Lines(slopes) => slopes.certainty,
        }
    }
}

/// The least active parts of the object, which are the least slanted. Whatever anisotropy they
/// have belongs to the texture.
fn facing(summed: &Plane, grid: &Grid) -> Grid {
    let smooth = smoothed(summed, grid, FACING_SIGMA);
    let (mean, spread) = (grid.mean(&smooth), grid.covariance(&smooth, &smooth).sqrt() + 1e-9);
    let weights =
        smooth.mapv_into(|smooth| (FACING_FALL * ((mean - smooth) / spread).min(2.0)).exp());
    Grid::new(weights * &grid.cover)
}

/// How much the foreshortening changes over the object.
struct Variation {
    /// Over many elements. It is a mean of fourth powers, so that one narrow ridge counts.
    broad: f32,
    /// From one element to the next, as a root mean square.
    fine: f32,
}

impl Variation {
    fn of(foreshortening: &Vectors, grid: &Grid) -> Self {
        // The outermost cells see the outline, which looks like slant.
        let inner = Grid::new(grid.cover.mapv(|cover| f32::from(cover > 0.99)));
        let [near, far] = ELEMENTS.map(|sigma| inner.smoother(sigma));
        let (mut broad, mut fine) = (Plane::zeros(grid.shape()), 0.0);
        for part in foreshortening {
            let smooth = far(part);
            fine += inner.mean(&(near(part) - &smooth).pow2());
            broad += &(&smooth - inner.mean(&smooth)).pow2();
        }
        Self { broad: inner.mean(&broad.pow2()).powf(0.25), fine: fine.sqrt() }
    }

    /// A gain control for the whole object: the fine changes show how much broad change is to be
    /// expected by chance.
    fn certainty(&self, least: f32) -> f32 {
        let odds = (self.broad / (CHANCE * self.fine + least)).powi(SHARPNESS).min(1e6);
        odds / (1.0 + odds)
    }
}
