//! Minimising a smooth function of many variables by preconditioned L-BFGS.

use crate::signal::lanes::{add_multiple, dot};

/// How many past steps shape the next one. Chosen from the usual range of 3 to 20.
const MEMORY: usize = 4;

/// Moves `x` downhill for at most `steps` steps. `energy(x, gradient)` gives the value and
/// writes the gradient; `precondition` applies a rough inverse of the Hessian in place.
pub fn minimise(
    x: &mut Vec<f32>,
    steps: usize,
    energy: &mut dyn FnMut(&[f32], &mut [f32]) -> f32,
    precondition: &dyn Fn(&mut [f32]),
) {
    let (mut gradient, mut next) = (vec![0.0; x.len()], vec![0.0; x.len()]);
    let mut value = energy(x, &mut gradient);
    // Each past step, the change that it made to the gradient, and their product.
    let mut past: Vec<(Vec<f32>, Vec<f32>, f32)> = Vec::new();
    for _ in 0..steps {
        let (mut way, mut shares) = (gradient.clone(), Vec::new());
        for (step, change, product) in past.iter().rev() {
            let share = dot(step, &way) / product;
            add_multiple(&mut way, -share, change);
            shares.push(share);
        }
        precondition(&mut way);
        for ((step, change, product), share) in past.iter().zip(shares.iter().rev()) {
            let correction = share - dot(change, &way) / product;
            add_multiple(&mut way, correction, step);
        }
        let tried = [1.0, 0.4, 0.1, 0.02].into_iter().find_map(|length| {
            let mut moved = x.clone();
            add_multiple(&mut moved, -length, &way);
            let lower = energy(&moved, &mut next);
            (lower < value).then_some((moved, lower, length))
        });
        let Some((moved, lower, length)) = tried else { return };
        (*x, value) = (moved, lower);
        way.iter_mut().for_each(|way| *way *= -length);
        let change: Vec<f32> = next.iter().zip(&gradient).map(|(new, old)| new - old).collect();
        std::mem::swap(&mut gradient, &mut next);
        let product = dot(&way, &change);
        if product > 1e-12 {
            past.drain(..(past.len() + 1).saturating_sub(MEMORY));
            past.push((way, change, product));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_floor_of_a_narrow_curved_valley() {
        let mut x = vec![-0.5, 0.5];
        let mut valley = |x: &[f32], gradient: &mut [f32]| {
            let off = x[1] - x[0] * x[0];
            gradient.copy_from_slice(&[2.0 * (x[0] - 1.0) - 40.0 * off * x[0], 20.0 * off]);
            (x[0] - 1.0).powi(2) + 10.0 * off * off
        };
        minimise(&mut x, 60, &mut valley, &|way| way.iter_mut().for_each(|way| *way *= 0.05));
        assert!((x[0] - 1.0).abs() < 1e-2 && (x[1] - 1.0).abs() < 1e-2, "{x:?}");
    }
}
