//! `stereoPair`: a plane of one of Greenwald & Knill's textures, as their two eyes see it.

use crate::parameters::Options;
use crate::signal::memo::Memo;
use crate::stereo::geometry::{Eye, Projection};
use crate::stereo::options::StereoPairOptions;
use crate::stereo::subunits::FIELD_PX;
use crate::stereo::texture::Texture;
use crate::stimuli::stereo::{Filter, Sheet};
use crate::{Plane, Result};

/// One random texture of a class.
pub fn sheet(texture: Texture, seed: u32) -> Sheet {
    Sheet::filtered(&filter(texture), seed)
}

fn filter(texture: Texture) -> Filter {
    Filter::new(&|along, across| texture.gain(along, across))
}

/// Renders stereo pairs, keeping the last texture so that a surface can be turned quickly, and
/// its filter, which serves every seed.
#[derive(Default)]
pub struct Renderer {
    filter: Memo<Texture, Filter>,
    sheet: Memo<(Texture, u32), Sheet>,
}

impl Renderer {
    /// The left and the right eye's image.
    pub fn render(&mut self, options: &StereoPairOptions) -> Result<[Plane; 2]> {
        options.validate()?;
        let &StereoPairOptions { texture, seed, width, height, slant, .. } = options;
        let viewing = options.viewing();
        viewing.check_slants(&[slant], 0.0, FIELD_PX)?;
        let sheet = self.sheet.get((texture, seed), || {
            Sheet::filtered(self.filter.get(texture, || filter(texture)), seed)
        });
        let image = |eye| {
            let projection = Projection::new(&viewing, slant, eye);
            sheet.image((height, width), |x, y| projection.texture_point(x, y))
        };
        let left = image(Eye::Left);
        let right = if viewing.interpupillary_cm == 0.0 { left.clone() } else { image(Eye::Right) };
        Ok([left, right])
    }
}
