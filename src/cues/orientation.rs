//! The orientation cue: slopes from how far each orientation turns between the eyes.
//!
//! A gradient of disparity `(a, b)` stretches the right image by `a` and shears it by `b`. That
//! turns a wave at angle θ by `b cos²θ − a sin θ cos θ`. Like those of Greenwald & Knill 2009
//! (Eq 3.1), a unit adds a left and a right Gabor of different orientations, and its energy is
//! normalised by contrast. The read-out climbs to the gradient whose units respond most, by
//! comparing each with its neighbours in preferred orientation disparity. The right field of a unit
//! that is tuned to a gradient is the left one, stretched and sheared by it.
//!
//! Vergence says where the right eye's fields lie, cell by cell. No difference between two cells'
//! shifts is ever taken: the gradients start from zero, and only the turns move them.

use super::fields::{Bank, Responses, Retinas, by_angle, inner};
use super::grid::{CELL, Grid, filled, smoothly_reduced, tabulate};
use super::position::{PATCH, limited};
use super::slopes::{Slopes, links};
use crate::signal::Plane;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::{to_cells, to_pixels};
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use std::array::from_fn;

// Our choices, guided by twelve rendered bodies and 15 crops of Middlebury's pairs.

/// Fields come in this many sizes, an octave apart. Each gives the next smaller its start.
const OCTAVES: usize = 3;
/// The steps of the climb, at each size.
const PASSES: usize = 3;
/// The σ, in cells, over which units are pooled.
const POOL: f32 = 0.45;
/// How far a cell's gradient may be from those around it.
const DETAIL: f32 = 0.3;
/// The least error of one cell's gradient. Without it, clean flat places would outweigh the steep
/// ones beside them, and the relief would shrink.
const CELL_ERROR: f32 = 0.03;
/// The steepest gradient that is fused.
const GRADIENT_LIMIT: f32 = 0.75;
/// About how many independent samples a cell adds to its neighbours'.
const SAMPLES: f32 = 4.0;
/// The energy, in all of one eye's fields, that noise of one grey level in 255 gives.
const FAINT: f32 = 0.005;
/// The least mismatch that is believed, as a share of the energy.
const LEAST_MISMATCH: f32 = 0.005;
/// The correlation between the eyes below which they do not see one thing.
const CHANCE: f32 = 0.6;
/// The finest orientation disparity that can be told, in radians: the 0.5° that the paper quotes.
const ACUITY: f32 = 0.0087;

/// Gradients of disparity at the cells of a grid.
#[derive(Debug, Clone)]
pub struct Gradients {
    /// To the right, and down.
    pub components: [Plane; 2],
    /// The inverse of their covariance at each cell: the entries `aa`, `ab` and `bb`.
    information: [Plane; 3],
}

/// Reads the gradients from the two images. `vergence` is each cell's shift in pixels.
pub fn gradients(left: &Plane, right: &Plane, mask: &Plane, vergence: &Plane) -> Gradients {
    let units = Units {
        fields: Bank::fields(),
        turning: Bank::turning(),
        shifting: Bank::shifting(),
        turns: [
            by_angle(|angle| angle.sin() * angle.cos()),
            by_angle(|angle| -angle.cos().powi(2)),
        ],
    };
    units.read([left, right, mask], vergence, OCTAVES)
}

impl Gradients {
    /// The same between cells, with the reliability of a patch. That is the harmonic mean of the
    /// information in its best and its worst direction.
    pub fn slopes(&self, grid: &Grid) -> Slopes {
        let between = |axis: usize| {
            let [across, down] = links(&self.components[axis], &|here, next| (here + next) / 2.0);
            if axis == 0 { across } else { down }
        };
        let cells = 4.0 * std::f32::consts::PI * PATCH * PATCH;
        let [aa, ab, bb] = self.information.each_ref().map(|entry| grid.pooled(entry, POOL));
        let reliability = combine([&aa, &ab, &bb], |[aa, ab, bb]| {
            limited(cells * 2.0 * (aa * bb - ab * ab).max(0.0) / (aa + bb + 1e-9), ACUITY)
        });
        Slopes { links: [between(0), between(1)], reliability }
    }

    /// How far a line that is vertical in the left image is turned clockwise in the right. As in
    /// Eq 2.1, that is positive on a floor.
    pub fn disparity_deg(&self) -> Plane {
        combine([&self.components[1]], |[shear]| shear.atan().to_degrees())
    }
}

struct Units {
    fields: Bank,
    turning: Bank,
    shifting: Bank,
    /// How far each field must turn, for each unit of stretch and of shear that is not yet met.
    turns: [Responses; 2],
}

/// A cell's units: where its right fields lie, and what its left fields respond.
#[derive(Clone, Copy, Default)]
struct Column {
    shift: f32,
    left: Option<[Responses; 3]>,
    /// The normal equations of its gradient: the matrix's `aa`, `ab` and `bb`, and the right side.
    equations: [f32; 5],
}

