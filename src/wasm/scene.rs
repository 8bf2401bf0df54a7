//! Exports the scene of several objects.

use super::convert::{self, Reply};
use super::depth::{points, shape_record};
use super::image::stretched;
use crate::depth::DepthSettings;
use crate::pipeline::surfaces::{Model, Surfaces};
use crate::regions::Picture;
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
    let ((grey, faint), flips) = (stretched(image)?, points(flips)?);
    let chroma = convert::chroma(image, &grey)?;
    let picture = Picture { grey: &grey, chroma: chroma.as_ref() };
    let Surfaces { labels, count, mut shape } = MODEL.with_borrow_mut(|model| {
        model.set_slant_gate(gate.slant_gate);
        model.run_in_colour(picture, &options, &flips, &progress)
    })?;
    shape.notes.splice(..0, faint);
    shape_record(shape).labels("labels", &labels).with("objectCount", count).reply()
}
