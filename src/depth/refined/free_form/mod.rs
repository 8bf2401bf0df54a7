//! Free forms: surfaces with a height for every cell of the model's grid.
//!
//! They have too many unknowns to be fitted to the warps. They are fitted to the foreshortening of
//! module I's amplitudes, or to contour lines, and then weighed against the warps like any other
//! surface.

mod energy;
mod fit;
mod foreshortening;
mod initialisation;
mod lines;
mod outline;

pub use foreshortening::Foreshortening;

use super::basis::Basis;
use super::cells::{Cells, Raster};
use super::form::Form;
use super::projection::Geometry;
use crate::depth::grid::Grid;
use crate::depth::patch::Patch;
use crate::signal::filters::resample::resize;
use crate::signal::flat;
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use fit::{Fitted, MARGIN, Problem, Relief};
use initialisation::Initialiser;
use ndarray::{Array1, Axis, concatenate};
use outline::{Edge, Outline, ROUNDINGS};

// Set on our renderings, with photographs in view.

/// The rim, as a share of the greatest distance from the outline.
const RIM: f32 = 0.2;
/// A cut edge shows up to this much rounding by chance, where a ball has 1. Twice it is clear.
const ROUND: f32 = 0.3;
/// The misfit, per cell across the surface, of an even texture. An uneven one is smoothed more,
/// in proportion, by up to this factor.
const EVEN_MISFIT: f32 = 0.25;
const MOST_SMOOTHING: f32 = 3.0;

/// A free form at half the grid's resolution.
pub struct Proposal {
    /// Whether it turns out of sight at the outline.
    pub body: bool,
    /// The share of the foreshortening's variance that it leaves.
    pub unexplained: f32,
    /// From 0 to 1: how clearly the texture is foreshortened all along the outline.
    pub roundness: f32,
    fitted: Fitted,
}

/// The free forms of one object.
pub struct FreeForms<'a> {
    patch: &'a Patch,
    foreshortening: &'a Foreshortening,
    smoothing: f32,
    direction_deg: Option<f32>,
    outline: Option<Outline>,
    /// The grid, the measurements and the outline at half the resolution.
    grid: Grid,
    coarse: Foreshortening,
    edge: Option<Edge>,
}

impl<'a> FreeForms<'a> {
    pub fn new(
        patch: &'a Patch,
        foreshortening: &'a Foreshortening,
        smoothing: f32,
        direction_deg: Option<f32>,
    ) -> Self {
        let half = |cells: usize| cells.div_ceil(2).max(2);
        let shape = (half(patch.grid.shape().0), half(patch.grid.shape().1));
        let outline = if direction_deg.is_none() { Outline::of(patch) } else { None };
        let edge = outline.as_ref().map(|outline| outline.edge(shape));
        let (grid, coarse) = (patch.grid.resized(shape), foreshortening.shrunk(shape));
        Self { patch, foreshortening, smoothing, direction_deg, outline, grid, coarse, edge }
    }

    /// The foreshortening gives each slope only up to its sign, and a fit keeps most of the signs
    /// that it starts with. So several starting surfaces are fitted, and the best is proposed.
    pub fn propose(&self) -> Proposal {
        let problem =
            Problem { grid: &self.grid, evidence: &self.coarse, coarseness: 2.0, ..self.problem() };
        let initial = Initialiser::new(&self.grid, &self.coarse);
        let open = || {
            let solve = problem.solver();
            let fit = |height| solve(&Relief { height, roundings: [0.0; ROUNDINGS] });
            if let Some(direction_deg) = self.direction_deg {
                return fit(initial.receding(direction_deg));
            }
            let tops = [Some(initial.crest()), initial.summit()];
            let fits = parallel::map(2 + tops.iter().flatten().count(), &|index| {
                fit(match index {
                    0 => initial.receding(initial.uphill_deg()),
                    1 => initial.rising_from_border(),
                    _ => initial.falling_from(tops[index - 2].unwrap_or_default()),
                })
            });
            // A ramp and a bulge often fit alike, and bulges are commoner.
            let cost = |(index, fitted): &(usize, Fitted)| {
                fitted.misfit / if *index == 0 { MARGIN } else { 1.0 }
            };
            fits.into_iter()
                .enumerate()
                .min_by(|a, b| cost(a).total_cmp(&cost(b)))
                .expect("there are at least two starts")
                .1
        };
        let body = |edge: &Edge| {
            let height = initial.rising_from_outline(edge);
            // It starts with the rounding that matches it near the outline.
            let rim =
                Grid::new(edge.inwardness.mapv(|far| f32::from(far < RIM)) * &self.grid.cover);
            let amount = rim.mean(&height) / (rim.mean(&edge.heights[0]) + 1e-6);
            let start =
                Relief { height: height - &edge.heights[0] * amount, roundings: [amount, 0.0] };
            problem.with_edge(Some(edge)).solver()(&start)
        };
        let (open, body) = parallel::join(open, || self.edge.as_ref().map(body));
        let (body, fitted) = match body {
            Some(body) if open.misfit > MARGIN * body.misfit => (true, body),
            _ => (false, open),
        };
        let roundness = (fitted.relief.roundings.iter().sum::<f32>() / ROUND - 1.0).clamp(0.0, 1.0);
        Proposal {
            body,
            roundness,
            unexplained: self.coarse.unexplained(&self.coarse.mu, &fitted.residual),
            fitted,
        }
    }

