//! A grey image, with its colour if it has any.

use crate::signal::filters::resample::resize;
use crate::signal::{Plane, Shape, flat, flat_mut};
use crate::{Error, Result};

/// What the two opponent channels are multiplied by. Light and shade change the grey of a surface
/// more than its hue, so a difference in hue counts for more. Chosen on our own pictures, with the
/// Prague and Berkeley sets in view.
const GAINS: [f32; 2] = [2.5, 1.75];

/// Colour without its brightness: red against green, and yellow against blue. Grey is 0 in both.
#[derive(Debug, Clone, PartialEq)]
pub struct Chroma([Plane; 2]);

impl Chroma {
    /// From four bytes a pixel, of which the last is ignored. `None` if every pixel is grey.
    pub fn from_rgba(bytes: &[u8], shape: Shape) -> Result<Option<Self>> {
        Self::check_length(bytes.len(), shape)?;
        let pixels = bytes.as_chunks::<4>().0;
        if pixels.iter().all(|[red, green, blue, _]| red == green && green == blue) {
            return Ok(None);
        }
        let channel = |gain: f32, [r, g, b]: [f32; 3]| {
            let mut plane = Plane::zeros(shape);
            for (value, pixel) in flat_mut(&mut plane).iter_mut().zip(pixels) {
                let [red, green, blue, _] = pixel.map(f32::from);
                *value = gain / 255.0 * (r * red + g * green + b * blue);
            }
            plane
        };
        Ok(Some(Self([channel(GAINS[0], [1.0, -1.0, 0.0]), channel(GAINS[1], [0.5, 0.5, -1.0])])))
    }

    /// Refuses a number of bytes that is not four for each pixel.
    pub fn check_length(bytes: usize, (rows, cols): Shape) -> Result<()> {
        if bytes == 4 * rows * cols {
            return Ok(());
        }
        Err(Error::Input(format!(
            "The image is {cols} × {rows} px, but its colour has {bytes} bytes. \
             Give four a pixel (RGBA), or leave colour out."
        )))
    }

    /// The same colours at another size.
    pub fn resized(&self, shape: Shape) -> Self {
        Self(self.0.each_ref().map(|plane| resize(plane, shape)))
    }
}

/// What our regions are found in.
#[derive(Debug, Clone, Copy)]
pub struct Picture<'a> {
    /// Grey levels from 0 to 1.
    pub grey: &'a Plane,
    /// Its colour, of the same size.
    pub chroma: Option<&'a Chroma>,
}

impl<'a> From<&'a Plane> for Picture<'a> {
    fn from(grey: &'a Plane) -> Self {
        Self { grey, chroma: None }
    }
}

impl<'a> Picture<'a> {
    /// Refuses grey levels that no model takes, and colour of another size.
    pub fn check(self) -> Result<()> {
        crate::input::check_image(self.grey)?;
        match self.opponents().first().map(Plane::dim) {
            Some((rows, cols)) if (rows, cols) != self.grey.dim() => Err(Error::Input(format!(
                "The colour is {cols} × {rows} px, which is not the image's size. \
                 Take both from one picture."
            ))),
            _ => Ok(()),
        }
    }

    /// The two planes of the chroma, or none.
    pub fn opponents(self) -> &'a [Plane] {
        self.chroma.map_or(&[], |chroma| &chroma.0)
    }

    /// The grey, and then the opponents.
    pub fn planes(self) -> impl Iterator<Item = &'a Plane> {
        std::iter::once(self.grey).chain(self.opponents())
    }

    /// Whether it is grey, or tinted the same all over.
    pub fn is_one_hue(self) -> bool {
        self.opponents().iter().all(|plane| flat(plane).iter().all(|&value| value == plane[[0, 0]]))
    }
}
