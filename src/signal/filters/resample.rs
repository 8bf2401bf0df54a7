//! Changing a plane's resolution. Sample `i` covers `i..i + 1`, so its centre is at `i + ½`.

use crate::signal::lanes::weighted_sum;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat};
use ndarray::ArrayRef2;
use wide::{f32x4, i32x4};

/// Resizes to `shape`: by area along an axis that shrinks, linearly along one that grows.
pub fn resize(plane: &ArrayRef2<f32>, shape: Shape) -> Plane {
    let step = |from: usize, to: usize| from as f64 / to as f64;
    resample(plane, shape, (step(plane.nrows(), shape.0), step(plane.ncols(), shape.1)))
}

/// The number of cells of side `cell` that cover a plane; the last ones may overhang it.
pub fn cells_covering((rows, cols): Shape, cell: usize) -> Shape {
    (rows.div_ceil(cell), cols.div_ceil(cell))
}

/// The mean of each cell, over the part of it that is on the plane.
pub fn to_cells(plane: &ArrayRef2<f32>, cell: usize) -> Plane {
    resample(plane, cells_covering(plane.dim(), cell), (cell as f64, cell as f64))
}

/// Interpolates cells of side `cell` linearly to a plane of `shape`.
pub fn to_pixels(cells: &ArrayRef2<f32>, cell: usize, shape: Shape) -> Plane {
    resample(cells, shape, (1.0 / cell as f64, 1.0 / cell as f64))
}

/// The value at a position in index coordinates, interpolated linearly and clamped to the frame.
pub fn sample(plane: &ArrayRef2<f32>, y: f32, x: f32) -> f32 {
    let between = |at: f32, len: usize| {
        let at = at.clamp(0.0, (len - 1) as f32);
        (at as usize, (at as usize + 1).min(len - 1), at.fract())
    };
    let ((y0, y1, down), (x0, x1, right)) = (between(y, plane.nrows()), between(x, plane.ncols()));
    let row = |y| plane[[y, x0]] + right * (plane[[y, x1]] - plane[[y, x0]]);
    row(y0) + down * (row(y1) - row(y0))
}

/// As [`sample`], at four positions.
#[inline(always)]
pub(crate) fn sample_four(values: &[f32], (rows, cols): Shape, y: f32x4, x: f32x4) -> f32x4 {
    let between = |at: f32x4, len: usize| {
        let last = f32x4::splat((len - 1) as f32);
        let at = at.fast_max(f32x4::ZERO).fast_min(last);
        let before = at.floor();
        (before, (before + 1.0).fast_min(last), at - before)
    };
    let ((y0, y1, down), (x0, x1, right)) = (between(y, rows), between(x, cols));
    let [top, bottom] = [y0.trunc_int() * cols as i32, y1.trunc_int() * cols as i32];
    let (x0, x1) = (x0.trunc_int(), x1.trunc_int());
    let (a, b) = (gather(values, top + x0), gather(values, top + x1));
    let (c, d) = (gather(values, bottom + x0), gather(values, bottom + x1));
    let (upper, lower) = (a + right * (b - a), c + right * (d - c));
    upper + down * (lower - upper)
}

#[inline(always)]
fn gather(values: &[f32], at: i32x4) -> f32x4 {
    let [a, b, c, d] = at.to_array();
    f32x4::from([values[a as usize], values[b as usize], values[c as usize], values[d as usize]])
}

/// The steps of a sample in which [`sample_line`] takes its positions.
pub const SUBSTEPS: i32 = 1024;

/// Interpolates `row` linearly at `first`, `first + step` and so on, in [`SUBSTEPS`]. Where a
/// position has no sample on each side, it leaves `out` as it is and writes 0 to `seen`.
pub fn sample_line<const N: usize>(
    row: &[f32],
    (first, step): (i32, i32),
    out: &mut [f32; N],
    seen: &mut [f32; N],
) {
    let position = |k: usize| first.wrapping_add(step.wrapping_mul(k as i32));
    let index = |x: i32| (x >> SUBSTEPS.ilog2()) as usize;
    let pair = |x: i32| row.get(index(x)..).and_then(<[f32]>::first_chunk::<2>);
    let mut done = 0;
    let mut xs = i32x4::from([position(0), position(1), position(2), position(3)]);
    for out in out.as_chunks_mut::<4>().0 {
        let [p, q, r, s] = xs.to_array();
        let (Some(p), Some(q), Some(r), Some(s)) = (pair(p), pair(q), pair(r), pair(s)) else {
            break;
        };
        let (a, b) = (f32x4::from([p[0], q[0], r[0], s[0]]), f32x4::from([p[1], q[1], r[1], s[1]]));
        let share = (xs & i32x4::splat(SUBSTEPS - 1)).round_float() * (1.0 / SUBSTEPS as f32);
        *out = (a + share * (b - a)).to_array();
        (xs, done) = (xs + i32x4::splat(step.wrapping_mul(4)), done + 4);
    }
    for k in done..N {
        let share = (position(k) & (SUBSTEPS - 1)) as f32 / SUBSTEPS as f32;
        match pair(position(k)) {
            Some([a, b]) => out[k] = a + share * (b - a),
            None => seen[k] = 0.0,
        }
    }
}

