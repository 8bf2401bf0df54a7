//! Sharing work among threads, in pieces that may last well under a millisecond.
//!
//! Waking a thread that sleeps can take as long as such a piece, and rayon's threads sleep after
//! a few microseconds without work. So a thread that waits here keeps looking for work for a while.
//! Every caller shares one copy of rayon's machinery, which keeps the module small.

use super::{Shape, flat_mut};
use ndarray::Array2;
use rayon::Yield;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, OnceLock};

/// How often a waiting thread looks for work in vain before it may sleep: a few milliseconds.
const PATIENCE: u32 = 100_000;
/// The samples in a band of rows. Fewer would take less time than handing them over.
const BAND: usize = 8192;

/// How many threads share the work. Where there can be only one, the build leaves rayon out.
pub fn threads() -> usize {
    let alone = cfg!(all(target_arch = "wasm32", not(feature = "threads")));
    if alone { 1 } else { rayon::current_num_threads() }
}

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

/// A plane of zeros, on which `task(first_row, rows)` has been run a band of whole rows at a time.
pub fn bands<T: Send + Clone + Default>(
    shape: Shape,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) -> Array2<T> {
    let (mut plane, rows) = (Array2::from_elem(shape, T::default()), BAND.div_ceil(shape.1));
    chunks(flat_mut(&mut plane), rows * shape.1, &|index, band| task(index * rows, band));
    plane
}

/// As [`bands`], with `task(y, row)` run on each row.
pub fn rows<T: Send + Clone + Default>(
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
    together(count, &|from_the_end| {
        let take = || {
            let mut rest = rest.lock().ok()?;
            if from_the_end { rest.next_back() } else { rest.next() }
        };
        let mut made = None;
        while let Some(item) = take() {
            task(made.get_or_insert_with(&space), item);
        }
    });
}

/// Runs `work` on at most `most` threads at once. Every other thread is told to start from the
/// end, so that two threads each keep to the half that is already in their cache.
#[inline(never)]
fn together(most: usize, work: &(dyn Fn(bool) + Sync)) {
    if threads() == 1 || most < 2 {
        return work(false);
    }
    let helpers = threads().min(most) - 1;
    let busy = AtomicUsize::new(helpers);
    let work = || work(rayon::current_thread_index().is_some_and(|index| index % 2 == 1));
    rayon::in_place_scope(|scope| {
        for _ in 0..helpers {
            scope.spawn(|_| {
                work();
                busy.fetch_sub(1, Relaxed);
            });
        }
        work();
        help_until(&|| busy.load(Relaxed) == 0);
    });
}

/// Works out two things, side by side if a thread is free. The first stays on this thread.
pub fn join<A, B: Send>(a: impl FnOnce() -> A, b: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
    side_by_side(&mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("both have run")
}

#[inline(never)]
fn side_by_side(here: &mut dyn FnMut(), there: &mut (dyn FnMut() + Send)) {
    if threads() == 1 {
        here();
        return there();
    }
    let done = AtomicBool::new(false);
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            there();
            done.store(true, Relaxed);
        });
        here();
        help_until(&|| done.load(Relaxed));
    });
}

/// Runs `work` on one of the pool's threads and keeps the others at hand for it, while the calling
/// thread runs `meanwhile`.
pub fn on_pool(work: &mut (dyn FnMut() + Send), meanwhile: &mut dyn FnMut()) {
    let done = &AtomicBool::new(false);
    rayon::in_place_scope(|scope| {
        scope.spawn(move |scope| {
            // Woken from here, the others find the caller's core free.
            let worker = rayon::current_thread_index();
            scope.spawn_broadcast(move |_, thread| {
                help_until(&|| Some(thread.index()) == worker || done.load(Relaxed));
            });
            work();
            done.store(true, Relaxed);
        });
        meanwhile();
    });
}

/// Takes others' work until `done`, or until there has been none for a while. It only delays
/// sleep: the scope around it still does the waiting and the synchronising.
#[inline(never)]
fn help_until(done: &dyn Fn() -> bool) {
    let mut idle = 0;
    while idle < PATIENCE && !done() {
        idle = if rayon::yield_now() == Some(Yield::Executed) { 0 } else { idle + 1 };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
    fn no_thread_makes_a_second_working_space() {
        let (spaces, sum) = (AtomicUsize::new(0), AtomicUsize::new(0));
        each(0..1000, || spaces.fetch_add(1, Relaxed), |_, item| _ = sum.fetch_add(item, Relaxed));
        assert!(spaces.into_inner() <= threads());
        assert_eq!(sum.into_inner(), 999 * 500);
    }

    #[test]
    fn nested_work_is_each_done_once_while_the_caller_listens() {
        let (mut items, mut heard) = ([1, 2, 3], None);
        let (tell, told) = std::sync::mpsc::channel();
        let mut work = || {
            chunks(&mut items, 2, &|at, chunk| {
                chunk[0] += map(4, &|i| i + at).iter().sum::<usize>()
            });
            tell.send(join(|| 'a', || "b")).unwrap();
        };
        on_pool(&mut work, &mut || heard = told.recv().ok());
        assert_eq!((items, heard), ([7, 2, 13], Some(('a', "b"))));
    }
}
