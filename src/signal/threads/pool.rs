//! What the scheduler runs on: rayon's threads, and the standard library's locks and atomics.
//! `tests/scheduler.rs` puts a model checker's in their place.

pub use rayon::spawn;
pub use std::sync::atomic::{AtomicBool, AtomicUsize};
pub use std::sync::{Condvar, Mutex, MutexGuard};

/// How often a thread looks for a job before it sleeps. Measured: about half a millisecond, which
/// outlasts most gaps between two parallel loops of a model.
pub const SPINS: u64 = 400_000;

/// How many threads share the work. Where there can be only one, the build leaves rayon out.
pub fn threads() -> usize {
    match (cfg!(target_arch = "wasm32"), cfg!(feature = "threads")) {
        (true, false) => 1,
        // The worker that is called is not one of the pool.
        (true, true) => rayon::current_num_threads() + 1,
        (false, _) => rayon::current_num_threads(),
    }
}

/// Between two looks for a job. WebAssembly has no instruction for a pause.
#[inline(always)]
pub fn pause() {}
