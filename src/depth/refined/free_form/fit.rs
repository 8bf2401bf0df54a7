//! Fitting a surface to the measurements on one grid, from a starting surface.

use super::energy::{Cue, DENSITY_GAIN, Energy, Pair, Workspace};
use super::foreshortening::Foreshortening;
use super::outline::{Edge, ROUNDINGS};
use crate::Plane;
use crate::depth::cascade::field::Vectors;
use crate::depth::cascade::orientation::magnitude;
use crate::depth::grid::Grid;
use crate::signal::solvers::minimise::minimise;
use crate::signal::solvers::poisson::Poisson;
use crate::signal::{Shape, flat};
use ndarray::{ArrayView2, s};

// Set on our renderings, with photographs in view.

/// The weight of bending against the measurements.
const STIFFNESS: f32 = 0.14;
/// How firmly a body is held to its rounded edge, and how far inward that hold fades out.
const ANCHOR: f32 = 0.015;
const ANCHOR_REACH: f32 = 0.2;
/// The pull toward facing the viewer. Without it noise would tilt level ground at random, for near
/// level the foreshortening grows only as the square of the slope. An open surface, which no outline
/// holds, needs more.
const LEVELLING: f32 = 0.07;
const OPEN_LEVELLING: f32 = 0.22;
/// A texture whose own anisotropy seems to be less than this is taken to have none.
const LEAST_INTRINSIC: f32 = 0.08;
/// The σ, in cells, of the slow changes of contrast that say nothing about slant.
const BASELINE: f32 = 8.0;
/// About one over the curvature of the energy with respect to the slope.
const STEP: f32 = 4.0;
/// More steps of descent change the surface by less than its noise.
const STEPS: usize = 10;
/// The less expected of two forms is taken only if it has under this share of the other's misfit.
pub const MARGIN: f32 = 0.7;
/// The weight of a slope that was counted from lines.
const SLOPE_WEIGHT: f32 = 0.1;

/// A surface on a grid. Lengths are in cells, and heights are toward the viewer.
#[derive(Clone)]
pub struct Relief {
    /// The height above the rounded edge.
    pub height: Plane,
    pub roundings: [f32; ROUNDINGS],
}

/// A fitted surface, and how well it fits.
pub struct Fitted {
    pub relief: Relief,
    pub slope: Vectors,
    /// The length of each cell's residual.
    pub residual: Plane,
    pub misfit: f32,
}

/// What a fit works from.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub grid: &'a Grid,
    pub evidence: &'a Foreshortening,
    /// Slopes counted from lines, to be fitted in place of the foreshortening.
    pub slopes: Option<&'a Vectors>,
    /// Makes the surface a body that turns out of sight at a level outline.
    pub edge: Option<&'a Edge>,
    /// The side of a cell, in cells of the full grid.
    pub coarseness: f32,
    pub smoothing: f32,
}

impl<'a> Problem<'a> {
    pub fn with_edge(self, edge: Option<&'a Edge>) -> Self {
        Self { edge, ..self }
    }

