//! What only the threaded module has: its pool, and its allocator.

use crate::heap::Heap;
use wasm_bindgen::prelude::*;

pub use wasm_bindgen_rayon::init_thread_pool;

#[global_allocator]
static HEAP: Heap = Heap::new();

/// To be called once [`init_thread_pool`] has finished.
#[wasm_bindgen(js_name = poolHasStarted)]
pub fn pool_has_started() {
    HEAP.start_keeping();
}
