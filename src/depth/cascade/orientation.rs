//! Slant, tilt and anisotropy from the spread of module II's activity over orientation (Eq 4-7).

use super::field::{ORIENTATIONS, Vectors, angle_deg, channels, pooled};
use crate::Plane;
use crate::depth::grid::Grid;
use crate::depth::surface::Attitude;
use crate::signal::lanes::{load_padded, store_clipped};
use crate::signal::pointwise::combine;
use crate::signal::threads::parallel;
use crate::signal::{Stack, flat};
use ndarray::Axis;
use wide::f32x4;

/// The σ, in cells, of the patch of surface that a histogram describes: about one element.
const PATCH: f32 = 1.2;
/// tan²(slant / 2) over |R| / γ. Fitted to planes of known slant.
const FORESHORTENING_GAIN: f32 = 3.4;
/// The tan²(slant / 2) that a patch which faces the viewer shows by chance. Fitted likewise.
const CHANCE: f32 = 0.03;

/// The activity at each orientation in a patch around each cell, summed over frequency: the
/// histograms of Fig 13.
pub fn histograms(grouped: &Stack, grid: &Grid) -> Stack {
    let patch = grid.smoother(PATCH);
    channels(ORIENTATIONS, grid.shape(), &|orientation| patch(&over_bands(grouped, orientation)))
}

/// Module II's activity at one orientation, summed over frequency.
pub fn over_bands(grouped: &Stack, orientation: usize) -> Plane {
    pooled(grouped, &|channel| f32::from(channel % ORIENTATIONS == orientation))
}

/// Eq 4, of module II's channels or of their histograms. The paper's R points along the stripes;
/// this is its opposite, which lies at twice the angle of the tilt, anticlockwise.
pub fn resultant(activity: &Stack) -> Vectors {
    let total = pooled(activity, &|_| 1.0) + 1e-20;
    [f32::cos, f32::sin].map(|part| {
        pooled(activity, &|channel| -part(2.0 * angle_deg(channel).to_radians())) / &total
    })
}

/// Eq 6.
pub fn magnitude([cos, sin]: &Vectors) -> Plane {
    combine([cos, sin], |[cos, sin]| (cos * cos + sin * sin).sqrt())
}

/// Eq 5, as a unit vector along the tilt. Which of its two ends recedes is not known.
pub fn axis(resultant: &Vectors) -> Vectors {
    let parts = [&resultant[0], &resultant[1], &magnitude(resultant)];
    let half = |cos: f32, length: f32| (0.5 + 0.5 * cos / (length + 1e-12)).abs().sqrt();
    [
        combine(parts, |[cos, _, length]| half(cos, length)),
        combine(parts, |[cos, sin, length]| half(-cos, length).copysign(-sin)),
    ]
}

/// Turns |R| into tan²(slant / 2), for a texture whose spectrum has this slope γ. The paper
/// says only that |R| grows with slant.
pub fn foreshortening_gain(spectral_slope: f32) -> f32 {
    FORESHORTENING_GAIN / spectral_slope
}

/// Eq 4-6.
pub fn attitude(histograms: &Stack, spectral_slope: f32) -> Attitude {
    let doubled_tilt = resultant(histograms);
    let slant_deg = magnitude(&doubled_tilt).mapv_into(|length| {
        let foreshortening = (length * foreshortening_gain(spectral_slope)).min(1.0);
        let half_tangent = foreshortening.sqrt() * foreshortening.powi(2)
            / (foreshortening.powi(2) + CHANCE.powi(2));
        2.0 * half_tangent.atan().to_degrees()
    });
    Attitude { slant_deg, doubled_tilt }
}

/// Eq 5: half the angle of each vector, from 0 to 180.
pub fn tilt_deg([cos, sin]: &[Plane; 2]) -> Plane {
    parallel::bands(cos.dim(), &|first, band| {
        let [cos, sin] = [cos, sin].map(|part| &flat(part)[first * part.ncols()..]);
        for at in (0..band.len()).step_by(4) {
            // Turning the vector half round moves the cut in the angle to the horizontal.
            let turned = (-load_padded(sin, at)).atan2(-load_padded(cos, at) - 1e-30);
            let angles = 90.0 + turned.to_degrees() * 0.5;
            store_clipped(band, at, angles.fast_max(f32x4::ZERO).fast_min(f32x4::splat(180.0)));
        }
    })
}

/// Eq 7, and 0 where nothing responds.
pub fn anisotropy(histograms: &Stack) -> Plane {
    let most = histograms.fold_axis(Axis(0), 0.0_f32, |&a, &b| if b > a { b } else { a });
    (&most - weakest(histograms)) / (most + 1e-9)
}

/// The least activity at any orientation.
pub fn weakest(histograms: &Stack) -> Plane {
    histograms.fold_axis(Axis(0), f32::MAX, |&a, &b| if b < a { b } else { a })
}
