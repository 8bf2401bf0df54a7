//! Exports of shape from texture and of its scenes.

use super::convert::{self, Reply, optional_plane, plane, point};
use super::image::stretched;
use super::mask::mask_and_note;
use super::record::Record;
use crate::depth::{DepthSettings, Estimate, FitSummary, Module, Point, compare};
use crate::pipeline::shape::Model;
use crate::stimuli::scene::render;
use crate::{Error, Plane, Result};
use js_sys::{Array, Float32Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// The most flips that one call takes.
const MAX_FLIPS: u32 = 100;

thread_local! {
    static MODEL: RefCell<Model> = RefCell::default();
}

/// `lab.shapeFromTexture`.
#[wasm_bindgen(js_name = shapeFromTexture)]
pub fn shape_from_texture(
    image: &JsValue,
    mask: &JsValue,
    flips: &JsValue,
    channels: &JsValue,
    options: &JsValue,
    progress: &JsValue,
) -> Reply {
    let lesion = convert::lesion(options)?;
    let DepthSettings { options, gate } = convert::options_beside(options, &["lesion"])?;
    let progress = convert::progress(progress);
    let (source, (image, faint), flips) = (image, stretched(image)?, points(flips)?);
    let (mask, note) = mask_and_note(mask, source, &image, &progress)?;
    let channels = convert::flag("channels", channels)?;
    MODEL.with_borrow_mut(|model| {
        model.set_slant_gate(gate.slant_gate);
        model.set_lesion(lesion)?;
        let mut found = model.run(&image, mask.as_ref(), &options, &flips, &progress)?;
        found.notes.splice(..0, note.into_iter().chain(faint));
        let mut record = shape_record(found);
        if let Some(summary) = model.fit_summary() {
            record = record.with("reading", summary_record(summary));
        }
        if !channels {
            return record.reply();
        }
        let modules = model.modules(&image, mask.as_ref(), &options, &progress)?;
        let gate = model.gate(&image, mask.as_ref(), &options, &progress)?;
        record.list("modules", modules.into_iter().map(module)).plane("gate", &gate).reply()
    })
}

/// The maps and notes of a shape.
pub fn shape_record(found: Estimate) -> Record {
    let orientations = Record::new()
        .list("angles", found.orientations.iter().map(|(angle, _)| *angle))
        .list("planes", found.orientations.iter().map(|(_, plane)| Record::of_plane(plane)));
    Record::new()
        .plane("depth", &found.depth)
        .plane("sketch", &found.sketch)
        .plane("slant", &found.slant_deg)
        .plane("tilt", &found.tilt_deg)
        .plane("anisotropy", &found.anisotropy)
        .plane("mask", &found.mask)
        .plane("confidence", &found.confidence)
        .list("notes", found.notes)
        .with("orientations", orientations)
}

fn summary_record(FitSummary { surface, confidence, doubt, pose }: FitSummary) -> Record {
    let plane = pose.map(|pose| {
        let angles = Record::new().with("slant", pose.slant_deg).with("tilt", pose.tilt_deg);
        angles.with("focalLength", pose.focal_px)
    });
    Record::new()
        .with("surface", surface.key())
        .with("confidence", confidence)
        .with("doubt", doubt.map_or(JsValue::NULL, JsValue::from))
        .with("plane", plane.map_or(JsValue::NULL, JsValue::from))
}

/// `lab.scene`.
#[wasm_bindgen]
pub fn scene(options: &JsValue, progress: &JsValue) -> Reply {
    let options = convert::options(options)?;
    convert::progress(progress)("drawing", 0.0);
    let scene = render(&options)?;
    let record = Record::new().plane("image", &scene.image).plane("mask", &scene.mask);
    record.plane("depth", &scene.depth).reply()
}

/// `lab.compareDepth`.
#[wasm_bindgen(js_name = compareDepth)]
pub fn compare_depth(
    truth: &JsValue,
    depth: &JsValue,
    mask: &JsValue,
    from: &JsValue,
    to: &JsValue,
    options: &JsValue,
) -> Reply {
    if let Some(name) =
        js_sys::Object::try_from(options).and_then(|o| js_sys::Object::keys(o).get(0).as_string())
    {
        let message = format!("There is no option \"{name}\". Use one of: mask, from, to.");
        return Err(Error::Option(message).into());
    }
    let end = |what, value: &JsValue| (!value.is_null_or_undefined()).then(|| point(what, value));
    let section = [end("from", from).transpose()?, end("to", to).transpose()?];
    let (truth, mask) = (optional_plane("truth", truth)?, optional_plane("mask", mask)?);
    let found = compare(truth.as_ref(), &plane("depth", depth)?, mask.as_ref(), section)?;
    let score = |score: Option<f32>| score.map_or(JsValue::NULL, JsValue::from);
    let truth = found.truth.map_or(JsValue::NULL, |truth| Float32Array::from(&truth[..]).into());
    Record::new()
        .with("error", score(found.error))
        .with("correlation", score(found.correlation))
        .with("sectionError", score(found.section_error))
        .floats("recovered", &found.recovered)
        .with("truth", truth)
        .reply()
}

fn module(module: Module) -> Record {
    let planes = |planes: Vec<Plane>| planes.into_iter().map(|plane| Record::of_plane(&plane));
    Record::new()
        .with("title", module.title)
        .list("rows", module.rows)
        .list("columns", module.columns)
        .list("channels", planes(module.channels))
        .plane("summed", &module.summed)
        .list("fields", planes(module.fields))
}

/// Reads the option `flips`.
pub fn points(flips: &JsValue) -> Result<Vec<Point>> {
    match flips.dyn_ref::<Array>() {
        Some(list) if list.length() <= MAX_FLIPS => {
            list.iter().map(|value| point("An entry of flips", &value)).collect()
        }
        None if flips.is_null_or_undefined() => Ok(Vec::new()),
        _ => Err(Error::Option(format!("flips must be a list of at most {MAX_FLIPS} points."))),
    }
}
