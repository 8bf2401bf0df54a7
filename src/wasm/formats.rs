//! Exports of the formats module.

use super::convert::{Reply, labels, optional_plane, options, plane, property};
use super::record::Record;
use crate::Error;
use crate::formats::decode::pair::{self, Form, Hint, Pair};
use crate::formats::decode::{self, Picture, Request};
use crate::formats::encode;
use js_sys::{Uint8Array, Uint8ClampedArray, Uint32Array};
use wasm_bindgen::prelude::*;

fn picture(picture: Picture) -> Record {
    let mut record = Record::of_plane(&picture.grey)
        .with("originalWidth", picture.original.1)
        .with("originalHeight", picture.original.0);
    if let Some(colour) = picture.colour.as_ref().and_then(|colour| colour.as_slice()) {
        record = record.with("colour", Uint8ClampedArray::from(colour.as_flattened()));
    }
    for (name, plane) in [("mask", &picture.mask), ("selection", &picture.selection)] {
        if let Some(plane) = plane {
            record = record.plane(name, plane);
        }
    }
    if picture.notes.is_empty() { record } else { record.list("notes", picture.notes) }
}

fn both_eyes(Pair { eyes: [left, right], form, evidence, original, notes, .. }: Pair) -> Record {
    Record::new()
        .plane("left", &left)
        .plane("right", &right)
        .with("form", form.key())
        .with("evidence", evidence.key())
        .with("originalWidth", original.1)
        .with("originalHeight", original.0)
        .list("notes", notes)
}

/// From `{ form, namedCrossed }`.
fn hint(value: &JsValue) -> crate::Result<Hint> {
    let name = property(value, "form");
    let form = Form::ALL.iter().copied().find(|form| name == form.key());
    if form.is_none() && !name.is_null_or_undefined() {
        let keys: Vec<&str> = Form::ALL.iter().map(|form| form.key()).collect();
        return Err(Error::Option(format!(
            "There is no such form. Use one of: {}.",
            keys.join(", ")
        )));
    }
    Ok(Hint { form, named_crossed: property(value, "namedCrossed").is_truthy() })
}

/// Reads an image file.
#[wasm_bindgen]
pub fn decode(mut bytes: Vec<u8>, colour: bool, settings: &JsValue) -> Reply {
    picture(decode::read(&mut bytes, &Request { size: options(settings)?, colour })?).reply()
}

/// Reads the RGBA pixels of a file that the browser has decoded.
#[wasm_bindgen(js_name = decodeRgba)]
pub fn decode_rgba(pixels: &[u8], width: usize, colour: bool, settings: &JsValue) -> Reply {
    let request = Request { size: options(settings)?, colour };
    picture(decode::read_rgba(pixels, width, &request)?).reply()
}

/// Reads a stereo pair from one file.
#[wasm_bindgen(js_name = decodePair)]
pub fn decode_pair(mut bytes: Vec<u8>, known: &JsValue, settings: &JsValue) -> Reply {
    both_eyes(pair::read(&mut bytes, hint(known)?, &options(settings)?)?).reply()
}

/// Reads a stereo pair from the RGBA pixels of a file that the browser has decoded.
#[wasm_bindgen(js_name = decodePairRgba)]
pub fn decode_pair_rgba(pixels: &[u8], width: usize, known: &JsValue, settings: &JsValue) -> Reply {
    let request = Request { size: options(settings)?, colour: true };
    both_eyes(pair::split(decode::read_rgba(pixels, width, &request)?, hint(known)?)?).reply()
}

/// Writes a plane or labels as a file.
#[wasm_bindgen]
pub fn encode(map: &JsValue, mask: &JsValue, settings: &JsValue) -> Reply {
    let (settings, mask) = (options(settings)?, optional_plane("mask", mask)?);
    let file = if !property(map, "data").is_instance_of::<Uint32Array>() {
        encode::encode_plane(&plane("map", map)?, mask.as_ref(), &settings)?
    } else if mask.is_none() {
        encode::encode_labels(&labels("map", map)?, &settings)?
    } else {
        return Err(Error::Option("Labels take no mask. Leave it out.".into()).into());
    };
    Ok(Uint8Array::from(file.as_slice()).into())
}
