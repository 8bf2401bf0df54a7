//! Sharing loops between threads.

pub mod parallel;
mod pool;
mod scheduler;
