//! Reads the image of a model that adapts to contrast.

use super::convert;
use crate::input::Faint;
use crate::{Plane, Result};
use wasm_bindgen::JsValue;

/// The models give the same results down to half this span, and find no texture in an eighth of it.
const LEAST_SPAN: f32 = 0.125;

/// Copies an image. A very faint one is stretched, and comes with a note that says so.
pub fn stretched(value: &JsValue) -> Result<(Plane, Option<String>)> {
    let mut image = convert::plane("image", value)?;
    let note = Faint::of(&image, LEAST_SPAN).map(|faint| {
        faint.stretch(&mut image);
        faint.note("its contrast was stretched")
    });
    Ok((image, note))
}
