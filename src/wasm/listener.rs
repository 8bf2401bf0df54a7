//! The caller's progress callback.

use super::convert::property;
use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

/// Milliseconds on a clock that all threads share.
pub fn now_ms() -> f64 {
    let clock: Performance = property(&js_sys::global(), "performance").unchecked_into();
    clock.time_origin() + clock.now()
}

/// Calls `callback(fraction, stage, ms)`, with the milliseconds since it was made. Without a
/// callback it does nothing.
pub struct Listener {
    callback: Option<Function>,
    start_ms: f64,
}

impl Listener {
    /// Starts the clock.
    pub fn new(callback: &JsValue) -> Self {
        Self { callback: callback.dyn_ref::<Function>().cloned(), start_ms: now_ms() }
    }

    /// Reports that `stage` began at `at_ms`, by [`now_ms`].
    pub fn tell(&self, stage: &str, fraction: f32, at_ms: f64) {
        if let Some(callback) = &self.callback {
            let elapsed = (at_ms - self.start_ms).max(0.0).into();
            // A listener's failure is not the model's.
            let _ = callback.call3(&JsValue::NULL, &fraction.into(), &stage.into(), &elapsed);
        }
    }
}
