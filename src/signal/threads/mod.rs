//! Sharing loops between threads.

pub mod parallel;
