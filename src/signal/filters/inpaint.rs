//! Continuing a plane smoothly beyond where it is known, by a pull-push pyramid.

use super::gaussian::{Border, blur};
use super::resample::{to_cells, to_pixels};
use crate::signal::Plane;
use crate::signal::pointwise::combine;

/// The σ of the local mean, in samples of the coarsest level. Chosen, not derived.
const MEAN_SIGMA: f32 = 1.5;

/// The plane less its local mean, which is taken `levels` octaves down. Where the plane is unknown,
/// this runs on without a step and fades to 0.
///
/// `known` runs from 0 to 1, and `values` have been multiplied by it.
pub fn detail(values: &Plane, known: &Plane, levels: usize) -> Plane {
    mean_and_detail(values, known, levels).1
}

fn mean_and_detail(values: &Plane, known: &Plane, levels: usize) -> (Plane, Plane) {
    if levels == 0 {
        let [sum, count] = [values, known].map(|plane| blur(plane, MEAN_SIGMA, Border::Zero));
        return (sum / (count + 1e-12), Plane::zeros(values.dim()));
    }
    let (mean, around) = mean_and_detail(&to_cells(values, 2), &to_cells(known, 2), levels - 1);
    let [mean, around] = [mean, around].map(|plane| to_pixels(&plane, 2, values.dim()));
    let detail = combine([values, known, &mean, &around], |[value, known, mean, around]| {
        let share = if known < 0.25 { 4.0 * known } else { 1.0 };
        share * (value / (known + 1e-12) - mean) + (1.0 - share) * around
    });
    (mean, detail)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stripe_fades_out_past_the_edge_and_the_mean_leaves_no_step() {
        let known = Plane::from_shape_fn((64, 96), |(_, x)| f32::from(x < 48));
        let stripes =
            Plane::from_shape_fn((64, 96), |(y, _)| if y / 4 % 2 == 0 { 6.0 } else { 4.0 });
        let found = detail(&(stripes * &known), &known, 3);
        assert!((found[[33, 20]] - 1.0).abs() < 0.05 && (found[[37, 47]] + 1.0).abs() < 0.05);
        // Filling with the mean would give 0 here.
        assert!(found[[33, 48]] > 0.25 && found[[37, 48]] < -0.25);
        assert!(found[[33, 70]].abs() < 0.05);
    }
}
