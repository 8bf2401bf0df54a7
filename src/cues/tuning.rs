//! The tuning of the binocular units at one place, for display.

use super::fields::{Retinas, WAVELENGTHS, gabor};
use crate::signal::lanes::dot;
use crate::signal::{Plane, Shape};

/// The preferred orientation disparities run this far each way, in steps of two degrees.
const REACH_DEG: i32 = 60;
/// Units are pooled over this many cells on each side.
const POOL: usize = 2;

/// For each preferred orientation disparity in degrees, the normalised energy of the units around
/// `cell` whose left fields prefer vertical lines. `vergence` is each cell's shift.
pub fn curve([left, right, mask]: [&Plane; 3], vergence: &Plane, cell: Shape) -> Vec<(f32, f32)> {
    let retinas = Retinas::new(left, right, mask);
    let around = |at: usize, len: usize| at.saturating_sub(POOL)..(at + POOL + 1).min(len);
    let cells = around(cell.0, vergence.nrows())
        .flat_map(|row| around(cell.1, vergence.ncols()).map(move |col| (row, col)));
    let patches: Vec<_> =
        cells.map(|cell| retinas.patches(cell, vergence[cell], [0.0; 2])).collect();
    let fields = |deg: f32| WAVELENGTHS.map(|wavelength| gabor(wavelength, deg.to_radians(), 0.0));
    let upright = fields(0.0);
    let response = |deg: f32| {
        let (mut energy, mut contrast) = (0.0, 1e-3);
        for (first, second) in upright.as_flattened().iter().zip(fields(deg).as_flattened()) {
            for [left, right] in &patches {
                let (left, right) = (dot(first, left), dot(second, right));
                energy += (left + right).powi(2);
                contrast += left * left + right * right;
            }
        }
        (deg, energy / contrast)
    };
    (-REACH_DEG..=REACH_DEG).step_by(2).map(|deg| response(deg as f32)).collect()
}
