//! What the complex cells hand to the membranes (Lee 1995, Eq 4-5 and Fig 4).

use super::wavelets::{ORIENTATIONS, SCALES, Wavelet};
use crate::signal::gaussian::{Border, blur};
use crate::signal::{Plane, Stack, flat_mut};
use ndarray::{Axis, Zip};
use rayon::prelude::*;

/// The width of the Gaussian window of Eq 4, in σ of its wavelet.
const WINDOW: f32 = 1.5;
/// η of Eq 5, as a share of the mean total response.
const ETA: f32 = 0.01;
/// Less power than this in all channels together is rounding, not texture.
pub const FAINTEST_POWER: f32 = 1e-7;
/// The cell power that a step from black to white gives in the wavelets aligned with it.
const STEP_POWER: f32 = 0.024;

/// The texton statistics g: windowed (Eq 4), then normalised across channels (Eq 5).
pub fn texton_statistics(power: &Stack) -> Stack {
    let (mut g, cells) = (power.clone(), power.dim().1 * power.dim().2);
    flat_mut(&mut g).par_chunks_exact_mut(cells).enumerate().for_each(|(channel, out)| {
        let sigma_cells = WINDOW * Wavelet::of_channel(channel, 1).sigma_px();
        let windowed = blur(&power.index_axis(Axis(0), channel), sigma_cells, Border::Mirror);
        out.copy_from_slice(crate::signal::flat(&windowed));
    });
    let total = g.sum_axis(Axis(0));
    let eta = ETA * total.mean().unwrap_or(0.0) + FAINTEST_POWER;
    g /= &(total + eta);
    g
}

/// The squared height of the luminance edge in each cell: the boundary system's direct input in
/// Fig 4. The paper gives no formula. An edge drives all scales of one orientation, which few
/// textures do, so we take their geometric mean at the best orientation.
pub fn luminance_edges(power: &Stack) -> Plane {
    let mut best = Plane::zeros((power.dim().1, power.dim().2));
    for orientation in 0..ORIENTATIONS {
        let [fine, middle, coarse]: [_; SCALES] =
            std::array::from_fn(|s| power.index_axis(Axis(0), s * ORIENTATIONS + orientation));
        Zip::from(&mut best).and(fine).and(middle).and(coarse).for_each(|best, a, b, c| {
            *best = best.max(a * b * c);
        });
    }
    best.mapv_into(|product| product.cbrt() / STEP_POWER)
}
