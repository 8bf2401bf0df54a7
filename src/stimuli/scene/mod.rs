//! Textured surfaces whose depth is known, after those of Gomez & Neumann 2016, Figs 5-22.

mod camera;
mod dots;
mod lattice;
mod options;
mod samples;
mod surface;
mod texture;
pub mod two_eyes;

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
    let (background, objects) = paint(options);
    Ok(photograph(background, &objects, options))
}

/// A surface, and the lit grey of every pixel that it covers.
struct Painted {
    surface: Surface,
    grey: Plane,
}

/// The background, and the objects from back to front.
fn paint(options: &SceneOptions) -> (Plane, Vec<Painted>) {
    let background = match options.background {
        Background::Plain => Plane::from_elem((options.size, options.size), BACKDROP),
        Background::Textured => backdrop(options),
    };
    let objects = surface::of_scene(options).into_iter().enumerate().map(|(index, surface)| {
        let (texture, element_px) = options.texture_of_object(index);
        let mut random = seeded(options.seed, 1 + index as u32);
        let mut grey = texture::paint(&surface, texture, element_px, &mut random);
        camera::light(&mut grey, &surface, options.shading, options.highlights);
        Painted { surface, grey }
    });
    (background, objects.collect())
}

fn photograph(mut image: Plane, objects: &[Painted], options: &SceneOptions) -> Scene {
    let (mut mask, mut height) = (Plane::zeros(image.dim()), Plane::zeros(image.dim()));
    for Painted { surface, grey } in objects {
        Zip::from(&mut image).and(grey).and(&surface.cover).for_each(|pixel, grey, cover| {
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
    Scene { image, depth: (nearest - height) * &mask, mask }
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
