//! How a model reports what it is doing.

/// Called on the caller's thread as each stage starts, with the stage's name and the share of
/// the work done so far. Benchmarks time the stages by it.
pub type Progress<'a> = &'a dyn Fn(&'static str, f32);

/// For callers that do not listen.
pub const SILENT: Progress<'static> = &|_, _| {};