impl Units {
    fn read(
        &self,
        [left, right, mask]: [&Plane; 3],
        vergence: &Plane,
        octaves: usize,
    ) -> Gradients {
        let shape = vergence.dim();
        let mut components = if octaves > 1 && shape.0.min(shape.1) >= 8 {
            let [left, right] = [left, right].map(|image| smoothly_reduced(image, 2));
            let (mask, vergence) = (to_cells(mask, 2), to_cells(vergence, 2) / 2.0);
            let coarse = self.read([&left, &right, &mask], &vergence, octaves - 1);
            coarse.components.map(|component| to_pixels(&component, 2, shape))
        } else {
            from_fn(|_| Plane::zeros(shape))
        };
        let (retinas, cover) = (Retinas::new(left, right, mask), to_cells(mask, CELL));
        let mut columns: Vec<_> =
            vergence.iter().map(|&shift| Column { shift, ..Column::default() }).collect();
        let mut information = Default::default();
        for _ in 0..PASSES {
            parallel::chunks(&mut columns, shape.1, &|row, columns| {
                for (col, column) in columns.iter_mut().enumerate() {
                    if cover[[row, col]] > 0.0 {
                        let gradient = components.each_ref().map(|plane| plane[[row, col]]);
                        self.compare(column, &retinas, (row, col), gradient);
                    }
                }
            });
            Gradients { components, information } = solve(&columns, &components);
        }
        // What no unit has seen continues the slopes around it.
        let measured = &information[0] + &information[2];
        Gradients {
            components: components.map(|plane| filled(&plane, &measured, 2.0)),
            information,
        }
    }

    /// Sets a column's equations from the units that are tuned to `gradient`.
    fn compare(
        &self,
        column: &mut Column,
        retinas: &Retinas,
        cell: (usize, usize),
        gradient: [f32; 2],
    ) {
        let [left, right] = retinas.patches(cell, column.shift, gradient);
        let banks = [&self.fields, &self.turning, &self.shifting];
        let [left, turning, shifting] =
            *column.left.get_or_insert_with(|| banks.map(|bank| bank.respond(&left)));
        let right = self.fields.respond(&right);
        let energy = inner(&left, &left);
        let gain = (energy / (inner(&right, &right) + 1e-12)).sqrt();
        let error: Responses = from_fn(|k| right[k] * gain - left[k]);
        // A small error of vergence shifts all phases at once. It is mended, and counts for nothing.
        let along_shift =
            |values: &Responses| inner(values, &shifting) / (inner(&shifting, &shifting) + 1e-9);
        let without_shift = |values: Responses| -> Responses {
            let share = along_shift(&values);
            from_fn(|k| values[k] - shifting[k] * share)
        };
        column.shift += along_shift(&error).clamp(-1.0, 1.0) * (1.0 - gradient[0]);
        let error = without_shift(error);
        let [a, b] = self
            .turns
            .map(|turn| without_shift(from_fn(|k| turning[k] * turn[k] / (1.0 - gradient[0]))));
        let mismatch = inner(&error, &error) + LEAST_MISMATCH * energy + FAINT;
        let validity = (1.0 - mismatch / (2.0 * energy * (1.0 - CHANCE) + 1e-12)).max(0.0);
        let (aa, ab, bb) = (inner(&a, &a), inner(&a, &b), inner(&b, &b));
        let [stretch, shear] = gradient;
        let sides = [
            inner(&a, &error) + aa * stretch + ab * shear,
            inner(&b, &error) + ab * stretch + bb * shear,
        ];
        let weight =
            validity * validity / (mismatch / SAMPLES + CELL_ERROR.powi(2) * (aa + bb) / 2.0);
        column.equations = [aa, ab, bb, sides[0], sides[1]].map(|term| weight * term);
    }
}

/// Pools the columns' equations and solves them. What they leave open keeps to the mean of the
/// `last` gradients around.
fn solve(columns: &[Column], last: &[Plane; 2]) -> Gradients {
    let (shape, prior) = (last[0].dim(), DETAIL.powi(-2));
    let [aa, ab, bb, p, q] = from_fn(|term| {
        let own = tabulate(shape, &|y, x| columns[y * shape.1 + x].equations[term]);
        blur(&own, POOL, Border::Zero)
    });
    let [p, q] = [(p, &last[0]), (q, &last[1])]
        .map(|(side, last)| side + blur(last, POOL, Border::Mirror) * prior);
    let components = [[&aa, &ab, &bb, &p, &q], [&bb, &ab, &aa, &q, &p]].map(|terms| {
        combine(terms, |[own, both, other, side, other_side]| {
            let (own, other) = (own + prior, other + prior);
            let gradient = (other * side - both * other_side) / (own * other - both * both);
            gradient.clamp(-GRADIENT_LIMIT, GRADIENT_LIMIT)
        })
    });
    Gradients { components, information: [aa, ab, bb] }
}
