//! A population of disparity-energy units.
//!
//! A unit takes the difference of its two eyes' fields, squares it, and pools over a cell. It is
//! silent at its preferred disparity. Pooled over phase and orientation, the energies of Gabor
//! fields add up to that of one round band-pass field, so that is what is computed.

use super::grid::{CELL, Grid};
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::lanes::{load, store};
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Stack, flat};
use std::ops::Range;
use wide::f32x4;

// Our choices, checked on generated pairs. None is fitted to people.

/// The σ of a field's centre, of its surround, and of the pool that sets its gain, in pixels.
const CENTRE: f32 = 0.6;
const SURROUND: f32 = 2.5;
const GAIN_POOL: f32 = 3.0;
/// The response that is as likely to be noise as not: about one grey level of 255.
const FAINT: f32 = 0.003;

/// One eye's band-pass responses, divided by the contrast around them. Their power is near 1 on
/// any texture, and near 0 on a blank.
pub fn monocular(image: &Plane) -> Plane {
    let band = blur(image, CENTRE, Border::Mirror) - blur(image, SURROUND, Border::Mirror);
    let power = blur(&(&band * &band), GAIN_POOL, Border::Mirror);
    combine([&band, &power], |[band, power]| band / (power + FAINT * FAINT).sqrt())
}

/// The right eye's rows, laid out so that the inputs of neighbouring disparities are neighbours.
pub struct Shifts {
    /// Each row reversed, between zeros.
    rows: Plane,
    /// Where the first disparity's input to column 0 lies.
    origin: usize,
}

impl Shifts {
    /// `disparities` are a multiple of 16 in number.
    pub fn new(right: &Plane, disparities: &Range<isize>) -> Self {
        let (rows, cols) = right.dim();
        let rows = parallel::rows((rows, cols + disparities.len()), &|y, row| {
            let source = &flat(right)[y * cols..][..cols];
            for (at, value) in (0..).zip(row) {
                let x = cols as isize - 1 - at - disparities.start;
                *value = source.get(x as usize).copied().unwrap_or(0.0);
            }
        });
        Self { rows, origin: cols - 1 }
    }

    /// Each unit's energy: about 0 for a match and 1 for none. `pool` has the row and column of
    /// each of the right eye's inputs at zero disparity, the left eye's response, and a weight.
    pub fn energies(&self, pool: &[(usize, usize, f32, f32)], out: &mut [f32]) {
        let (stride, rows) = (self.rows.ncols(), flat(&self.rows));
        let scale = 0.5 / pool.iter().map(|input| input.3).sum::<f32>();
        for (first, out) in (0..).step_by(16).zip(out.chunks_exact_mut(16)) {
            let mut sums = [f32x4::ZERO; 4];
            for &(y, x, left, weight) in pool {
                let right = &rows[y * stride + self.origin - x + first..][..16];
                for (k, sum) in sums.iter_mut().enumerate() {
                    let difference = load(right, 4 * k) - left;
                    *sum += difference * difference * weight;
                }
            }
            (0..4).for_each(|k| store(out, 4 * k, sums[k] * scale));
        }
    }
}

/// The energies `[row, column, disparity]` of the cells on objects, from monocular responses.
pub fn population(left: &Plane, right: &Plane, grid: &Grid, disparities: &Range<isize>) -> Stack {
    let (shifts, count) = (Shifts::new(right, disparities), disparities.len());
    let pixels = |cell: usize, len: usize| CELL * cell..(CELL * cell + CELL).min(len);
    parallel::planes(grid.shape().0, (grid.shape().1, count), &|row, energies| {
        let mut pool = Vec::new();
        for (col, out) in energies.chunks_exact_mut(count).enumerate() {
            if grid.cover[[row, col]] > 0.0 {
                pool.clear();
                for y in pixels(row, left.nrows()) {
                    let input = |x| (y, x, left[[y, x]], grid.mask[[y, x]]);
                    pool.extend(pixels(col, left.ncols()).map(input));
                }
                shifts.energies(&pool, out);
            }
        }
    })
}
