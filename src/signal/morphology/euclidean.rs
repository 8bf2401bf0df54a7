//! The exact Euclidean distance transform, by lower envelopes of parabolas.

use crate::signal::threads::parallel;
use crate::signal::{Plane, flat_mut};
use ndarray::ArrayRef2;

/// How far each sample is from the nearest that is not above ½. With none, farther than the
/// plane is wide and high together.
pub fn distance_inside(mask: &ArrayRef2<f32>) -> Plane {
    let (rows, cols) = mask.dim();
    let mut out = mask.mapv(|inside| if inside > 0.5 { (rows + cols) as f32 } else { 0.0 });
    let values = flat_mut(&mut out);
    let follow = |row: &mut [f32], last: &[f32]| {
        for (value, last) in row.iter_mut().zip(last) {
            *value = if last + 1.0 < *value { last + 1.0 } else { *value };
        }
    };
    for y in 1..rows {
        let (above, row) = values[(y - 1) * cols..(y + 1) * cols].split_at_mut(cols);
        follow(row, above);
    }
    for y in (1..rows).rev() {
        let (row, below) = values[(y - 1) * cols..(y + 1) * cols].split_at_mut(cols);
        follow(row, below);
    }
    // Each parabola as its apex's column and height, and the column from which it is lowest.
    let space = Vec::<(f32, f32, f32)>::new;
    parallel::each(values.chunks_exact_mut(cols), space, |envelope, row| {
        // No sample is nearer than the zero at each end of the row's object.
        let Some(first) = row.iter().position(|&down| down > 0.0) else { return };
        let last = row.iter().rposition(|&down| down > 0.0).unwrap_or(first);
        let start = first.saturating_sub(1);
        let row = &mut row[start..cols.min(last + 2)];
        envelope.clear();
        for (x, height) in (start as i32..).zip(&*row).map(|(x, down)| (x as f32, down * down)) {
            let mut from = f32::MIN;
            while let Some(&(apex, low, since)) = envelope.last() {
                from = 0.5 * ((height - low) / (x - apex) + x + apex);
                if from > since {
                    break;
                }
                envelope.pop();
            }
            envelope.push((x, height, if envelope.is_empty() { f32::MIN } else { from }));
        }
        let mut at = 0;
        for (x, value) in (start as i32..).zip(row) {
            while envelope.get(at + 1).is_some_and(|next| next.2 <= x as f32) {
                at += 1;
            }
            *value = ((x as f32 - envelope[at].0).powi(2) + envelope[at].1).sqrt();
        }
    });
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn matches_a_search_of_every_sample() {
        let mask = white_noise((17, 23), &mut seeded(4, 0)) + 2.4;
        for ((y, x), fast) in distance_inside(&mask).indexed_iter() {
            let outside = mask.indexed_iter().filter(|(_, inside)| **inside <= 0.5);
            let away = |(v, u): (usize, usize)| (v.abs_diff(y) as f32).hypot(u.abs_diff(x) as f32);
            let plain = outside.map(|(at, _)| away(at)).fold(f32::MAX, f32::min);
            assert!((fast - plain).abs() < 1e-4);
        }
        assert!(distance_inside(&Plane::ones((3, 4))).iter().all(|&far| far >= 7.0));
    }
}
