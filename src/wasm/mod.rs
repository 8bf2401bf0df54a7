//! The WebAssembly module's exports: the only code that knows JavaScript.
//!
//! Each export takes its inputs, then its options, then a progress callback, and returns a plain
//! object. The worker calls it by name; `www/lab/methods/` gives it its types.

#[cfg(feature = "models")]
pub mod benchmark;
pub mod convert;
#[cfg(feature = "models")]
pub mod cues;
#[cfg(feature = "models")]
pub mod depth;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "models")]
pub mod front_view;
#[cfg(feature = "models")]
pub mod gradient;
#[cfg(feature = "models")]
pub mod image;
#[cfg(feature = "models")]
mod mask;
#[cfg(feature = "models")]
pub mod membranes;
pub mod record;
#[cfg(feature = "models")]
pub mod scene;
#[cfg(feature = "models")]
pub mod stereo;
#[cfg(feature = "models")]
pub mod studies;
pub mod tables;
#[cfg(feature = "threads")]
pub mod threads;

use wasm_bindgen::prelude::*;

/// Sends the text of a panic to the console, from which the worker takes it for its message.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics() {
    console_error_panic_hook::set_once();
}

/// Panics, on a thread of the pool if there is one. No method calls this: the tests of recovery
/// from a panic do.
#[wasm_bindgen(js_name = rehearsePanic)]
pub fn rehearse_panic() {
    if cfg!(feature = "threads") {
        rayon::scope(|_| panic!("a rehearsal"));
    }
    panic!("a rehearsal");
}
