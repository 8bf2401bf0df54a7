//! Module IV's first filter (V4): Gaussian derivatives of module II's summed activity.

use super::field::Vectors;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::signal::{flat, flat_mut};

/// The radius, in cells, of a disc with the object's area. Module IV's fields grow with it, as
/// the paper asks.
pub fn radius(grid: &Grid) -> f32 {
    (grid.area / std::f32::consts::PI).sqrt().max(1.0)
}

/// A Gaussian average over the object. Its σ is in radii, but at least half a cell.
pub fn smoothed(plane: &Plane, grid: &Grid, sigma: f32) -> Plane {
    grid.smoother((sigma * radius(grid)).max(0.5))(plane)
}

/// How much `plane` rises in one radius. A cell of any orientation is a mix of these two.
pub fn gradient(plane: &Plane, grid: &Grid) -> Vectors {
    let ((rows, cols), values, radius) = (plane.dim(), flat(plane), radius(grid));
    let [mut right, mut down] = [(); 2].map(|()| Plane::zeros((rows, cols)));
    for (out, row) in flat_mut(&mut right).chunks_exact_mut(cols).zip(values.chunks_exact(cols)) {
        for (out, (before, after)) in out[1..].iter_mut().zip(row.iter().zip(&row[2..])) {
            *out = 0.5 * radius * (after - before);
        }
        out[0] = radius * (row[1] - row[0]);
        out[cols - 1] = radius * (row[cols - 1] - row[cols - 2]);
    }
    for (y, out) in flat_mut(&mut down).chunks_exact_mut(cols).enumerate() {
        let (above, below) = (y.saturating_sub(1), (y + 1).min(rows - 1));
        let pairs = values[above * cols..].iter().zip(&values[below * cols..]);
        let gain = radius / (below - above) as f32;
        out.iter_mut().zip(pairs).for_each(|(out, (above, below))| *out = gain * (below - above));
    }
    [right, down]
}

/// A pair of opposed cells, which saturate at −1 and 1.
#[inline(always)]
pub fn saturated(drive: f32) -> f32 {
    drive / (1.0 + drive * drive).sqrt()
}
