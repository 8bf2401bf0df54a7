//! Runs the scheduler's own source under the model checker loom, which tries the orders in which
//! threads can take their steps, and fails on a data race or a deadlock.

#![cfg(not(target_arch = "wasm32"))]

#[path = "../src/signal/threads/scheduler.rs"]
mod scheduler;

/// Stands in for `signal/threads/pool.rs`.
mod pool {
    pub use loom::sync::atomic::{AtomicBool, AtomicUsize};
    pub use loom::sync::{Condvar, Mutex, MutexGuard};
    pub use loom::thread::yield_now as pause;

    pub const SPINS: u64 = 1;

    pub fn spawn(task: impl FnOnce() + 'static) {
        loom::thread::spawn(task);
    }
}

use loom::cell::UnsafeCell;
use scheduler::Scheduler;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A count with no lock. Loom fails unless each use of it happens before the next.
#[derive(Default)]
struct Unguarded(UnsafeCell<usize>);

// SAFETY: loom runs one thread at a time, and reports what would be a race.
unsafe impl Sync for Unguarded {}

impl Unguarded {
    /// Adds one, and gives the count before that.
    fn count(&self) -> usize {
        // SAFETY: as above.
        self.0.with_mut(|count| unsafe { count.replace(*count + 1) })
    }
}

/// Forks a job that borrows from this stack, and gives the number of helpers that ran it.
fn borrowing_job(
    scheduler: &'static Scheduler,
    pool: usize,
    wanted: usize,
    then: &(dyn Fn() + Sync),
) -> usize {
    // Loom does not see this counter, so it orders nothing.
    let (begun, cells) = (AtomicUsize::new(0), <[Unguarded; 2]>::default());
    assert!(cells.iter().all(|cell| cell.count() == 0));
    scheduler.fork_join(pool, wanted, &mut loom::thread::yield_now, &|| {
        let cell = &cells[begun.fetch_add(1, Relaxed)];
        then();
        cell.count();
    });
    let finished = cells.iter().map(|cell| cell.count() - 1).sum();
    assert!(finished == begun.into_inner() && finished <= wanted);
    finished
}

/// Tries every order with up to `preemptions` forced switches. Gives the most that `case` returned.
fn most_in_any_order(preemptions: usize, case: fn(&'static Scheduler) -> usize) -> usize {
    let most = &*Box::leak(Box::new(AtomicUsize::new(0)));
    let mut checker = loom::model::Builder::new();
    checker.preemption_bound = Some(preemptions);
    checker.check(move || {
        most.fetch_max(case(Box::leak(Box::default())), Relaxed);
    });
    most.load(Relaxed)
}

#[test]
fn a_job_outlives_its_helper_and_the_caller_sees_its_work() {
    let two_jobs = |scheduler| (0..2).map(|_| borrowing_job(scheduler, 1, 1, &|| ())).sum();
    assert_eq!(most_in_any_order(3, two_jobs), 2);
}

#[test]
fn a_job_gets_the_helpers_that_it_wants_and_no_more() {
    assert_eq!(most_in_any_order(2, |scheduler| borrowing_job(scheduler, 2, 2, &|| ())), 2);
    assert_eq!(most_in_any_order(2, |scheduler| borrowing_job(scheduler, 2, 1, &|| ())), 1);
}

#[test]
fn a_waiting_caller_helps_with_a_nested_job() {
    let nested = |scheduler| {
        let inner = AtomicUsize::new(0);
        borrowing_job(scheduler, 1, 1, &|| {
            inner.store(borrowing_job(scheduler, 1, 1, &|| ()), Relaxed);
        });
        inner.into_inner()
    };
    assert_eq!(most_in_any_order(3, nested), 1);
}
