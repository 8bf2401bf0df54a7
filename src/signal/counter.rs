//! Counts the transforms and the matrix products that a thread does, while a benchmark asks it to.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A piece of work whose cost depends only on its size.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Four lines of this length.
    Transform(usize),
    /// The rows, the terms of each sum, and the columns.
    Product([usize; 3]),
}

/// Spares each step a look at its thread's record, in a program that never records.
static EVER_RECORDED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static RECORD: RefCell<Option<Vec<(Step, usize)>>> = const { RefCell::new(None) };
}

/// Counts a step, if this thread is recording.
#[inline(always)]
pub fn note(step: Step) {
    if EVER_RECORDED.load(Relaxed) {
        count(step);
    }
}

#[cold]
fn count(step: Step) {
    RECORD.with_borrow_mut(|record| {
        let Some(counts) = record else { return };
        match counts.iter_mut().find(|(known, _)| *known == step) {
            Some((_, count)) => *count += 1,
            None => counts.push((step, 1)),
        }
    });
}

/// The result of `call`, and how often it took each step on this thread.
pub fn counted<T>(call: impl FnOnce() -> T) -> (T, Vec<(Step, usize)>) {
    EVER_RECORDED.store(true, Relaxed);
    RECORD.set(Some(Vec::new()));
    (call(), RECORD.take().unwrap_or_default())
}
