//! Textured surfaces whose depth is known, after those of Gomez & Neumann 2016, Figs 5-22.

mod camera;
mod dots;
mod options;
mod surface;
mod texture;

pub use options::{Background, SceneOptions, SceneShape, SceneTexture};

use crate::parameters::Options;
use crate::signal::random::seeded;
use crate::{Plane, Result};
use ndarray::Zip;
use surface::Surface;

/// The grey behind an object.
const BACKDROP: f32 = 0.5;

/// A picture with its truth.
#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    /// Grey levels, rounded to 8 bits.
    pub image: Plane,
    /// 1 on the objects, 0 elsewhere.
    pub mask: Plane,
    /// Pixels behind the nearest point; 0 outside the mask.
    pub depth: Plane,
}

/// Draws a scene. Equal options give equal pictures.
pub fn render(options: &SceneOptions) -> Result<Scene> {
    options.validate()?;
    let shape = (options.size, options.size);
    let mut image = match options.background {
        Background::Plain => Plane::from_elem(shape, BACKDROP),
        Background::Textured => backdrop(options),
    };
    let (mut mask, mut height) = (Plane::zeros(shape), Plane::zeros(shape));
    for (index, surface) in surface::of_scene(options).iter().enumerate() {
        let (texture, element_px) = options.texture_of_object(index);
        let mut random = seeded(options.seed, 1 + index as u32);
        let mut grey = texture::paint(surface, texture, element_px, &mut random);
        camera::light(&mut grey, surface, options.shading, options.highlights);
        Zip::from(&mut image).and(&grey).and(&surface.cover).for_each(|pixel, grey, cover| {
            *pixel += cover * (grey - *pixel);
        });
        let truth = Zip::from(&mut mask).and(&mut height);
        truth.and(&surface.height).and(&surface.cover).for_each(|mask, height, &z, &cover| {
            if cover > 0.5 {
                (*mask, *height) = (1.0, z);
            }
        });
    }
    camera::record(&mut image, options);
    let inside = height.iter().zip(&mask).filter(|(_, mask)| **mask > 0.0);
    let nearest = inside.fold(f32::MIN, |nearest, (z, _)| nearest.max(*z));
    Ok(Scene { image, depth: (nearest - height) * &mask, mask })
}

/// A wall of another texture.
fn backdrop(options: &SceneOptions) -> Plane {
    let texture = match options.texture {
        SceneTexture::Cloth | SceneTexture::Contours => SceneTexture::Noise,
        _ => SceneTexture::Cloth,
    };
    let wall = Surface::wall(options.size);
    texture::paint(&wall, texture, options.element_size, &mut seeded(options.seed, 100))
}
