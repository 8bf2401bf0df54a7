//! Writes results for JavaScript. Everything is copied out of the module's memory.

use super::convert::Reply;
use js_sys::{Array, Float32Array, Object, Reflect, Uint32Array};
use ndarray::{ArrayRef2, ArrayRef3};
use wasm_bindgen::JsValue;

/// A plain object, built a property at a time.
#[derive(Default)]
pub struct Record(Object);

impl Record {
    /// An empty object.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a number, flag, text or another record.
    pub fn with(self, name: &str, value: impl Into<JsValue>) -> Self {
        // Setting a property of a plain object cannot fail.
        let _ = Reflect::set(&self.0, &name.into(), &value.into());
        self
    }

    /// Adds an ordinary array.
    pub fn list<T: Into<JsValue>>(self, name: &str, items: impl IntoIterator<Item = T>) -> Self {
        self.with(name, items.into_iter().map(Into::<JsValue>::into).collect::<Array>())
    }

    /// Adds a `Float32Array`.
    pub fn floats(self, name: &str, values: &[f32]) -> Self {
        self.with(name, Float32Array::from(values))
    }

    /// Adds `{ width, height, data }`.
    pub fn plane(self, name: &str, plane: &ArrayRef2<f32>) -> Self {
        self.with(name, Self::of_plane(plane))
    }

    /// Adds an array of planes, one for each index of the first axis.
    pub fn planes(self, name: &str, stack: &ArrayRef3<f32>) -> Self {
        self.list(name, stack.outer_iter().map(|plane| Self::of_plane(&plane)))
    }

    /// Adds an array of planes.
    #[cfg(feature = "models")]
    pub fn plane_list(self, name: &str, planes: &[crate::Plane]) -> Self {
        self.list(name, planes.iter().map(|plane| Self::of_plane(plane)))
    }

    /// Adds `{ width, height, data }` with a `Uint32Array`.
    pub fn labels(self, name: &str, labels: &ArrayRef2<u32>) -> Self {
        let rows = labels.as_standard_layout();
        let data = Uint32Array::from(rows.as_slice().unwrap_or_default());
        self.with(name, Self::sized(labels.dim()).with("data", data))
    }

    /// `{ width, height, data }` itself.
    pub fn of_plane(plane: &ArrayRef2<f32>) -> Self {
        let rows = plane.as_standard_layout();
        Self::sized(plane.dim()).floats("data", rows.as_slice().unwrap_or_default())
    }

    /// The finished object, as an export returns it.
    pub fn reply(self) -> Reply {
        Ok(self.into())
    }

    fn sized((height, width): (usize, usize)) -> Self {
        Self::new().with("width", width).with("height", height)
    }
}

impl From<Record> for JsValue {
    fn from(record: Record) -> Self {
        record.0.into()
    }
}
