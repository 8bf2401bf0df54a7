//! Exports the view of a plane from the front.

use super::convert::{self, Reply, optional_plane, plane};
use super::record::Record;
use crate::Plane;
use crate::depth::FrontView;
use js_sys::Uint8ClampedArray;
use wasm_bindgen::prelude::*;

/// `lab.frontView`.
#[wasm_bindgen(js_name = frontView)]
pub fn front_view(image: &JsValue, mask: &JsValue, options: &JsValue) -> Reply {
    let (grey, mask) = (plane("image", image)?, optional_plane("mask", mask)?);
    let view = FrontView::new(&grey, mask.as_ref(), &convert::options(options)?)?;
    let (front, mask) = (view.of(&grey), view.mask());
    let record = Record::of_plane(&front).plane("mask", &mask);
    let Some(rgba) = convert::rgba(image, &grey)? else { return record.reply() };
    let mut bytes = vec![255; 4 * front.len()];
    for channel in 0..3 {
        let level = |(y, x)| f32::from(rgba[4 * (y * grey.ncols() + x) + channel]);
        let levels = view.of(&Plane::from_shape_fn(grey.dim(), level));
        bytes
            .chunks_exact_mut(4)
            .zip(&levels)
            .for_each(|(pixel, level)| pixel[channel] = level.round() as u8);
    }
    record.with("colour", Uint8ClampedArray::from(&bytes[..])).reply()
}
