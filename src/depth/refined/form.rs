//! A chosen surface, drawn on the model's grid.

use super::basis::Basis;
use super::cells::Raster;
use super::projection::{self, Geometry};
use crate::Plane;
use crate::depth::FitSummary;
use crate::depth::cascade::field::Vectors;
use crate::depth::cascade::orientation::magnitude;
use crate::depth::patch::Patch;
use crate::depth::surface::{Attitude, Surface};
use crate::signal::fourier::fft::Complex;
use ndarray::Array1;

pub struct Form {
    /// In pixels, larger being farther. On the grid, or already enlarged to the image's pixels.
    pub depth: Plane,
    /// On the grid: the tangent of the slant, as a vector that points away, with y down.
    pub incline: Vectors,
}

impl Form {
    /// A sum of the basis's first terms.
    pub fn smooth(amounts: &Array1<f32>, focal: f32, basis: &Basis, patch: &Patch) -> Self {
        let shape = patch.grid.shape();
        let places: Vec<_> = Raster::over(patch, shape).places().collect();
        let (surface, count) = (amounts.dot(&basis.at(&places, amounts.len())), places.len());
        let map = |value: &dyn Fn(f32, Complex, Complex) -> f32| {
            Plane::from_shape_fn(shape, |(y, x)| {
                let at = y * shape.1 + x;
                let slope = Complex::new(surface[count + at], surface[2 * count + at]);
                value(surface[at], slope, basis.normalised(places[at]))
            })
        };
        let incline = |h, slope, place| projection::incline(h, slope, place, focal);
        Self {
            depth: map(&|h, _, place| Geometry::Axial.depth(h, place, focal) * basis.size_px),
            incline: [
                map(&|h, slope, place| incline(h, slope, place).re),
                map(&|h, slope, place| incline(h, slope, place).im),
            ],
        }
    }

    /// `support` shares the confidence out among the cells.
    pub fn surface(self, support: &Plane, summary: FitSummary) -> Surface {
        let [x, y] = &self.incline;
        Surface {
            depth: self.depth,
            attitude: Attitude {
                doubled_tilt: [x * x - y * y, x * y * -2.0],
                slant_deg: magnitude(&self.incline).mapv_into(|slope| slope.atan().to_degrees()),
            },
            confidence: support.mapv(|support| (support * summary.confidence).min(1.0)),
            notes: summary.notes(),
            summary: Some(summary),
        }
    }
}