    /// Factors the preconditioner, which serves any number of starts.
    pub fn solver(self) -> impl Fn(&Relief) -> Fitted + Sync {
        let used = self.grid.cover.mapv(|cover| f32::from(cover > 0.0));
        let reach =
            |edge: &Edge| edge.inwardness.mapv(|far| (1.0 - far / ANCHOR_REACH).clamp(0.0, 1.0));
        let anchor = self.edge.map_or(&used * 0.0, |edge| reach(edge) * &self.grid.cover);
        let anchor = corner_sums(&anchor) * (ANCHOR * self.coarseness.powi(2) / 4.0);
        let mass = (&anchor * (2.0 * STEP) + 1e-4) * corner_sums(&used).mapv_into(|n| n.min(1.0));
        let poisson = Poisson::new(&mass);
        move |start| {
            let shape = self.grid.shape();
            let heights = corner_sums(&(&start.height * &used)) / (corner_sums(&used) + 1e-9);
            let mut x = [flat(&heights), &start.roundings].concat();
            let (mut energy, len) = (self.energy(&used, flat(&anchor)), heights.len());
            let mut work = Workspace::new(len);
            energy.evaluate(&x, &mut x.clone(), &mut work);
            if let Cue::Foreshortening(_, density) = &mut energy.cue {
                let slanted = magnitude(&unpad(&work.normal, shape)).pow2() * DENSITY_GAIN;
                let smooth = self.evidence.reliability.smoother(BASELINE / self.coarseness);
                *density =
                    pad(&(&self.evidence.density - smooth(&(&self.evidence.density - slanted))));
            }
            let reach = energy.roundings.each_ref().map(|[x, y]| {
                1.0 + x.iter().zip(y).map(|(x, y)| (x * x + y * y).min(1.0)).sum::<f32>()
            });
            let precondition = |way: &mut [f32]| {
                poisson.solve(&mut way[..len]);
                way[len..].iter_mut().zip(reach).for_each(|(way, reach)| *way /= reach);
                way.iter_mut().for_each(|way| *way *= STEP);
            };
            minimise(
                &mut x,
                STEPS,
                &mut |x, gradient| energy.evaluate(x, gradient, &mut work),
                &precondition,
            );
            energy.evaluate(&x, &mut x.clone(), &mut work);
            let corner = |by: usize| cells(&x[by..], shape);
            let height = (corner(0) + corner(1) + corner(shape.1 + 1) + corner(shape.1 + 2)) / 4.0;
            Fitted {
                relief: Relief { height, roundings: std::array::from_fn(|k| x[len + k]) },
                slope: unpad(&work.slope, shape),
                residual: magnitude(&unpad(&work.residual, shape)),
                misfit: work.misfit,
            }
        }
    }

    fn energy(&self, used: &Plane, anchor: &[f32]) -> Energy {
        let pair = |vectors: &Vectors| vectors.each_ref().map(|part| pad(&(part * used)));
        let none = [used * 0.0, used * 0.0];
        let (reliability, open) = (&self.evidence.reliability.cover, self.edge.is_none());
        let (cue, reliability, levelling, offset_prior) = match self.slopes {
            None => {
                let cue = Cue::Foreshortening(pair(&self.evidence.mu), pad(&none[0]));
                // Trials are all levelled alike, so that their misfits can be compared.
                let levelling =
                    if open && self.coarseness == 1.0 { OPEN_LEVELLING } else { LEVELLING };
                let intrinsic =
                    self.evidence.intrinsic[0].hypot(self.evidence.intrinsic[1]) / LEAST_INTRINSIC;
                let isotropy = 0.05 + 1.0 / (1.0 + intrinsic.powi(4));
                (cue, pad(reliability), levelling, isotropy)
            }
            // Lines cannot tell a tilt of the surface from a tilt of the cuts: only an outline can.
            Some(slopes) => (
                Cue::Slope(pair(slopes)),
                pad(&(reliability * SLOPE_WEIGHT)),
                0.0,
                if open { 1e6 } else { 0.0 },
            ),
        };
        Energy {
            stride: used.ncols() + 1,
            cue,
            reliability,
            used: pad(used),
            roundings: std::array::from_fn(|k| {
                pair(self.edge.map_or(&none, |edge| &edge.slopes[k]))
            }),
            anchor: anchor.to_vec(),
            stiffness: STIFFNESS * (self.smoothing / self.coarseness).powi(2),
            levelling,
            offset_prior,
        }
    }
}

/// Spare rows around the corners of the cells, enough for four lanes on the narrowest grid.
const ABOVE: usize = 2;
const BELOW: usize = 4;

fn padded(cells: &Plane, (down, right): (usize, usize)) -> Plane {
    let (rows, cols) = cells.dim();
    let mut out = Plane::zeros((ABOVE + rows + BELOW, cols + 1));
    out.slice_mut(s![ABOVE + down..ABOVE + down + rows, right..right + cols]).assign(cells);
    out
}

fn pad(cells: &Plane) -> Vec<f32> {
    padded(cells, (0, 0)).into_raw_vec_and_offset().0
}

/// The sum of the four cells around each corner.
fn corner_sums(cells: &Plane) -> Plane {
    padded(cells, (0, 0)) + padded(cells, (0, 1)) + padded(cells, (1, 0)) + padded(cells, (1, 1))
}

fn cells(values: &[f32], (rows, cols): Shape) -> Plane {
    let lines = ArrayView2::from_shape((rows, cols + 1), &values[ABOVE * (cols + 1)..]);
    lines.expect("a padded plane").slice(s![.., ..cols]).to_owned()
}

fn unpad(pair: &Pair, shape: Shape) -> Vectors {
    pair.each_ref().map(|values| cells(values, shape))
}
