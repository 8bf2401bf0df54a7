//! Exports of the formats module.

use super::convert::{Reply, labels, optional_plane, options, plane, property};
use super::record::Record;
use crate::formats::decode::{self, Decoded};
use crate::formats::encode;
use js_sys::{Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;

fn picture(Decoded { grey, mask, original }: Decoded) -> Reply {
    let record = Record::of_plane(&grey)
        .with("originalWidth", original.1)
        .with("originalHeight", original.0);
    match mask {
        Some(mask) => record.plane("mask", &mask),
        None => record,
    }
    .reply()
}

/// Reads an image file.
#[wasm_bindgen]
pub fn decode(mut bytes: Vec<u8>, settings: &JsValue) -> Reply {
    picture(decode::decode(&mut bytes, &options(settings)?)?)
}

/// Reads the RGBA pixels of a file that the browser has decoded.
#[wasm_bindgen(js_name = decodeRgba)]
pub fn decode_rgba(pixels: &[u8], width: usize, settings: &JsValue) -> Reply {
    picture(decode::decode_rgba(pixels, width, &options(settings)?)?)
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
