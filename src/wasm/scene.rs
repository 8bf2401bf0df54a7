//! Exports the scene of several objects.

use super::convert::{self, Reply};
use super::depth::{points, shape_record};
use crate::pipeline::surfaces::{Model, Surfaces};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static MODEL: RefCell<Model> = RefCell::default();
}

/// `lab.surfaces`.
#[wasm_bindgen]
pub fn surfaces(image: &JsValue, flips: &JsValue, options: &JsValue, progress: &JsValue) -> Reply {
    let (options, progress) = (convert::options(options)?, convert::progress(progress));
    let (image, flips) = (convert::plane("image", image)?, points(flips)?);
    let Surfaces { labels, count, shape } =
        MODEL.with_borrow_mut(|model| model.run(&image, &options, &flips, &progress))?;
    shape_record(shape).labels("labels", &labels).with("objectCount", count).reply()
}
