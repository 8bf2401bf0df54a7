//! How large the elements of a texture are (ours: the paper sets its filters by hand).

use crate::Plane;
use crate::signal::flat;
use crate::signal::gaussian::{Border, blur};
use crate::signal::parallel;
use crate::signal::resample::to_cells;

/// The size of element, in pixels, whose contrast peaks in the finest octave.
const FINEST_ELEMENT_PX: f32 = 4.8;
/// Octaves that fit fewer times than this across the object hold its shading, not its texture.
const LEAST_ACROSS: f32 = 14.0;

/// The size at which the object has most contrast, from an octave pyramid.
pub fn element_size_px(grey: &Plane, inside: &Plane) -> f32 {
    let (mut sum, mut inside) = (grey * inside, inside.clone());
    let mut contrasts = Vec::new();
    while contrasts.is_empty() || inside.sum().sqrt() >= LEAST_ACROSS {
        let (smooth, seen) =
            parallel::join(|| blur(&sum, 1.0, Border::Zero), || blur(&inside, 1.0, Border::Zero));
        let (mut detail, mut area) = (0.0, 1e-9);
        for (((sum, inside), smooth), seen) in
            flat(&sum).iter().zip(flat(&inside)).zip(flat(&smooth)).zip(flat(&seen))
        {
            detail += f64::from((sum - inside * smooth / (seen + 1e-9)).abs());
            area += f64::from(*inside);
        }
        contrasts.push((detail / area) as f32);
        (sum, inside) = (to_cells(&smooth, 2), to_cells(&seen, 2));
    }
    // A high power makes the centroid follow the peak, without jumping from octave to octave.
    let peak = contrasts.iter().fold(1e-9, |peak, contrast| contrast.max(peak));
    let weights = contrasts.iter().map(|contrast| (contrast / peak).powi(6));
    let moment: f32 = weights.clone().enumerate().map(|(octave, w)| octave as f32 * w).sum();
    FINEST_ELEMENT_PX * (moment / weights.sum::<f32>().max(1e-9)).exp2()
}
