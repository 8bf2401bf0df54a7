//! Slant, tilt and anisotropy from the spread of module II's activity over orientation (Eq 4-7).

use super::field::{ORIENTATIONS, angle_deg};
use crate::Plane;
use crate::signal::lanes::{load_padded, store_clipped};
use crate::signal::{Stack, flat, parallel};
use ndarray::{Axis, Zip};
use wide::f32x4;

/// How each cell of a surface is turned from the viewer.
pub struct Attitude {
    pub slant_deg: Plane,
    /// A vector at twice the angle of the tilt axis, which can be interpolated where angles cannot.
    pub doubled_tilt: [Plane; 2],
}

/// The activity at each orientation, summed over frequency: the histograms of Fig 13.
pub fn histograms(grouped: &Stack) -> Stack {
    let mut sums = Stack::zeros((ORIENTATIONS, grouped.dim().1, grouped.dim().2));
    grouped.axis_chunks_iter(Axis(0), ORIENTATIONS).for_each(|band| sums += &band);
    sums
}

/// Eq 4-6. The resultant R points along the stripes, at right angles to the tilt. The paper says
/// only that |R| grows with slant; we give 90°·|R|.
pub fn attitude(histograms: &Stack) -> Attitude {
    let total = histograms.sum_axis(Axis(0)) + 1e-9;
    let component = |part: fn(f32) -> f32| {
        let mut sum = Plane::zeros(total.dim());
        for (channel, plane) in histograms.outer_iter().enumerate() {
            sum.scaled_add(-part(2.0 * angle_deg(channel).to_radians()), &plane);
        }
        sum / &total
    };
    let (cos, sin) = (component(f32::cos), component(f32::sin));
    let slant_deg =
        Zip::from(&cos).and(&sin).map_collect(|c, s| 90.0 * (c * c + s * s).sqrt().min(1.0));
    Attitude { slant_deg, doubled_tilt: [cos, sin] }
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
    let least = histograms.fold_axis(Axis(0), f32::MAX, |&a, &b| if b < a { b } else { a });
    let most = histograms.fold_axis(Axis(0), 0.0_f32, |&a, &b| if b > a { b } else { a });
    (&most - least) / (most + 1e-9)
}
