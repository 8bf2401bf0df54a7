//! Which of an image's regions are ground, and which are parts of objects.

use super::borders::Borders;
use crate::regions::{self, Labels};
use crate::signal::gaussian::{Border, blur};
use crate::signal::resample::{resize, to_pixels};
use crate::signal::{Plane, Stack, flat};
use ndarray::{Array2, Axis, s};

/// A larger image is reduced to this many pixels, so that an object has the same regions at any size.
const WORKING_PIXELS: f32 = 320.0 * 320.0;
const WAVELENGTH_PX: usize = 4;
/// A place is quiet if it has less than this share of the power of the most textured places.
const QUIET_POWER: f32 = 0.02;
/// A region is plain if this share of it is quiet. The filters' reach makes its margin busy.
const PLAIN_AREA: f32 = 0.3;
/// A plain region belongs to the ground if this share of its outline is ground or frame.
const EXPOSED: f32 = 0.4;
/// A textured region is a backdrop if this share of its outline is frame.
const FRAMED: f32 = 0.2;

/// The regions of a reduced image, each with its role.
pub struct Parts {
    pub labels: Labels,
    /// For each region, whether it is ground.
    pub ground: Vec<bool>,
    /// For each region, whether it has next to no texture.
    pub plain: Vec<bool>,
    /// The pixels with next to no texture round them.
    pub quiet: Array2<bool>,
}

/// An image at the size at which its regions are found, with its wavelets' power.
pub struct Reduced {
    image: Plane,
    power: Stack,
    quiet: Array2<bool>,
}

impl Reduced {
    /// `transform` gives the power of an image in wavelets of a given finest period.
    pub fn new(image: &Plane, transform: &dyn Fn(&Plane, usize) -> Stack) -> Self {
        let shrink = (image.len() as f32 / WORKING_PIXELS).sqrt().max(1.0);
        let side = |len: usize| (len as f32 / shrink).round() as usize;
        let image = resize(image, (side(image.nrows()), side(image.ncols())));
        let power = transform(&image, WAVELENGTH_PX);
        // The finest wavelets are left out, because they answer to a camera's noise.
        let coarse = power.slice(s![power.len_of(Axis(0)) / 3.., .., ..]).sum_axis(Axis(0));
        let coarse = blur(&coarse, 1.0, Border::Mirror);
        let faint = QUIET_POWER * super::quantile(flat(&coarse).to_vec(), 0.97);
        let quiet = to_pixels(&coarse, WAVELENGTH_PX, image.dim()).mapv(|power| power <= faint);
        Self { image, power, quiet }
    }

    /// The regions that there is evidence for.
    pub(super) fn parts(&self) -> Parts {
        Parts::new(regions::find(&self.image, &self.power, WAVELENGTH_PX, None), self.quiet.clone())
    }

    /// Those and fainter ones.
    pub(super) fn faint_parts(&self) -> Parts {
        Parts::new(regions::find_faint(&self.image, &self.power, WAVELENGTH_PX), self.quiet.clone())
    }
}

impl Parts {
    fn new(labels: Labels, quiet: Array2<bool>) -> Self {
        let (mut areas, borders) = (vec![[0.0; 2]; regions::count(&labels)], Borders::new(&labels));
        for (&label, &quiet) in flat(&labels).iter().zip(flat(&quiet)) {
            areas[label as usize][usize::from(quiet)] += 1.0;
        }
        let plain: Vec<bool> =
            areas.iter().map(|[busy, quiet]| quiet / (busy + quiet) > PLAIN_AREA).collect();
        Self { ground: choose_ground(&labels, &borders, &plain), plain, quiet, labels }
    }
}

fn choose_ground(labels: &Labels, borders: &Borders, plain: &[bool]) -> Vec<bool> {
    let (bottom, right) = (labels.nrows() - 1, labels.ncols() - 1);
    let at_corners =
        [[0, 0], [0, right], [bottom, 0], [bottom, right]].map(|at| labels[at] as usize);
    let corners = |region: usize| at_corners.iter().filter(|&&at| at == region).count();
    // A pillar or a trunk runs out of the frame at both ends, and is still no backdrop.
    let upright = |region: usize| {
        [0, bottom / 2, bottom].iter().all(|&y| labels[[y, right / 2]] as usize == region)
    };
    let spread = |ground: &mut [bool]| loop {
        let exposed = |region| {
            corners(region) > 0 || borders.exposure(region, &|other| ground[other]) >= EXPOSED
        };
        match (0..plain.len()).find(|&region| plain[region] && !ground[region] && exposed(region)) {
            Some(region) => ground[region] = true,
            None => break,
        }
    };
    let mut plain_ground = vec![false; plain.len()];
    spread(&mut plain_ground);
    // Against a plain ground, a textured object may run out of the frame.
    let some_is_plain = plain_ground.contains(&true);
    let backdrop = |region: usize| match some_is_plain {
        true => plain_ground[region] || corners(region) >= 2,
        false => {
            corners(region) > 0
                || (borders.exposure(region, &|_| false) >= FRAMED && !upright(region))
        }
    };
    let mut ground: Vec<bool> = (0..plain.len()).map(backdrop).collect();
    spread(&mut ground);
    if some_is_plain && !ground.contains(&false) { plain_ground } else { ground }
}
