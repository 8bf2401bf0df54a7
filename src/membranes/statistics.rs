//! What the complex cells hand to the membranes (Lee 1995, Eq 4-5 and Fig 4).

use super::wavelets::{ORIENTATIONS, SCALES, Wavelet};
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Stack, flat, flat_mut};
use ndarray::Axis;

/// The width of the Gaussian window of Eq 4, in σ of its wavelet. Our choice.
const WINDOW: f32 = 1.5;
/// η of Eq 5, as a share of the mean total response. Our choice.
const ETA: f32 = 0.01;
/// Less power than this in all channels together is rounding, not texture.
pub const FAINTEST_POWER: f32 = 1e-7;
/// The cell power that a step from black to white gives in the wavelets aligned with it.
const STEP_POWER: f32 = 0.024;

/// The texton statistics g: windowed (Eq 4), then normalised across channels (Eq 5).
pub fn texton_statistics(power: &Stack) -> Stack {
    let windowed = parallel::map(power.dim().0, &|channel| {
        let sigma_cells = WINDOW * Wavelet::of_channel(channel, 1).sigma_px();
        blur(&power.index_axis(Axis(0), channel), sigma_cells, Border::Mirror)
    });
    let mut total = vec![0.0; windowed[0].len()];
    for plane in &windowed {
        total.iter_mut().zip(flat(plane)).for_each(|(total, value)| *total += value);
    }
    let eta = ETA * total.iter().sum::<f32>() / total.len() as f32 + FAINTEST_POWER;
    let mut g = Stack::zeros(power.dim());
    for (g, plane) in flat_mut(&mut g).chunks_exact_mut(total.len()).zip(&windowed) {
        for ((g, value), total) in g.iter_mut().zip(flat(plane)).zip(&total) {
            *g = value / (total + eta);
        }
    }
    g
}

/// The squared height of the luminance edge in each cell: the boundary system's direct input in
/// Fig 4. The paper gives no formula. An edge drives all scales of one orientation, which few
/// textures do, so we take their geometric mean at the best orientation.
pub fn luminance_edges(power: &Stack) -> Plane {
    let mut best = Plane::zeros((power.dim().1, power.dim().2));
    let cells = best.len();
    for orientation in 0..ORIENTATIONS {
        for (at, best) in flat_mut(&mut best).iter_mut().enumerate() {
            let power = |scale| flat(power)[(scale * ORIENTATIONS + orientation) * cells + at];
            *best = best.max((0..SCALES).map(power).product());
        }
    }
    best.mapv_into(|product| product.cbrt() / STEP_POWER)
}