    /// A proposal as a term of a family: its depth and slopes in the cells.
    pub fn in_cells(&self, Proposal { fitted, .. }: &Proposal, cells: &Cells) -> Array1<f32> {
        let raster = Raster::over(self.patch, self.grid.shape());
        let (pool, mut height) =
            (cells.pool(raster, &self.grid.cover), fitted.relief.height.clone());
        for (rounding, amount) in
            self.edge.iter().flat_map(|edge| &edge.heights).zip(fitted.relief.roundings)
        {
            height.scaled_add(amount, rounding);
        }
        let mut height =
            pool(flat(&height)) * (raster.step.re * raster.step.im).sqrt() / cells.size_px;
        height -= cells.mean(&height);
        -concatenate![Axis(0), height, pool(flat(&fitted.slope[0])), pool(flat(&fitted.slope[1]))]
    }

    /// Fits a proposal again at the full resolution, and sees it with this sign through this lens.
    pub fn refine(&self, proposal: &Proposal, sign: f32, focal: f32, basis: &Basis) -> Form {
        let Proposal { body, fitted, .. } = proposal;
        let shape = self.patch.grid.shape();
        let edge = self.outline.as_ref().filter(|_| *body).map(|outline| outline.edge(shape));
        let unevenness = fitted.misfit / self.coarse.reliability.area.sqrt() / EVEN_MISFIT;
        let smoothing = self.smoothing * unevenness.clamp(1.0, MOST_SMOOTHING);
        let height = resize(&self.grid.smoother(0.4)(&fitted.relief.height), shape) * 2.0;
        let solve = Problem { edge: edge.as_ref(), smoothing, ..self.problem() }.solver();
        let mut form = self.form(solve(&Relief { height, ..fitted.relief }));
        if !body {
            let (middle, size_px) = (self.patch.grid.mean(&form.depth), basis.size_px);
            for (depth, place) in
                form.depth.iter_mut().zip(Raster::over(self.patch, shape).places())
            {
                let h = sign * (*depth - middle) / size_px;
                *depth = Geometry::Radial.depth(h, basis.normalised(place), focal) * size_px;
            }
        }
        form
    }

    /// The surface, if the texture is contour lines, with the share of them that it leaves
    /// unexplained. Such lines are cut through a body, not laid on it, so they are no warp of one
    /// spectrum.
    pub fn contours(&self) -> Option<(Form, f32)> {
        if !lines::present(self.foreshortening, self.direction_deg) {
            return None;
        }
        let edge = self.outline.as_ref().map(|outline| outline.edge(self.patch.grid.shape()));
        let problem = self.problem().with_edge(edge.as_ref());
        let (fitted, unexplained) = lines::fit(self.patch, problem, self.direction_deg)?;
        Some((self.form(fitted), unexplained))
    }

    fn problem(&self) -> Problem<'_> {
        let (grid, evidence) = (&self.patch.grid, self.foreshortening);
        Problem {
            grid,
            evidence,
            slopes: None,
            edge: None,
            coarseness: 1.0,
            smoothing: self.smoothing,
        }
    }

    fn form(&self, Fitted { relief, slope, .. }: Fitted) -> Form {
        let patch = self.patch;
        let mut depth = patch.grid.smoother(0.3)(&relief.height) * -patch.cell_px();
        if let Some(outline) =
            self.outline.as_ref().filter(|_| relief.roundings != [0.0; ROUNDINGS])
        {
            // The rounding is added pixel by pixel, for it is steepest within the outermost cells.
            let amounts = relief.roundings.map(|amount| amount * patch.reduction);
            let parts = [&patch.enlarge(&depth), &patch.enlarge(&outline.distance)];
            depth = combine(parts, |[depth, distance]| depth - outline.height(amounts, distance));
        }
        Form { depth, incline: slope.map(|part| -part) }
    }
}
