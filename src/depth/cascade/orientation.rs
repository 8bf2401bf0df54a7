//! Slant, tilt and anisotropy from the spread of module II's activity over orientation (Eq 4-7).

use super::field::{ORIENTATIONS, angle_deg};
use crate::Plane;
use crate::signal::{Stack, flat, flat_mut};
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
    let slant_deg = Zip::from(&cos).and(&sin).map_collect(|c, s| 90.0 * c.hypot(*s).min(1.0));
    Attitude { slant_deg, doubled_tilt: [cos, sin] }
}

/// Eq 5: half the angle of each vector, from 0 to 180.
pub fn tilt_deg([mut cos, sin]: [Plane; 2]) -> Plane {
    let four = |values: &[f32]| {
        f32x4::from_array(std::array::from_fn(|k| values[k.min(values.len() - 1)]))
    };
    for (cos, sin) in flat_mut(&mut cos).chunks_mut(4).zip(flat(&sin).chunks(4)) {
        // Turning the vector half round moves the cut in the angle to the horizontal.
        let angles = 90.0 + (-four(sin)).atan2(-four(cos) - 1e-30).to_degrees() * 0.5;
        cos.iter_mut().zip(angles.to_array()).for_each(|(to, angle)| *to = angle.clamp(0.0, 180.0));
    }
    cos
}

/// Eq 7, and 0 where nothing responds.
pub fn anisotropy(histograms: &Stack) -> Plane {
    let least = histograms.fold_axis(Axis(0), f32::MAX, |least, value| value.min(*least));
    let most = histograms.fold_axis(Axis(0), 0.0_f32, |most, value| value.max(*most));
    (&most - least) / (most + 1e-9)
}
