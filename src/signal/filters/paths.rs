//! Sums over everything that lies behind each sample, along a heading.

use crate::signal::lanes::weighted_sum;
use crate::signal::{Plane, flat, flat_mut};

/// A path through a plane: straight, and slowly widening and fading.
#[derive(Debug, Clone, Copy)]
pub struct Ray {
    /// A unit vector, `(right, down)`.
    pub heading: (f32, f32),
    /// The distance, in samples, over which a value fades to 1/e.
    pub reach: f32,
    /// The variance that the path's width gains with each row or column, at most 0.75. A path
    /// that runs between samples may gain up to 0.25 whatever this is.
    pub spread: f32,
}

impl Ray {
    /// The integral of `plane` along the path that ends at each sample. A path starts from the
    /// value of `start` at the plane's edge, and afresh wherever `inside` is 0.
    pub fn integrate(&self, plane: &Plane, start: &Plane, inside: &Plane) -> Plane {
        let (right, down) = self.heading;
        if right.abs() > down.abs() + 0.1 {
            let steep = Self { heading: (down, right), ..*self };
            let [plane, start, inside] = [plane, start, inside].map(transposed);
            return transposed(&steep.integrate(&plane, &start, &inside));
        }
        // Each row takes over the sums of the row before, shifted along the heading.
        let ((rows, cols), step, shift) = (plane.dim(), 1.0 / down.abs(), right / down.abs());
        let (rest, fade) = (shift - shift.round(), (-step / self.reach).exp());
        let side = (self.spread + rest * rest).max(rest.abs());
        let first = (1.0 - shift.round()) as usize;
        let weights = [(side + rest) / 2.0, 1.0 - side, (side - rest) / 2.0];
        let taps: [_; 3] = std::array::from_fn(|tap| (first + tap, fade * weights[tap]));
        let (mut sums, mut carried) = (Plane::zeros((rows, cols)), vec![0.0; cols + 4]);
        for count in 0..rows {
            let at = cols * if down > 0.0 { count } else { rows - 1 - count };
            let (edge, row) = (&flat(start)[at..][..cols], &mut flat_mut(&mut sums)[at..][..cols]);
            if count == 0 {
                carried[2..cols + 2].copy_from_slice(edge);
            }
            carried[..2].fill(edge[0]);
            carried[cols + 2..].fill(edge[cols - 1]);
            weighted_sum(row, &carried, &taps);
            let given = flat(plane)[at..].iter().zip(edge).zip(&flat(inside)[at..]);
            let sums = row.iter_mut().zip(&mut carried[2..]);
            for ((sum, next), ((value, &start), &inside)) in sums.zip(given) {
                let before = if inside > 0.0 { *sum } else { start };
                (*sum, *next) = (before + 0.5 * step * value, before + step * value);
            }
        }
        sums
    }
}

/// The sum of `plane` over the half-plane behind each sample, faded as by [`Ray::reach`].
pub fn half_plane(plane: &Plane, (right, down): (f32, f32), reach: f32) -> Plane {
    let (rows, cols) = plane.dim();
    let place = |y: usize, x: usize| {
        let along = (rows + cols) as f32 + right * x as f32 + down * y as f32;
        (along as usize, along - (along as usize) as f32)
    };
    let mut profile = vec![0.0; 2 * (rows + cols) + 2];
    for (y, row) in flat(plane).chunks_exact(cols).enumerate() {
        for (x, value) in row.iter().enumerate() {
            let (bin, past) = place(y, x);
            profile[bin] += (1.0 - past) * value;
            profile[bin + 1] += past * value;
        }
    }
    let (fade, mut sum) = ((-1.0 / reach).exp(), 0.0);
    for bin in &mut profile {
        (*bin, sum) = (sum + 0.5 * *bin, fade * (sum + *bin));
    }
    Plane::from_shape_fn((rows, cols), |(y, x)| {
        let (bin, past) = place(y, x);
        profile[bin] + past * (profile[bin + 1] - profile[bin])
    })
}

fn transposed(plane: &Plane) -> Plane {
    let ((rows, cols), values) = (plane.dim(), flat(plane));
    Plane::from_shape_fn((cols, rows), |(x, y)| values[y * cols + x])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn headings() -> impl Iterator<Item = (f32, f32)> {
        (0..16).map(|turn| (turn as f32 * 22.5).to_radians().sin_cos())
    }

    #[test]
    fn a_ray_integrates_a_slope_back_into_its_surface() {
        let surface = |(y, x): (usize, usize)| 0.3 * x as f32 - 0.2 * y as f32;
        let (start, ones) = (Plane::from_shape_fn((21, 34), surface), Plane::ones((21, 34)));
        for heading in headings() {
            let slope = Plane::from_elem(start.dim(), 0.3 * heading.0 - 0.2 * heading.1);
            let found = Ray { heading, reach: 1e9, spread: 0.3 }.integrate(&slope, &start, &ones);
            // A path starts up to a sample outside the plane, from the value at its edge.
            assert!((found - &start).iter().all(|error| error.abs() < 0.5), "{heading:?}");
        }
    }

    #[test]
    fn an_impulse_is_carried_along_the_heading_and_fades() {
        let (mut impulse, zeros) = (Plane::zeros((61, 61)), Plane::zeros((61, 61)));
        impulse[[30, 30]] = 1.0;
        for (right, down) in headings() {
            let ray = Ray { heading: (right, down), reach: 4.0, spread: 0.3 };
            let found = ray.integrate(&impulse, &zeros, &Plane::ones((61, 61)));
            let moment = |weight: &dyn Fn(f32, f32) -> f32| -> f32 {
                let terms = found.indexed_iter();
                terms.map(|((y, x), v)| v * weight(x as f32 - 30.0, y as f32 - 30.0)).sum()
            };
            assert!((moment(&|_, _| 1.0) - 4.0).abs() < 0.1);
            assert!((moment(&|x, y| right * x + down * y) - 16.0).abs() < 0.5);
            assert!(moment(&|x, y| down * x - right * y).abs() < 0.05);
        }
    }

    #[test]
    fn a_path_starts_afresh_after_a_gap() {
        let inside = Plane::from_shape_fn((9, 6), |(_, x)| f32::from(x != 2));
        let ray = Ray { heading: (1.0, 0.0), reach: 1e9, spread: 0.0 };
        let found = ray.integrate(&inside, &Plane::from_elem((9, 6), 10.0), &inside);
        assert_eq!(found.row(4).to_vec(), [10.5, 11.5, 10.0, 10.5, 11.5, 12.5]);
    }

    #[test]
    fn a_half_plane_matches_the_double_sum() {
        let plane = Plane::from_shape_fn((12, 17), |(y, x)| 1.0 + 0.1 * (x + 2 * y) as f32);
        for (right, down) in headings() {
            for ((y, x), found) in half_plane(&plane, (right, down), 30.0).indexed_iter() {
                let terms = plane.indexed_iter().map(|((v, u), value)| {
                    let behind = right * (x as f32 - u as f32) + down * (y as f32 - v as f32);
                    value * (0.5 + behind / 1.5).clamp(0.0, 1.0) * (-behind / 30.0).exp()
                });
                assert!((found - terms.sum::<f32>()).abs() < 0.01 * plane.sum());
            }
        }
    }
}
