//! How well a surface explains the measured warps.

use super::modes::Modes;
use super::projection::{Geometry, View};
use super::warps::{GAIN, PARTS, Warps};
use crate::signal::solvers::product::product;
use crate::signal::{flat, flat_mut};
use ndarray::{Array1, Array2, ArrayRef1, ArrayRef2, s};

// Set on our renderings, with photographs in view.

/// The errors are Student's, for their level is only roughly known: the degrees of freedom for the
/// warps on each axis, and for the mean foreshortening.
const WARP_DEGREES_OF_FREEDOM: f32 = 12.0;
const MEAN_DEGREES_OF_FREEDOM: f32 = 3.0;
/// The modes' errors are not quite independent, so the likelihood is this many times too sure.
const TEMPERATURE: f32 = 2.0;

/// The measurements, and the camera's view of the cells in which they were made.
pub struct Likelihood {
    pub view: View,
    pub modes: Modes,
    pub warps: Warps,
}

impl Likelihood {
    /// For each row of `surfaces`, what it leaves unexplained, in standard errors: each mode on
    /// each axis, and then the mean foreshortening.
    pub fn residuals(
        &self,
        surfaces: &ArrayRef2<f32>,
        focals: &[f32],
        geometry: Geometry,
    ) -> Array2<f32> {
        let (Warps { axes, values, errors, foreshortening, intrinsic_spread }, cells) =
            (&self.warps, self.modes.analysis.nrows());
        let mut local = Array2::zeros((focals.len() * PARTS, cells));
        let mut residuals = Array2::zeros((focals.len(), values.len() + 2));
        for (index, out) in flat_mut(&mut local).chunks_exact_mut(PARTS * cells).enumerate() {
            let predicted =
                self.view.warps(flat(&surfaces.row(index)), focals[index], geometry, out);
            let left = (foreshortening - predicted) / intrinsic_spread;
            (residuals[[index, values.len()]], residuals[[index, values.len() + 1]]) =
                (left.re, left.im);
        }
        let (predicted, modes) = (product(&local, &self.modes.analysis), values.ncols());
        for (index, mut row) in residuals.outer_iter_mut().enumerate() {
            for axis in 0..PARTS {
                let mut part = row.slice_mut(s![axis * modes..(axis + 1) * modes]);
                part.assign(&values.row(axis));
                for (k, amount) in axes.row(axis).iter().enumerate() {
                    part.scaled_add(-GAIN * amount, &predicted.row(index * PARTS + k));
                }
                part /= &errors.row(axis);
            }
        }
        residuals
    }

    /// Minus the log likelihood of one row of residuals, and the weight of each in a step of
    /// least squares.
    pub fn cost(&self, residuals: &ArrayRef1<f32>) -> (f32, Array1<f32>) {
        let (mut cost, mut weights) = (0.0, Vec::with_capacity(residuals.len()));
        for (group, values) in flat(residuals).chunks(self.warps.values.ncols()).enumerate() {
            let freedom =
                if group < PARTS { WARP_DEGREES_OF_FREEDOM } else { MEAN_DEGREES_OF_FREEDOM };
            let (squares, count) =
                (values.iter().map(|value| value * value).sum::<f32>(), values.len() as f32);
            cost += (count + freedom) / 2.0 * (squares / freedom).ln_1p();
            weights.extend(values.iter().map(|_| (count + freedom) / (freedom + squares)));
        }
        (cost / TEMPERATURE, Array1::from(weights) / TEMPERATURE)
    }

    /// The cost of a surface that faces the camera.
    pub fn level(&self) -> f32 {
        let level = Array2::zeros((1, 3 * self.modes.analysis.nrows()));
        self.cost(&self.residuals(&level, &[1.0], Geometry::Axial).row(0)).0
    }
}
