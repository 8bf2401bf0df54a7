//! A picture at the size at which its objects are found.

use super::{Labels, Picture, Segmenter};
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::resize;
use crate::signal::{Plane, Shape, Stack};
use ndarray::{Array2, Axis, s};

/// A larger image is reduced to this many pixels, so that an object has the same regions at any size.
const WORKING_PIXELS: f32 = 320.0 * 320.0;
/// The finest period of the wavelets, and the side of a cell.
pub const WAVELENGTH_PX: usize = 4;

/// A reduced picture, with its regions.
pub struct Reduced {
    pub(super) segmenter: Segmenter,
    /// The regions that there is evidence for.
    pub(super) labels: Labels,
    /// The power in each cell of all wavelets but the finest, which answer to a camera's noise.
    pub(super) coarse_power: Plane,
}

impl Reduced {
    /// `transform` gives the power of an image in wavelets of a given finest period.
    pub fn new(picture: Picture, transform: &dyn Fn(&Plane, usize) -> Stack) -> Self {
        let shrink = (picture.grey.len() as f32 / WORKING_PIXELS).sqrt().max(1.0);
        let side = |len: usize| (len as f32 / shrink).round() as usize;
        let shape = (side(picture.grey.nrows()), side(picture.grey.ncols()));
        let (grey, chroma) =
            (resize(picture.grey, shape), picture.chroma.map(|c| c.resized(shape)));
        let power = transform(&grey, WAVELENGTH_PX);
        let picture = Picture { grey: &grey, chroma: chroma.as_ref() };
        let segmenter = Segmenter::new(picture, &power, WAVELENGTH_PX);
        let coarse = power.slice(s![power.len_of(Axis(0)) / 3.., .., ..]).sum_axis(Axis(0));
        let coarse_power = blur(&coarse, 1.0, Border::Mirror);
        Self { labels: segmenter.regions(None), segmenter, coarse_power }
    }

    /// Its regions, at another size.
    pub fn regions(&self, shape: Shape) -> Labels {
        nearest(&self.labels, shape)
    }

    /// Whether it is all one region.
    pub fn is_one_surface(&self) -> bool {
        super::count(&self.labels) == 1
    }

    /// The evidence, as log odds, for the outline of some pixels of the picture at any size.
    pub(super) fn evidence(&self, inside: &Array2<bool>) -> Option<f32> {
        self.segmenter.evidence(&nearest(inside, self.labels.dim()))
    }
}

/// The same map at another size, by the nearest sample.
pub fn nearest<T: Copy>(map: &Array2<T>, (height, width): Shape) -> Array2<T> {
    let (rows, cols) = map.dim();
    let source = |at: usize, from: usize, to: usize| (2 * at + 1) * from / (2 * to);
    Array2::from_shape_fn((height, width), |(y, x)| {
        map[[source(y, rows, height), source(x, cols, width)]]
    })
}

/// The same pixels at a larger size, with a smooth outline.
pub fn enlarged(chosen: &Array2<bool>, shape: Shape) -> Array2<bool> {
    resize(&blur(&chosen.mapv(f32::from), 1.0, Border::Mirror), shape).mapv(|share| share > 0.5)
}

/// The pixels that have most of a Gaussian neighbourhood chosen.
pub fn smoothed(chosen: &Array2<bool>, sigma_px: f32) -> Array2<bool> {
    blur(&chosen.mapv(f32::from), sigma_px, Border::Mirror).mapv(|share| share > 0.5)
}
