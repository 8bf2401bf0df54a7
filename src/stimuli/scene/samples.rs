//! The points of a surface at which its texture is drawn.

use super::surface::Surface;
use crate::Plane;
use crate::signal::filters::resample::resize;
use crate::signal::threads::parallel;

/// The grey of the ground, and of the ink on it.
pub const LIGHT: f32 = 0.92;
pub const DARK: f32 = 0.1;

/// Four points of a surface for each pixel, so that foreshortened texture blurs and does not alias.
pub struct Samples<'a> {
    surface: &'a Surface,
    pub height: Plane,
    pub step_px: f32,
}

impl<'a> Samples<'a> {
    pub fn new(surface: &'a Surface) -> Self {
        let side = 2 * surface.height.nrows();
        Self { surface, height: resize(&surface.height, (side, side)), step_px: 0.5 }
    }

    /// Where a sample lies in space, in pixels.
    pub fn point(&self, y: usize, x: usize) -> [f32; 3] {
        let from_centre = |at: usize| (at as f32 - self.height.nrows() as f32 / 2.0) * self.step_px;
        self.surface.point(from_centre(x), from_centre(y), self.height[[y, x]])
    }

    /// Shades each sample by its point, in elements. Each row has a shader of its own.
    pub fn shade<F: FnMut([f32; 3]) -> f32>(
        &self,
        unit: f32,
        shader: impl Fn() -> F + Sync,
    ) -> Plane {
        parallel::rows(self.height.dim(), &|y, row| {
            let mut shader = shader();
            for (x, grey) in row.iter_mut().enumerate() {
                if self.surface.cover[[y / 2, x / 2]] > 0.0 {
                    *grey = DARK
                        + (LIGHT - DARK) * shader(self.point(y, x).map(|length| length / unit));
                }
            }
        })
    }
}