/// The pass along x is scalar, so it runs on whichever of the two planes has fewer rows.
fn resample(plane: &ArrayRef2<f32>, shape: Shape, step: (f64, f64)) -> Plane {
    if shape.0 < plane.nrows() {
        along_x(&along_y(plane, shape.0, step.0), shape.1, step.1)
    } else {
        along_y(&along_x(plane, shape.1, step.1), shape.0, step.0)
    }
}

fn along_y(plane: &ArrayRef2<f32>, rows: usize, step: f64) -> Plane {
    let cols = plane.ncols();
    parallel::bands((rows, cols), &|first, band| {
        let mut scaled = Vec::new();
        for (y, row) in (first..).zip(band.chunks_exact_mut(cols)) {
            scaled.clear();
            scaled.extend(taps(y, step, plane.nrows()).map(|(at, weight)| (at * cols, weight)));
            weighted_sum(row, flat(plane), &scaled);
        }
    })
}

fn along_x(plane: &ArrayRef2<f32>, cols: usize, step: f64) -> Plane {
    // Each column gets as many taps as the most that any has, so that the loop is regular.
    let each = |x| taps(x, step, plane.ncols());
    let width = (0..cols).map(|x| each(x).len()).max().unwrap_or(1);
    let mut all = vec![(0, 0.0); cols * width];
    for (x, slots) in all.chunks_exact_mut(width).enumerate() {
        slots.iter_mut().zip(each(x)).for_each(|(slot, tap)| *slot = tap);
    }
    parallel::rows((plane.nrows(), cols), &|y, row| {
        let source = &flat(plane)[y * plane.ncols()..];
        let term = |&(at, weight): &(usize, f32)| weight * source[at];
        if width == 2 {
            row.iter_mut().zip(all.as_chunks().0).for_each(|(to, [a, b])| *to = term(a) + term(b));
        } else {
            let taps = all.chunks_exact(width);
            row.iter_mut().zip(taps).for_each(|(to, taps)| *to = taps.iter().map(term).sum());
        }
    })
}

/// A box one source sample wide interpolates linearly; a wider one averages by area.
fn taps(index: usize, step: f64, len: usize) -> impl ExactSizeIterator<Item = (usize, f32)> {
    let (centre, half) = ((index as f64 + 0.5) * step, step.max(1.0) / 2.0);
    let (low, high) = ((centre - half).max(0.0), (centre + half).min(len as f64));
    (low as usize..high.ceil() as usize).map(move |at| {
        (at, ((high.min(at as f64 + 1.0) - low.max(at as f64)) / (high - low)) as f32)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_of_samples_is_linear_within_the_row_and_unseen_beyond_it() {
        let ramp: Vec<f32> = (0..12).map(|x| 2.0 * x as f32).collect();
        for (first, step) in [(256, 512), (-1500, 1000), (3000, 1100), (9000, -1024)] {
            let (mut out, mut seen) = ([-1.0; 10], [1.0; 10]);
            sample_line(&ramp, (first, step), &mut out, &mut seen);
            for (k, found) in (0..).zip(out.into_iter().zip(seen)) {
                let x = (first + k * step) as f32 / SUBSTEPS as f32;
                assert_eq!(
                    found,
                    if (0.0..11.0).contains(&x) { (2.0 * x, 1.0) } else { (-1.0, 0.0) }
                );
            }
        }
    }
    use ndarray::array;

    #[test]
    fn shrinking_averages_and_growing_interpolates() {
        assert_eq!(resize(&array![[0.0, 2.0, 4.0, 8.0]], (1, 2)), array![[1.0, 6.0]]);
        assert_eq!(resize(&array![[0.0], [4.0]], (4, 1)), array![[0.0], [1.0], [3.0], [4.0]]);
    }

    #[test]
    fn an_overhanging_cell_averages_what_it_covers() {
        let cells = to_cells(&array![[0.0, 2.0, 5.0]], 2);
        assert_eq!(cells, array![[1.0, 5.0]]);
        assert_eq!(to_pixels(&cells, 2, (1, 3)), array![[1.0, 2.0, 4.0]]);
    }

    #[test]
    fn sampling_interpolates_and_clamps() {
        let plane = array![[0.0, 1.0], [2.0, 3.0]];
        assert_eq!((sample(&plane, 0.5, 0.25), sample(&plane, 9.0, -9.0)), (1.25, 2.0));
        let (ys, xs) = ([0.5, 9.0, -0.1, 1.0], [0.25, -9.0, 0.7, 1.0]);
        let four = sample_four(flat(&plane), plane.dim(), ys.into(), xs.into());
        assert_eq!(four.to_array(), [0, 1, 2, 3].map(|k| sample(&plane, ys[k], xs[k])));
    }
}
