//! Reads arguments from JavaScript.

use crate::parameters::{Options, Value};
use crate::{Error, Plane, Result};
#[cfg(feature = "models")]
use crate::{depth::Point, regions::Chroma};
use js_sys::{Array, Float32Array, Float64Array, Function, Object, Reflect, Uint32Array};
use ndarray::Array2;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

/// What every export returns.
pub type Reply = std::result::Result<JsValue, JsValue>;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        // Setting a property of a new Error cannot fail.
        let _ = Reflect::set(&thrown, &"code".into(), &error.code().into());
        thrown.into()
    }
}

/// A property of an object; `undefined` if there is none, or no object.
pub fn property(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or(JsValue::UNDEFINED)
}

/// Copies `{ width, height, data }`. `what` names the plane in the message.
pub fn plane(what: &str, value: &JsValue) -> Result<Plane> {
    grid(what, value, "Float32Array", Float32Array::length, Float32Array::to_vec)
}

/// As [`plane`], for region numbers.
pub fn labels(what: &str, value: &JsValue) -> Result<Array2<u32>> {
    grid(what, value, "Uint32Array", Uint32Array::length, Uint32Array::to_vec)
}

fn grid<Data: JsCast, T>(
    what: &str,
    value: &JsValue,
    data_type: &str,
    length: fn(&Data) -> u32,
    copy: fn(&Data) -> Vec<T>,
) -> Result<Array2<T>> {
    let side = |name| property(value, name).as_f64().filter(|n| *n >= 0.0 && n.fract() == 0.0);
    let data = property(value, "data").dyn_into::<Data>();
    let (Some(width), Some(height), Ok(data)) = (side("width"), side("height"), data) else {
        return Err(Error::Input(format!(
            "The {what} is not a plane. Give {{ width, height, data }}, with data a {data_type}."
        )));
    };
    let mismatch = || {
        Error::Input(format!(
            "The {what} is {width} × {height} px, but its data has {} values. Give one a pixel.",
            length(&data)
        ))
    };
    if width * height != f64::from(length(&data)) {
        return Err(mismatch());
    }
    if width * height > crate::input::MAX_PIXELS as f64 {
        // Refused before the copy, because a module's memory never shrinks.
        crate::input::check_size(width as usize, height as usize)?;
    }
    Array2::from_shape_vec((height as usize, width as usize), copy(&data)).map_err(|_| mismatch())
}

/// Reads the `colour` of a plane, if it has any. `grey` is what [`plane`] made of it.
#[cfg(feature = "models")]
pub fn chroma(value: &JsValue, grey: &Plane) -> Result<Option<Chroma>> {
    rgba(value, grey)?.map_or(Ok(None), |bytes| Chroma::from_rgba(&bytes, grey.dim()))
}

/// The same, as four bytes a pixel.
#[cfg(feature = "models")]
pub fn rgba(value: &JsValue, grey: &Plane) -> Result<Option<Vec<u8>>> {
    let colour = property(value, "colour");
    if colour.is_null_or_undefined() {
        return Ok(None);
    }
    let bytes = colour.dyn_into::<js_sys::Uint8ClampedArray>().map_err(|_| {
        let cure = "Give RGBA bytes as in ImageData, or leave colour out.";
        Error::Input(format!("The image's colour is not a Uint8ClampedArray. {cure}"))
    })?;
    // Refused before the copy, because a module's memory never shrinks.
    Chroma::check_length(bytes.length() as usize, grey.dim())?;
    Ok(Some(bytes.to_vec()))
}

/// As [`plane`], for one that may be left out.
pub fn optional_plane(what: &str, value: &JsValue) -> Result<Option<Plane>> {
    if value.is_null_or_undefined() { Ok(None) } else { plane(what, value).map(Some) }
}

/// Reads `{ x, y }`. `what` names it in the message.
#[cfg(feature = "models")]
pub fn point(what: &str, value: &JsValue) -> Result<Point> {
    match (property(value, "x").as_f64(), property(value, "y").as_f64()) {
        (Some(x), Some(y)) => Ok(Point { x: x as f32, y: y as f32 }),
        _ => Err(Error::Option(format!("{what} is not a point. Give {{ x, y }} in pixels."))),
    }
}

/// Reads and checks an options object. A property that is `undefined` keeps its default.
pub fn options<T: Options>(value: &JsValue) -> Result<T> {
    T::parse(entries(value)?)
}

/// As [`options`], for an object that also holds the properties named in `others`.
#[cfg(feature = "models")]
pub fn options_beside<T: Options>(value: &JsValue, others: &[&str]) -> Result<T> {
    let mut entries = entries(value)?;
    entries.retain(|(name, _)| !others.contains(&name.as_str()));
    T::parse(entries)
}

/// Reads the option `lesion`, which has a table of its own.
#[cfg(feature = "models")]
pub fn lesion<T: Options>(value: &JsValue) -> Result<T> {
    options(&property(value, "lesion"))
        .map_err(|error| Error::Option(format!("In lesion: {error}")))
}

/// Reads a flag that may be left out. `what` names it in the message.
#[cfg(feature = "models")]
pub fn flag(what: &str, value: &JsValue) -> Result<bool> {
    let given = if value.is_null_or_undefined() { Some(false) } else { value.as_bool() };
    given.ok_or_else(|| Error::Option(format!("{what} is not a flag. Give true or false.")))
}

fn entries(options: &JsValue) -> Result<Vec<(String, Value)>> {
    if options.is_null_or_undefined() {
        return Ok(Vec::new());
    }
    let object = Object::try_from(options).ok_or_else(|| {
        Error::Option(format!("The options cannot be {}. Give an object.", setting(options)))
    })?;
    let names = Object::keys(object).iter().filter_map(|name| name.as_string()).collect::<Vec<_>>();
    let given = names.into_iter().filter(|name| !property(options, name).is_undefined());
    Ok(given.map(|name| (name.clone(), setting(&property(options, &name)))).collect())
}

fn setting(value: &JsValue) -> Value {
    if value.is_null() {
        Value::Unset
    } else if let Some(flag) = value.as_bool() {
        Value::Flag(flag)
    } else if let Some(number) = value.as_f64() {
        Value::Number(number)
    } else if let Some(text) = value.as_string() {
        Value::Text(text)
    } else if Array::is_array(value)
        || value.is_instance_of::<Float32Array>()
        || value.is_instance_of::<Float64Array>()
    {
        let numbers: Option<Vec<f64>> = Array::from(value).iter().map(|n| n.as_f64()).collect();
        numbers.map_or(Value::Other("a list with something other than numbers"), Value::List)
    } else {
        Value::Other("an object")
    }
}

/// Makes a [`Progress`](crate::progress::Progress) that calls `callback(fraction, stage, ms)`, with
/// the milliseconds since it was made. Without a callback it does nothing.
pub fn progress(callback: &JsValue) -> impl Fn(&'static str, f32) + use<> {
    let clock: Performance = property(&js_sys::global(), "performance").unchecked_into();
    let (callback, start_ms) = (callback.dyn_ref::<Function>().cloned(), clock.now());
    move |stage, fraction| {
        if let Some(callback) = &callback {
            let elapsed = (clock.now() - start_ms).into();
            // A listener's failure is not the model's.
            let _ = callback.call3(&JsValue::NULL, &fraction.into(), &stage.into(), &elapsed);
        }
    }
}
