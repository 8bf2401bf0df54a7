//! The objects that `shapeFromStereo` places: those of a mask, or those that our regions find.

use super::mask::wavelets;
use crate::input::check_mask;
use crate::progress::Progress;
use crate::regions::{self, Labels, Picture};
use crate::signal::memo::Memo;
use crate::signal::morphology::components::components;
use crate::signal::{flat, flat_mut};
use crate::{Plane, Result};

/// 0 outside `mask`, and from 1 up on its separate parts. No mask means the whole image.
pub fn of_mask(mask: Option<&Plane>, image: &Plane) -> Result<Labels> {
    let Some(mask) = mask else { return Ok(Labels::ones(image.dim())) };
    check_mask(mask, image)?;
    let (mut labels, areas) = components(&mask.mapv(|value| u32::from(value > 0.5)));
    let (mut numbers, mut count) = (vec![0; areas.len()], 0);
    for (label, &value) in flat_mut(&mut labels).iter_mut().zip(flat(mask)) {
        let number = &mut numbers[*label as usize];
        if value > 0.5 && *number == 0 {
            count += 1;
            *number = count;
        }
        *label = *number;
    }
    Ok(labels)
}

/// Finds objects, even ones that touch, and keeps those of the last picture.
#[derive(Default)]
pub struct Finder(Memo<[u64; 3], Option<Labels>>);

impl Finder {
    /// 0 on the ground, and from 1 up on the objects. `None` if nothing stands out.
    pub fn find(&mut self, picture: Picture, progress: Progress) -> Result<Option<Labels>> {
        picture.check()?;
        let find = || {
            progress("objects", 0.0);
            regions::objects(picture, &wavelets)
        };
        Ok(self.0.get(picture.fingerprints(), find).clone())
    }
}
