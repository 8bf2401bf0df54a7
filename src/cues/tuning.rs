//! The tuning of the binocular units at one place, for display.

use super::fields::{Retinas, WAVELENGTHS, gabor};
use crate::signal::lanes::dot;
use crate::signal::{Plane, Shape};

/// The preferred orientation disparities run this far each way.
const REACH_DEG: i32 = 44;
/// Units are pooled over this many cells on each side.
const POOL: usize = 2;

/// For each preferred orientation disparity in degrees, the normalised energy of the units around
/// `cell` whose left fields prefer vertical lines. `vergence` is each cell's shift.
pub fn curve([left, right, mask]: [&Plane; 3], vergence: &Plane, cell: Shape) -> Vec<(f32, f32)> {
    let retinas = Retinas::new(left, right, mask);
    let around = |at: usize, len: usize| at.saturating_sub(POOL)..(at + POOL + 1).min(len);
    let cells = around(cell.0, vergence.nrows())
        .flat_map(|row| around(cell.1, vergence.ncols()).map(move |col| (row, col)));
    let upright = WAVELENGTHS.map(|wavelength| gabor(wavelength, 0.0, 0.0));
    let response = |deg: f32| {
        let (mut energy, mut contrast) = (0.0, 1e-3);
        for cell in cells.clone() {
            // As in the read-out, a right field is turned by sliding its rows.
            let patches = retinas.patches(cell, vergence[cell], [0.0, deg.to_radians().tan()]);
            for field in upright.as_flattened() {
                let [left, right] = patches.each_ref().map(|patch| dot(field, patch));
                energy += (left + right).powi(2);
                contrast += left * left + right * right;
            }
        }
        (deg, energy / contrast)
    };
    (-REACH_DEG..=REACH_DEG).map(|deg| response(deg as f32)).collect()
}
