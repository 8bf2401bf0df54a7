//! What only the threaded module has: its pool.

use wasm_bindgen::prelude::*;

pub use wasm_bindgen_rayon::init_thread_pool;

/// Does nothing. A released worker script calls it once [`init_thread_pool`] has finished.
#[wasm_bindgen(js_name = poolHasStarted)]
pub fn pool_has_started() {}
