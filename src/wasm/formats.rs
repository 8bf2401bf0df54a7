//! Exports of the formats module.

use super::convert::{Reply, labels, optional_plane, options, plane, property};
use super::record::Record;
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
    if let Some(mask) = &picture.mask {
        record = record.plane("mask", mask);
    }
    record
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

/// Writes a plane or labels as a file.
#[wasm_bindgen]
pub fn encode(map: &JsValue, mask: &JsValue, settings: &JsValue) -> Reply {
    let (settings, mask) = (options(settings)?, optional_plane("mask", mask)?);
    let file = if !property(map, "data").is_instance_of::<Uint32Array>() {
        encode::encode_plane(&plane("map", map)?, mask.as_ref(), &settings)?
    } else if mask.is_none() {
        encode::encode_labels(&labels("map", map)?, &settings)?
    } else {
        return Err(crate::Error::Option("Labels take no mask. Leave it out.".into()).into());
    };
    Ok(Uint8Array::from(file.as_slice()).into())
}
