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

/// A stage, the share of the work done when it began, and that time by [`now_ms`].
pub type Report = (&'static str, f32, f64);

/// Calls `callback(fraction, stage, ms, more)`, with the milliseconds since it was made, and
/// whether another report follows at once. Without a callback it does nothing.
pub struct Listener {
    callback: Option<Function>,
    start_ms: f64,
}

impl Listener {
    /// Starts the clock.
    pub fn new(callback: &JsValue) -> Self {
        Self { callback: callback.dyn_ref::<Function>().cloned(), start_ms: now_ms() }
    }

    /// Passes on reports, in order.
    pub fn tell(&self, reports: &[Report]) {
        let Some(callback) = &self.callback else { return };
        for (index, &(stage, fraction, at_ms)) in reports.iter().enumerate() {
            let (elapsed, more) = ((at_ms - self.start_ms).max(0.0), index + 1 < reports.len());
            // A listener's failure is not the model's.
            let _ = callback.call4(
                &JsValue::NULL,
                &fraction.into(),
                &stage.into(),
                &elapsed.into(),
                &more.into(),
            );
        }
    }
}
