//! How large the elements of a texture are (ours: the paper sets its filters by hand).

use crate::Plane;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::to_cells;
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;

// Our choices, checked on our own scenes.

/// The size of element, in pixels, whose contrast peaks in the finest octave.
const FINEST_ELEMENT_PX: f32 = 4.8;
/// Octaves that fit fewer times than this across the object hold its shading, not its texture.
const LEAST_ACROSS: f32 = 14.0;

/// The size at which the object has most contrast, from an octave pyramid. `grey` is 0 where
/// `inside` is.
pub fn element_size_px(grey: &Plane, inside: &Plane) -> f32 {
    let (contrast, mut level) = octave(grey, inside);
    let mut contrasts = vec![contrast];
    while level.1.sum().sqrt() >= LEAST_ACROSS {
        let (contrast, next) = octave(&level.0, &level.1);
        contrasts.push(contrast);
        level = next;
    }
    // A high power makes the centroid follow the peak, without jumping from octave to octave.
    let peak = contrasts.iter().fold(1e-9, |peak, contrast| contrast.max(peak));
    let weights = contrasts.iter().map(|contrast| (contrast / peak).powi(6));
    let moment: f32 = weights.clone().enumerate().map(|(octave, w)| octave as f32 * w).sum();
    FINEST_ELEMENT_PX * (moment / weights.sum::<f32>().max(1e-9)).exp2()
}

/// The mean contrast of the finest octave, and both planes at half their size.
fn octave(sum: &Plane, inside: &Plane) -> (f32, (Plane, Plane)) {
    let smooth_and_halve = |plane: &Plane| {
        let smooth = blur(plane, 1.0, Border::Zero);
        (to_cells(&smooth, 2), smooth)
    };
    let ((next_sum, smooth), (next_inside, coverage)) =
        parallel::join(|| smooth_and_halve(sum), || smooth_and_halve(inside));
    let detail = combine([sum, inside, &smooth, &coverage], |[sum, inside, smooth, coverage]| {
        (sum - inside * smooth / (coverage + 1e-9)).abs()
    });
    let (detail, area) = parallel::join(|| detail.sum(), || inside.sum());
    (detail / (area + 1e-9), (next_sum, next_inside))
}
