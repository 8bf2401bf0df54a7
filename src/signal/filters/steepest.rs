//! At each pixel, the steepest of many smooth planes that are known only once a cell.
//!
//! The samples are read as the coefficients of cubic B-splines. A plane is differentiated at a
//! pixel only if it is the steepest at one of the four samples around that pixel.

use super::decimate::CELL;
use crate::signal::lanes::load;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, flat_mut, mirror};
use bytemuck::cast;
use ndarray::Array2;
use std::array::from_fn;
use wide::f32x4;

/// The variance, in px², of the smoothing that the splines add.
pub const VARIANCE: f32 = (CELL * CELL) as f32 / 3.0;

/// The steepest plane at one pixel.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Slope {
    /// Its rise for each pixel down.
    pub dy: f32,
    /// Its rise for each pixel to the right.
    pub dx: f32,
    /// Its index. Of equals, the first.
    pub plane: u32,
}

/// The slopes at the pixels of `shape`, which the planes' cells must cover. The planes are
/// mirrored beyond their frames, and have at least four columns.
pub fn steepest(planes: &[Plane], shape: Shape) -> Array2<Slope> {
    let winners = winners(planes);
    let (rows, cols) = winners.dim();
    let spline = Spline::new();
    let mut out = Array2::default(shape);
    // A square between four samples starts half a cell into a cell.
    let (first, rest) = flat_mut(&mut out).split_at_mut(CELL / 2 * shape.1);
    let bands: Vec<&mut [Slope]> =
        [first].into_iter().chain(rest.chunks_mut(CELL * shape.1)).collect();
    let around = |square: usize, len| from_fn(|k| mirror((square + k) as isize - 2, len));
    let columns: Vec<[usize; 4]> = (0..=cols).map(|square| around(square, cols)).collect();
    parallel::each(
        bands.into_iter().enumerate(),
        || (),
        |(), (band, pixels)| {
            let ys: [usize; 4] = around(band, rows);
            for (square, xs) in columns.iter().enumerate() {
                let mut corners =
                    [(1, 1), (1, 2), (2, 1), (2, 2)].map(|(v, u)| winners[[ys[v], xs[u]]]);
                corners.sort_unstable();
                let best = spline.steepest(&corners, |plane| {
                    let values = flat(&planes[plane as usize]);
                    ys.map(|y| xs.map(|x| values[y * cols + x]))
                });
                let skipped = |index| if index == 0 { CELL / 2 } else { 0 };
                for (row, best) in pixels.chunks_exact_mut(shape.1).zip(&best[skipped(band)..]) {
                    let start = (CELL * square).saturating_sub(CELL / 2).min(shape.1);
                    row[start..]
                        .iter_mut()
                        .zip(&best[skipped(square)..])
                        .for_each(|(to, &from)| *to = from);
                }
            }
        },
    );
    out
}

/// The steepest plane at each sample, by central differences.
fn winners(planes: &[Plane]) -> Array2<u32> {
    let (rows, cols) = planes[0].dim();
    let planes: Vec<&[f32]> = planes.iter().map(|plane| flat(plane)).collect();
    let mut out = Array2::zeros((rows, cols));
    parallel::chunks(flat_mut(&mut out), cols, &|y, winners| {
        // For each four columns: the greatest squared slope so far, and the bits of its index.
        let mut best = vec![[f32x4::ZERO; 2]; cols.div_ceil(4)];
        let last = cols - 4;
        for (index, values) in (0_u32..).zip(&planes) {
            let row = |y: usize| &values[y.min(rows - 1) * cols..][..cols];
            let (above, own, below) = (row(y.saturating_sub(1)), row(y), row(y + 1));
            for (four, [best, winner]) in best.iter_mut().enumerate() {
                let x = last.min(4 * four);
                let [a, b, c, d] = load(own, x).to_array();
                let before = if x > 0 { load(own, x - 1) } else { [a, a, b, c].into() };
                let after = if x < last { load(own, x + 1) } else { [b, c, d, d].into() };
                let (dy, dx) = (load(below, x) - load(above, x), after - before);
                let squared = dy * dy + dx * dx;
                *winner = squared.simd_gt(*best).select(cast([index; 4]), *winner);
                *best = best.fast_max(squared);
            }
        }
        for (four, [_, winner]) in best.into_iter().enumerate() {
            winners[last.min(4 * four)..][..4].copy_from_slice(&cast::<_, [u32; 4]>(winner));
        }
    });
    out
}

