//! Exports the scene of several objects.

use super::convert::{self, Reply};
use super::depth::{points, shape_record};
use crate::depth::DepthSettings;
use crate::pipeline::surfaces::{Model, Surfaces};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static MODEL: RefCell<Model> = RefCell::default();
}

/// `lab.surfaces`.
#[wasm_bindgen]
pub fn surfaces(image: &JsValue, flips: &JsValue, options: &JsValue, progress: &JsValue) -> Reply {
    let DepthSettings { options, gate } = convert::options(options)?;
    let progress = convert::progress(progress);
    let (image, flips) = (convert::plane("image", image)?, points(flips)?);
    let Surfaces { labels, count, shape } = MODEL.with_borrow_mut(|model| {
        model.set_slant_gate(gate.slant_gate);
        model.run(&image, &options, &flips, &progress)
    })?;
    shape_record(shape).labels("labels", &labels).with("objectCount", count).reply()
}
