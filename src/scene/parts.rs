//! Which of an image's regions are ground, and which are parts of objects.

use crate::membranes::wavelets::{CHANNELS, ORIENTATIONS, Transform};
use crate::membranes::{Labels, regions};
use crate::signal::gaussian::{Border, blur};
use crate::signal::resample::{resize, to_pixels};
use crate::signal::{Plane, flat};
use ndarray::{Array2, Axis, s};

/// A larger image is reduced to this many pixels, so that an object has the same regions at any size.
const WORKING_PIXELS: f32 = 320.0 * 320.0;
const WAVELENGTH_PX: usize = 4;
/// A place is quiet if it has less than this share of the power of the most textured places.
const PLAIN_POWER: f32 = 0.02;
/// A plain region belongs to the ground if this share of its outline is ground or frame.
const EXPOSED: f32 = 0.4;
/// A textured region is a backdrop if this share of its outline is frame.
const FRAMED: f32 = 0.2;

/// What decides a region's part in the scene.
#[derive(Clone, Default)]
struct Region {
    area: f32,
    /// The part of its area that has next to no texture.
    quiet: f32,
    corners: usize,
    /// The length of its outline on the frame, and against each region.
    frame: f32,
    against: Vec<f32>,
}

impl Region {
    fn is_plain(&self) -> bool {
        self.quiet > 0.3 * self.area
    }

    fn share_against(&self, chosen: &[bool]) -> f32 {
        let lengths = self.against.iter().zip(chosen).filter(|(_, chosen)| **chosen);
        let outline = self.frame + self.against.iter().sum::<f32>();
        (self.frame + lengths.map(|(length, _)| length).sum::<f32>()) / outline
    }
}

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

impl Parts {
    pub fn new(image: &Plane) -> Self {
        let shrink = (image.len() as f32 / WORKING_PIXELS).sqrt().max(1.0);
        let side = |len: usize| (len as f32 / shrink).round() as usize;
        let reduced = resize(image, (side(image.nrows()), side(image.ncols())));
        let power = Transform::new(reduced.dim(), WAVELENGTH_PX).power(&reduced);
        let labels = regions::find(&reduced, &power, WAVELENGTH_PX, None);
        // The finest wavelets are left out, because they answer to a camera's noise.
        let power = power.slice(s![ORIENTATIONS..CHANNELS, .., ..]).sum_axis(Axis(0));
        let power = blur(&power, 1.0, Border::Mirror);
        let faint = PLAIN_POWER * super::quantile(flat(&power).to_vec(), 0.97);
        let quiet = to_pixels(&power, WAVELENGTH_PX, labels.dim()).mapv(|power| power <= faint);
        let regions = describe(&labels, &quiet);
        let plain = regions.iter().map(Region::is_plain).collect();
        Self { ground: choose_ground(&regions), plain, quiet, labels }
    }
}

fn describe(labels: &Labels, quiet: &Array2<bool>) -> Vec<Region> {
    let ((rows, cols), count) = (labels.dim(), regions::count(labels));
    let mut regions = vec![Region { against: vec![0.0; count], ..Region::default() }; count];
    for ((y, x), &label) in labels.indexed_iter() {
        let own = label as usize;
        let on_frame = [y == 0 || y + 1 == rows, x == 0 || x + 1 == cols];
        regions[own].frame += f32::from(on_frame.contains(&true));
        regions[own].corners += usize::from(on_frame == [true; 2]);
        for &other in [[y + 1, x], [y, x + 1]].iter().filter_map(|&at| labels.get(at)) {
            if other != label {
                regions[own].against[other as usize] += 1.0;
                regions[other as usize].against[own] += 1.0;
            }
        }
        regions[own].area += 1.0;
        regions[own].quiet += f32::from(quiet[[y, x]]);
    }
    regions
}

fn choose_ground(regions: &[Region]) -> Vec<bool> {
    let mut ground = vec![false; regions.len()];
    let exposed = |region: &Region, ground: &[bool]| {
        region.is_plain() && (region.corners > 0 || region.share_against(ground) >= EXPOSED)
    };
    let spread = |ground: &mut Vec<bool>| {
        while let Some(next) =
            (0..regions.len()).find(|&r| !ground[r] && exposed(&regions[r], ground))
        {
            ground[next] = true;
        }
    };
    spread(&mut ground);
    let plain_ground = ground.clone();
    // Against a plain ground, a textured object may run out of the frame.
    let some_is_plain = plain_ground.contains(&true);
    for (ground, region) in ground.iter_mut().zip(regions) {
        *ground |= match some_is_plain {
            true => region.corners >= 2,
            false => region.corners > 0 || region.share_against(&[]) >= FRAMED,
        };
    }
    spread(&mut ground);
    if some_is_plain && !ground.contains(&false) { plain_ground } else { ground }
}
