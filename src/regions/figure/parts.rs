//! Which of an image's regions are ground, and which are parts of objects.

use super::borders::Borders;
use crate::regions::reduced::{Reduced, WAVELENGTH_PX};
use crate::regions::{self, Labels};
use crate::signal::filters::resample::to_pixels;
use crate::signal::flat;
use crate::signal::morphology::components::components;
use ndarray::Array2;

// Our choices, checked on our own scenes.

/// A place is quiet if it has less than this share of the power of the most textured places.
const QUIET_POWER: f32 = 0.02;
/// A region is plain ground if this share of it is open. The filters' reach makes its margin busy.
const PLAIN_AREA: f32 = 0.3;
/// A textured region is a backdrop if this share of its outline is frame.
const FRAMED: f32 = 0.2;

/// The regions of a reduced image, each with its role.
pub struct Parts {
    pub labels: Labels,
    /// For each region, whether it is ground.
    pub ground: Vec<bool>,
    /// For each region, whether it is ground with next to no texture.
    pub plain: Vec<bool>,
    /// The quiet pixels that are joined to the frame by others. Beside its own outline a faint
    /// texture is quiet too, but the outline shuts it in.
    pub open: Array2<bool>,
}

impl Parts {
    pub fn new(reduced: &Reduced, labels: Labels) -> Self {
        let faint = QUIET_POWER * super::quantile(flat(&reduced.coarse_power).to_vec(), 0.97);
        let power = to_pixels(&reduced.coarse_power, WAVELENGTH_PX, labels.dim());
        let open = reaching_the_frame(&power.mapv(|power| power <= faint));
        let mut areas = vec![[0.0; 2]; regions::count(&labels)];
        for (&label, &open) in flat(&labels).iter().zip(flat(&open)) {
            areas[label as usize][usize::from(open)] += 1.0;
        }
        let plain: Vec<bool> =
            areas.iter().map(|[busy, open]| open / (busy + open) > PLAIN_AREA).collect();
        Self { ground: choose_ground(&labels, &plain, &areas), plain, open, labels }
    }
}

fn reaching_the_frame(marked: &Array2<bool>) -> Array2<bool> {
    let ((pieces, areas), (rows, cols)) = (components(marked), marked.dim());
    let mut reaches = vec![false; areas.len()];
    let sides = (0..rows).flat_map(|y| [[y, 0], [y, cols - 1]]);
    for at in sides.chain((0..cols).flat_map(|x| [[0, x], [rows - 1, x]])) {
        reaches[pieces[at] as usize] = marked[at];
    }
    pieces.mapv(|piece| reaches[piece as usize])
}

fn choose_ground(labels: &Labels, plain: &[bool], areas: &[[f32; 2]]) -> Vec<bool> {
    let (bottom, right, borders) = (labels.nrows() - 1, labels.ncols() - 1, Borders::new(labels));
    let at_corners =
        [[0, 0], [0, right], [bottom, 0], [bottom, right]].map(|at| labels[at] as usize);
    let corners = |region: usize| at_corners.iter().filter(|&&at| at == region).count();
    // A pillar or a trunk runs out of the frame at both ends, and is still no backdrop.
    let upright = |region: usize| {
        [0, bottom / 2, bottom].iter().all(|&y| labels[[y, right / 2]] as usize == region)
    };
    // Against a plain ground, a textured object may run out of the frame.
    let some_is_plain = plain.contains(&true);
    let backdrop = |region: usize| match some_is_plain {
        true => plain[region] || corners(region) >= 2,
        false => {
            corners(region) > 0
                || (borders.exposure(region, &|_| false) >= FRAMED && !upright(region))
        }
    };
    let ground: Vec<bool> = (0..plain.len()).map(backdrop).collect();
    let textured = |on_ground: bool| -> f32 {
        let chosen = (0..plain.len()).filter(|&at| !plain[at] && ground[at] == on_ground);
        chosen.flat_map(|region| areas[region]).sum()
    };
    // If nothing but marks stands on a textured backdrop, the backdrop is what stands on the plain.
    let bare = textured(false) < super::LEAST_RELATIVE_AREA * textured(true);
    if some_is_plain && bare { plain.to_vec() } else { ground }
}
