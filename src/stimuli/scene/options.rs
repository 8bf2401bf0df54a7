//! What a scene can be.

use crate::parameters::about;

crate::choices! {
    /// The surface in a scene.
    pub enum SceneShape {
        Hemisphere = "hemisphere": "Hemisphere on a plane",
        Bump = "bump": "Body with a bump",
        Wavy = "wavy": "Doubly curved body",
        Terraces = "terraces": "Terraces",
        ConvexBell = "convexBell": "Convex bell",
        ConcaveBell = "concaveBell": "Concave bell",
        Cylinder = "cylinder": "Cylinder",
        Plane = "plane": "Slanted plane",
        Corrugation = "corrugation": "Inclined corrugation",
        Objects = "objects": "Several objects",
        Folded = "folded": "Folded body",
        ConvexSheet = "convexSheet": "Bell-shaped sheet, from the front",
        ConcaveSheet = "concaveSheet": "Bell-shaped sheet, from behind",
        Incline = "incline": "Hills on an incline",
    }
}

crate::choices! {
    /// What covers the surface.
    pub enum SceneTexture {
        Dots = "dots": "Dots",
        Noise = "noise": "Noise",
        Cells = "cells": "Cells",
        Elongated = "elongated": "Elongated dots",
        Contours = "contours": "Contour lines",
        Brick = "brick": "Brick",
        Cloth = "cloth": "Cloth",
    }
}

crate::choices! {
    /// What lies behind an object.
    pub enum Background {
        Plain = "plain": "Plain",
        Textured = "textured": "Textured",
    }
}

crate::parameters! {
    /// Options of a generated scene.
    pub struct SceneOptions {
        /// The surface to draw.
        shape: SceneShape = SceneShape::Bump => about("Shape"),
        /// What covers the surface. Of several objects, the first gets this one.
        texture: SceneTexture = SceneTexture::Dots => about("Texture"),
        /// Each seed varies the shape and lays the texture afresh.
        seed: u32 = 1 => about("Seed"),
        /// The side of the square picture.
        size: usize = 300 => about("Picture size").unit("px").range(64.0, 1448.0).source("Gomez & Neumann 2016, Results"),
        /// The distance from one texture element to the next, where the surface faces you.
        element_size: f32 = 11.0 => about("Element size").unit("px").log_range(4.0, 60.0),
        /// A wide view makes far elements smaller. It applies to the plane, the bells, the sheets
        /// and the folded body; the other shapes are seen from far away.
        field_of_view: f32 = 50.0
            => about("Field of view").unit("°").range(0.0, 90.0).source("Gomez & Neumann 2016, Fig 11"),
        /// How far the plane, the corrugation or the incline leans away from you.
        slant: f32 = 50.0 => about("Slant").unit("°").range(0.0, 75.0).source("Gomez & Neumann 2016, Fig 11"),
        /// Darkens the surface as it turns from a light at the upper left.
        shading: f32 = 0.0 => about("Shading").range(0.0, 1.0),
        /// Adds the glints of a glossy surface.
        highlights: f32 = 0.0 => about("Highlights").range(0.0, 1.0),
        /// The standard deviation of the noise in each pixel, where white is 1.
        noise: f32 = 0.0 => about("Pixel noise").range(0.0, 0.3),
        /// Discards fine detail in blocks of 8 pixels, as JPEG does.
        compression: f32 = 0.0 => about("JPEG loss").range(0.0, 1.0),
        /// What lies behind an object.
        background: Background = Background::Plain => about("Background"),
        /// Keeps the outline but flattens the surface: any relief found then is false.
        flat: bool = false => about("Flat control"),
    }
}

impl SceneOptions {
    /// The texture and the element size, in pixels, of each object in a scene.
    pub(super) fn texture_of_object(&self, index: usize) -> (SceneTexture, f32) {
        if self.shape != SceneShape::Objects {
            return (self.texture, self.element_size);
        }
        let others = [SceneTexture::Dots, SceneTexture::Cells, SceneTexture::Noise];
        let others = others.into_iter().filter(|&texture| texture != self.texture);
        let texture = [self.texture].into_iter().chain(others).nth(index);
        (texture.unwrap_or(self.texture), 0.7 * self.element_size)
    }
}
