//! What only the threaded module has: its pool.

pub use wasm_bindgen_rayon::init_thread_pool;
