//! Interpolation by Lanczos's windowed sinc. Unlike linear interpolation, it does not blur a plane
//! by an amount that depends on the fraction of the position.

use crate::signal::lanes::weighted_sum;
use crate::signal::threads::parallel;
use crate::signal::{Plane, flat, mirror};
use std::array::from_fn;
use std::f32::consts::PI;
use std::sync::LazyLock;

/// Three lobes on each side, the usual choice.
const TAPS: usize = 6;
/// Positions are rounded to this many steps of a sample, which errs by under 0.004 of one.
const PHASES: usize = 128;

static WEIGHTS: LazyLock<[[f32; TAPS]; PHASES]> = LazyLock::new(|| {
    let sinc = |x: f32| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) };
    from_fn(|phase| {
        let weights: [f32; TAPS] = from_fn(|tap| {
            let x = tap as f32 - 2.0 - phase as f32 / PHASES as f32;
            sinc(x) * sinc(x / 3.0)
        });
        weights.map(|weight| weight / weights.iter().sum::<f32>())
    })
});

/// The first sample that a position draws on, and the weights from there.
#[inline(always)]
fn taps(at: f32) -> (isize, &'static [f32; TAPS]) {
    let steps = (at * PHASES as f32 + 0.5_f32.copysign(at)) as isize;
    (steps.div_euclid(PHASES as isize) - 2, &WEIGHTS[steps.rem_euclid(PHASES as isize) as usize])
}

/// The value of a row at a position in index coordinates. Beyond its ends the row is mirrored.
#[inline(always)]
pub fn along(row: &[f32], x: f32) -> f32 {
    let (first, weights) = taps(x);
    match row.get(first as usize..).and_then(<[f32]>::first_chunk::<TAPS>) {
        Some(&[a, b, c, d, e, f]) => {
            let [p, q, r, s, t, u] = *weights;
            (a * p + b * q) + (c * r + d * s) + (e * t + f * u)
        }
        None => beyond(row, first, weights),
    }
}

#[cold]
fn beyond(row: &[f32], first: isize, weights: &[f32; TAPS]) -> f32 {
    (first..).zip(weights).map(|(at, weight)| weight * row[mirror(at, row.len())]).sum()
}

/// [`along`] at every `1 / factor` of a sample, for each row.
pub fn widen(plane: &Plane, factor: usize) -> Plane {
    let (rows, cols) = plane.dim();
    parallel::rows((rows, factor * cols), &|y, out| {
        let row = &flat(plane)[y * cols..][..cols];
        let margin = |from: isize, len| (from..from + len).map(|at| row[mirror(at, cols)]);
        let padded: Vec<f32> =
            margin(-2, 2).chain(row.iter().copied()).chain(margin(cols as isize, 3)).collect();
        let mut values = vec![0.0; cols];
        for phase in 0..factor {
            let weights = &WEIGHTS[phase * PHASES / factor];
            weighted_sum(&mut values, &padded, &from_fn::<_, TAPS, _>(|tap| (tap, weights[tap])));
            out[phase..].iter_mut().step_by(factor).zip(&values).for_each(|(to, from)| *to = *from);
        }
    })
}

/// As [`along`], in a plane.
pub fn sample(plane: &Plane, y: f32, x: f32) -> f32 {
    let ((rows, cols), (first, weights)) = (plane.dim(), taps(y));
    let row = |at| &flat(plane)[mirror(at, rows) * cols..][..cols];
    (first..).zip(weights).map(|(at, weight)| weight * along(row(at), x)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wave_of_five_samples_keeps_its_height_between_them() {
        let wave = |y: f32, x: f32| (0.4 * PI * x + 0.3 * y).sin();
        let plane = Plane::from_shape_fn((12, 24), |(y, x)| wave(y as f32, x as f32));
        for step in 0..50 {
            let (y, x) = (4.0 + 0.05 * step as f32, 6.0 + 0.21 * step as f32);
            assert!((sample(&plane, y, x) - wave(y, x)).abs() < 0.025);
        }
        assert!((sample(&plane, 0.0, -1.0) - plane[[0, 0]]).abs() < 1e-6);
        for ((y, x), value) in widen(&plane, 4).indexed_iter() {
            assert!((value - sample(&plane, y as f32, x as f32 / 4.0)).abs() < 1e-5);
        }
    }
}
