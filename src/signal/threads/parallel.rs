//! Sharing work among threads, in pieces that may last well under a millisecond.

use super::scheduler::Scheduler;
use crate::signal::{Shape, Stack};
use ndarray::Array2;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

pub use super::pool::threads;

/// The samples in a band of rows. Set by estimate: a few microseconds of the cheapest work, which
/// is what it costs to hand a band to another thread.
const BAND: usize = 8192;

/// `task(0)` to `task(count - 1)`, in that order, worked out on all threads.
pub fn map<T: Send + Sync>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let slots: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    for_each(count, &|index| drop(slots[index].set(task(index))));
    slots.into_iter().filter_map(OnceLock::into_inner).collect()
}

#[inline(never)]
fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    each(0..count, || (), |(), index| task(index));
}

/// Runs `task(index, chunk)` on each chunk of `len` items, on all threads. The last may be shorter.
pub fn chunks<T: Send>(items: &mut [T], len: usize, task: &(dyn Fn(usize, &mut [T]) + Sync)) {
    each(items.chunks_mut(len).enumerate(), || (), |(), (index, chunk)| task(index, chunk));
}

/// `count` zeros, on which `task(index, chunk)` has been run as by [`chunks`].
pub fn filled<T: Send + Copy + Default>(
    count: usize,
    len: usize,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) -> Vec<T> {
    let mut items = vec![T::default(); count];
    chunks(&mut items, len, task);
    items
}

/// A plane of zeros, on which `task(first_row, rows)` has been run a band of whole rows at a time.
pub fn bands<T: Send + Copy + Default>(
    shape: Shape,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) -> Array2<T> {
    let rows = BAND.div_ceil(shape.1);
    let items = filled(shape.0 * shape.1, rows * shape.1, &|index, band| task(index * rows, band));
    Array2::from_shape_vec(shape, items).expect("one item for each place")
}

/// A stack of zeros, on which `task(index, plane)` has been run for each plane.
pub fn planes(count: usize, shape: Shape, task: &(dyn Fn(usize, &mut [f32]) + Sync)) -> Stack {
    let values = filled(count * shape.0 * shape.1, shape.0 * shape.1, task);
    Stack::from_shape_vec((count, shape.0, shape.1), values).expect("one value for each place")
}

/// As [`bands`], with `task(y, row)` run on each row.
pub fn rows<T: Send + Copy + Default>(
    shape: Shape,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) -> Array2<T> {
    bands(shape, &|first, band| {
        (first..).zip(band.chunks_exact_mut(shape.1)).for_each(|(y, row)| task(y, row));
    })
}

/// Runs `task` on each item, on all threads. Each thread that takes part makes one `space`.
pub fn each<Items, Space>(
    items: Items,
    space: impl Fn() -> Space + Sync,
    task: impl Fn(&mut Space, Items::Item) + Sync,
) where
    Items: DoubleEndedIterator + ExactSizeIterator + Send,
{
    let (count, rest) = (items.len(), Mutex::new(items));
    let drain: &(dyn Fn(bool) + Sync) = &|from_the_end| {
        let take = || {
            let mut rest = rest.lock().unwrap_or_else(PoisonError::into_inner);
            if from_the_end { rest.next_back() } else { rest.next() }
        };
        let mut made = None;
        while let Some(item) = take() {
            task(made.get_or_insert_with(&space), item);
        }
    };
    from_both_ends(count, drain);
}

/// Helpers start from the end, so that two threads each keep to the half that is in their cache.
#[inline(never)]
fn from_both_ends(count: usize, drain: &(dyn Fn(bool) + Sync)) {
    fork_join(count.saturating_sub(1), &mut || drain(false), &|| drain(true));
}

/// Works out two things, side by side if a thread is free. The first stays on this thread.
pub fn join<A, B: Send>(a: impl FnOnce() -> A, b: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
    side_by_side(&mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("both have run")
}

#[inline(never)]
fn side_by_side(here: &mut dyn FnMut(), anywhere: &mut (dyn FnMut() + Send)) {
    let untaken = Mutex::new(Some(anywhere));
    let run = || {
        let taken = untaken.lock().unwrap_or_else(PoisonError::into_inner).take();
        taken.into_iter().for_each(|work| work());
    };
    fork_join(1, here, &run);
    run();
}

/// Runs `own`, while up to `helpers` other threads each run `work` if they are free in time.
fn fork_join(helpers: usize, own: &mut dyn FnMut(), work: &(dyn Fn() + Sync)) {
    static SCHEDULER: LazyLock<Scheduler> = LazyLock::new(Scheduler::default);
    let pool_size = threads() - 1;
    match helpers.min(pool_size) {
        0 => own(),
        helpers => SCHEDULER.fork_join(pool_size, helpers, own, work),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::panic::catch_unwind;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::time::Duration;

    /// Forks `work`, and runs `own` only once a helper has begun it.
    fn with_a_helper(own: &(dyn Fn() + Sync), work: &(dyn Fn() + Sync)) {
        let begun = AtomicBool::new(false);
        let mut wait = || {
            // Another test's helper may have been going to sleep. Each further job wakes one.
            while !begun.load(Relaxed) {
                fork_join(1, &mut std::thread::yield_now, &|| ());
            }
            own();
        };
        let begin = || {
            begun.store(true, Relaxed);
            work();
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        pool.install(|| fork_join(1, &mut wait, &begin));
    }

    #[test]
    fn a_caller_waits_for_a_slow_helper_even_when_it_panics() {
        for fails in [false, true] {
            let finished = AtomicBool::new(false);
            let slow = || {
                std::thread::sleep(Duration::from_millis(30));
                finished.store(true, Relaxed);
            };
            let outcome = catch_unwind(|| with_a_helper(&|| assert!(!fails), &slow));
            assert_eq!((outcome.is_err(), finished.into_inner()), (fails, true));
        }
    }

    #[test]
    #[should_panic(expected = "shared the work")]
    fn a_helpers_panic_reaches_its_caller() {
        with_a_helper(&|| (), &|| panic!("a rehearsal"));
    }

    #[test]
    fn results_keep_their_order() {
        for count in [0, 1, 100] {
            assert_eq!(map(count, &|i| i * i), (0..count).map(|i| i * i).collect::<Vec<_>>());
        }
    }

    #[test]
    fn every_row_is_given_its_own_number() {
        for shape in [(1, 1), (500, 37), (3, 2 * BAND)] {
            let plane =
                rows::<usize>(shape, &|y, row| row.iter_mut().for_each(|value| *value += y));
            assert_eq!(plane, Array2::from_shape_fn(shape, |(y, _)| y));
        }
    }

    #[test]
    fn no_more_working_spaces_are_made_than_there_are_threads() {
        let (spaces, sum) = (Mutex::new(0), Mutex::new(0));
        each(0..1000, || *spaces.lock().unwrap() += 1, |(), item| *sum.lock().unwrap() += item);
        assert!(spaces.into_inner().unwrap() <= threads());
        assert_eq!(sum.into_inner().unwrap(), 999 * 500);
    }

    #[test]
    fn nested_work_is_each_done_once_on_any_number_of_threads() {
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut items = vec![1; 600];
            let sum = |at: usize| map(4, &|i| i + at).iter().sum::<usize>();
            pool.install(|| {
                chunks(&mut items, 1, &|at, chunk| {
                    let (a, b) = join(|| sum(at), || sum(2 * at));
                    chunk[0] += a + b;
                })
            });
            assert_eq!(items, (0..600).map(|at| 13 + 12 * at).collect::<Vec<_>>());
        }
    }
}
