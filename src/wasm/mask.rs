//! Reads the option `mask`: a plane, `'auto'`, a point or a list of points.

use super::convert::{chroma, optional_plane, point, property};
use crate::pipeline::mask::{Click, Figure, Masks};
use crate::progress::Progress;
use crate::regions::Picture;
use crate::{Error, Plane, Result};
use js_sys::Array;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// The most clicks that one call takes.
const MAX_CLICKS: u32 = 100;

thread_local! {
    static MASKS: RefCell<Masks> = RefCell::default();
}

/// The mask as given, or as found with what there is to say of it. `image` is the grey of `source`.
pub fn mask_and_note(
    mask: &JsValue,
    source: &JsValue,
    image: &Plane,
    progress: Progress,
) -> Result<(Option<Plane>, Option<String>)> {
    let clicks = match (mask.as_string().as_deref(), clicks(mask)?) {
        (None, None) => return Ok((optional_plane("mask", mask)?, None)),
        (None | Some("auto"), clicks) => clicks,
        (Some(text), _) => {
            return Err(Error::Option(format!(
                "mask cannot be \"{text:.40}\". Give a plane, a point {{ x, y }}, or \"auto\"."
            )));
        }
    };
    let chroma = chroma(source, image)?;
    let picture = Picture { grey: image, chroma: chroma.as_ref() };
    let Figure { mask, note } = MASKS.with_borrow_mut(|masks| match &clicks {
        Some(clicks) => masks.clicked(picture, clicks, progress),
        None => masks.automatic(picture, progress),
    })?;
    Ok((Some(mask), note))
}

/// The clicks, if the mask is a list or a point. A plane may have an `x` and a `y` of its own.
fn clicks(mask: &JsValue) -> Result<Option<Vec<Click>>> {
    let has = |name| !property(mask, name).is_undefined();
    match mask.dyn_ref::<Array>() {
        Some(list) if (1..=MAX_CLICKS).contains(&list.length()) => list
            .iter()
            .map(|entry| click("An entry of mask", &entry))
            .collect::<Result<_>>()
            .map(Some),
        Some(list) => Err(Error::Option(format!(
            "mask is a list of {} entries. Give from 1 to {MAX_CLICKS} points {{ x, y }}.",
            list.length()
        ))),
        None if !has("data") && (has("x") || has("y")) => Ok(Some(vec![click("mask", mask)?])),
        None => Ok(None),
    }
}

fn click(what: &str, value: &JsValue) -> Result<Click> {
    let (point, remove) = (point(what, value)?, property(value, "remove"));
    if !remove.is_null_or_undefined() && remove.as_bool().is_none() {
        return Err(Error::Option("remove is not a flag. Give true or false.".into()));
    }
    Ok(Click { point, remove: remove.is_truthy() })
}
