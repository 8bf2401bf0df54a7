//! Thinning a field to its ridges, by non-maximum suppression.

use crate::signal::filters::resample::sample_four;
use crate::signal::lanes::{load_padded, store_clipped};
use crate::signal::threads::parallel;
use crate::signal::{Plane, flat};
use ndarray::ArrayRef2;
use wide::f32x4;

/// Keeps `field` where it is above `floor` and peaks along `across(row, column)`, and is 0
/// elsewhere. The direction is `(dy, dx)`, of any length and either sign; a zero one gives no ridge.
pub fn ridges(
    field: &ArrayRef2<f32>,
    floor: f32,
    across: impl Fn(usize, usize) -> (f32, f32) + Sync,
) -> Plane {
    parallel::rows(field.dim(), &|y, row| {
        let values = &flat(field)[y * row.len()..][..row.len()];
        for x in (0..row.len()).step_by(4) {
            let (mut dy, mut dx) = ([0.0; 4], [0.0; 4]);
            for (lane, _) in (0..4).zip(&values[x..]).filter(|(_, value)| **value > floor) {
                (dy[lane], dx[lane]) = across(y, x + lane);
            }
            let value = load_padded(values, x);
            store_clipped(row, x, value & peaks(field, (y, x), value, (dy.into(), dx.into())));
        }
    })
}

/// Which of the four pixels from `x` are peaks. The neighbours are taken on the square ring around
/// each, which keeps diagonal ridges one pixel thick. Of two equal pixels on a crest, the one further
/// down or right is kept.
fn peaks(
    field: &ArrayRef2<f32>,
    (y, x): (usize, usize),
    value: f32x4,
    (dy, dx): (f32x4, f32x4),
) -> f32x4 {
    let major = dy.abs().simd_gt(dx.abs()).select(dy, dx);
    let directed = major.simd_ne(0.0);
    if directed.none() {
        return directed;
    }
    let (y, x) = (y as f32, x as f32 + f32x4::from([0.0, 1.0, 2.0, 3.0]));
    let (values, shape, step) = (flat(field), field.dim(), directed & (1.0 / major));
    let at = |steps: f32x4| sample_four(values, shape, y + steps * dy, x + steps * dx);
    let behind = at(-step);
    let crest = directed & value.simd_gt(at(step)) & value.simd_ge(behind);
    let level = crest & value.simd_eq(behind);
    if level.any() { crest & (!level | value.simd_gt(at(-2.0 * step))) } else { crest }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ndarray::array;

    #[test]
    fn a_crest_is_one_pixel_wide_whichever_way_the_direction_points() {
        let field = array![[3.0, 1.0, 2.0, 2.0, 1.0, 0.2, 0.4, 0.1]];
        for dx in [1.0, -7.0] {
            let thin = ridges(&field, 0.5, |_, _| (0.0, dx));
            assert_eq!(thin, array![[0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0]]);
        }
        assert_eq!(ridges(&field, 0.0, |_, _| (0.0, 0.0)).sum(), 0.0);
    }

    #[test]
    fn a_ring_thins_to_a_closed_curve_at_its_radius() {
        let offset = |y: usize, x: usize| (y as f32 - 20.3, x as f32 - 19.6);
        let off_ring = |y, x| offset(y, x).0.hypot(offset(y, x).1) - 12.0;
        let field = Plane::from_shape_fn((40, 40), |(y, x)| (-off_ring(y, x).powi(2) / 18.0).exp());
        let thin = ridges(&field, 0.1, offset);
        let kept: Vec<_> = thin.indexed_iter().filter(|(_, v)| **v > 0.0).map(|p| p.0).collect();
        assert!(kept.len() > 60);
        for &(y, x) in &kept {
            let touching = kept.iter().filter(|p| p.0.abs_diff(y).max(p.1.abs_diff(x)) == 1);
            assert!(off_ring(y, x).abs() < 0.75 && touching.count() >= 2, "at {y}, {x}");
        }
    }
}