/// The weights of four samples at the pixels between the middle two: `[sample][pixel]`.
struct Spline {
    value: [[f32; CELL]; 4],
    slope: [[f32; CELL]; 4],
}

impl Spline {
    fn new() -> Self {
        let offset =
            |sample: usize, pixel: usize| (pixel as f32 + 0.5) / CELL as f32 + 1.0 - sample as f32;
        let parts = |t: f32| (2.0 - t.abs(), (1.0 - t.abs()).max(0.0));
        let value = |t| (parts(t).0.powi(3) - 4.0 * parts(t).1.powi(3)) / 6.0;
        let slope = |t: f32| t.signum() * (2.0 * parts(t).1.powi(2) - parts(t).0.powi(2) / 2.0);
        Self {
            value: from_fn(|sample| from_fn(|pixel| value(offset(sample, pixel)))),
            slope: from_fn(|sample| from_fn(|pixel| slope(offset(sample, pixel)) / CELL as f32)),
        }
    }

    /// The steepest of the sorted `candidates` on one square, given the samples around it.
    fn steepest(
        &self,
        candidates: &[u32],
        samples: impl Fn(u32) -> [[f32; 4]; 4],
    ) -> [[Slope; CELL]; CELL] {
        let sum = |terms: [f32x4; 4]| (terms[0] + terms[3]) + (terms[1] + terms[2]);
        let mut best = [[f32x4::splat(-1.0); 4]; CELL];
        for same in candidates.chunk_by(|a, b| a == b) {
            let samples = samples(same[0]);
            let along = |weights: &[[f32; CELL]; 4]| {
                samples.map(|row| sum(from_fn(|k| f32x4::from_array(weights[k]) * row[k])))
            };
            let (values, slopes) = (along(&self.value), along(&self.slope));
            for (y, best) in best.iter_mut().enumerate() {
                let dy = sum(from_fn(|k| values[k] * self.slope[k][y]));
                let dx = sum(from_fn(|k| slopes[k] * self.value[k][y]));
                let found = [dy * dy + dx * dx, dy, dx, f32x4::splat(same[0] as f32)];
                let better = found[0].simd_gt(best[0]);
                *best = from_fn(|k| better.select(found[k], best[k]));
            }
        }
        best.map(|row| {
            let [_, dy, dx, plane]: [[f32; CELL]; 4] = cast(row);
            from_fn(|x| Slope { dy: dy[x], dx: dx[x], plane: plane[x] as u32 })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn each_samples_winner_is_the_first_of_the_steepest_up_to_the_frame() {
        for (rows, cols) in [(1, 4), (3, 7), (5, 13)] {
            let planes =
                [0, 1, 2].map(|stream| white_noise((rows, cols), &mut seeded(3, stream)).round());
            for ((y, x), &fast) in winners(&planes).indexed_iter() {
                let squared = planes.each_ref().map(|plane| {
                    let dy = plane[[(y + 1).min(rows - 1), x]] - plane[[y.saturating_sub(1), x]];
                    let dx = plane[[y, (x + 1).min(cols - 1)]] - plane[[y, x.saturating_sub(1)]];
                    dy * dy + dx * dx
                });
                let most = squared.into_iter().fold(0.0, f32::max);
                assert_eq!(squared.iter().position(|&one| one == most), Some(fast as usize));
            }
        }
    }

    #[test]
    fn finds_the_steeper_of_two_parabolas_and_its_exact_slope() {
        let centre = |cell: usize| (CELL * cell) as f32 + 1.5;
        let planes = [
            Plane::from_shape_fn((9, 11), |(y, _)| centre(y).powi(2)),
            Plane::from_shape_fn((9, 11), |(_, x)| -(centre(x) + 0.5).powi(2)),
        ];
        let found = steepest(&planes, (35, 41));
        for (y, x) in (6..30).flat_map(|y| (6..38).map(move |x| (y, x))) {
            let Slope { dy, dx, plane } = found[[y, x]];
            let plain = if y > x { (2 * y, 0, 0) } else { (0, 2 * x + 1, 1) };
            assert!(
                (dy - plain.0 as f32).abs() + (dx + plain.1 as f32).abs() < 1e-2,
                "at {y}, {x}"
            );
            assert_eq!(plane, plain.2);
        }
    }
}
