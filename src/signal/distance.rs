//! Distance to the nearest marked sample, by a two-pass chamfer.

use super::{Plane, flat_mut};
use ndarray::ArrayRef2;
use std::f32::consts::SQRT_2;

/// The length of the shortest path of straight and diagonal steps to a marked sample, which is at
/// most 8.3% above the Euclidean distance. It is infinite if nothing is marked.
pub fn distance_to(marked: &ArrayRef2<bool>) -> Plane {
    let mut distances = marked.mapv(|marked| if marked { 0.0 } else { f32::INFINITY });
    let (cols, values) = (marked.ncols(), flat_mut(&mut distances));
    for _ in 0..2 {
        let mut above = vec![f32::INFINITY; cols + 2];
        for row in values.chunks_exact_mut(cols) {
            let mut left = f32::INFINITY;
            let least = |a: f32, b: f32| if a < b { a } else { b };
            for (value, above) in row.iter_mut().zip(above.windows(3)) {
                let from_above = least(above[1] + 1.0, least(above[0], above[2]) + SQRT_2);
                left = least(least(*value, from_above), left + 1.0);
                *value = left;
            }
            above[1..=cols].copy_from_slice(row);
        }
        values.reverse();
    }
    distances
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stays_within_its_bound_of_the_euclidean_distance() {
        let marks = [(3_usize, 4_usize), (17, 25), (0, 29)];
        let marked = ndarray::Array2::from_shape_fn((20, 30), |at| marks.contains(&at));
        for ((y, x), &fast) in distance_to(&marked).indexed_iter() {
            let to = |(v, u): (usize, usize)| (y.abs_diff(v) as f32).hypot(x.abs_diff(u) as f32);
            let exact = marks.map(to).into_iter().fold(f32::MAX, f32::min);
            assert!(fast >= exact - 1e-4 && fast <= 1.083 * exact);
        }
    }
}
