//! Sharing work among threads, in pieces that may last well under a millisecond.

mod crew;

use crate::signal::{Shape, Stack};
use ndarray::Array2;
use std::mem::MaybeUninit;
use std::sync::{Mutex, OnceLock, PoisonError};

pub use crew::threads;

/// The samples in a band of rows. Fewer would take less time than handing them over.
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

/// `count` zeros, on which `task(index, chunk)` has been run as by [`chunks`]. Each chunk is zeroed
/// by the thread that is about to write it.
pub fn filled<T: Send + Copy + Default>(
    count: usize,
    len: usize,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) -> Vec<T> {
    let mut items = Vec::with_capacity(count);
    chunks(&mut items.spare_capacity_mut()[..count], len, &|index, chunk| {
        chunk.fill(MaybeUninit::new(T::default()));
        // SAFETY: the line above wrote every item.
        task(index, unsafe { &mut *(std::ptr::from_mut(chunk) as *mut [T]) });
    });
    // SAFETY: `chunks` returns only when it has been through every chunk.
    unsafe { items.set_len(count) };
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

/// Guests start from the end, so that two threads each keep to the half that is in their cache.
#[inline(never)]
fn from_both_ends(count: usize, drain: &(dyn Fn(bool) + Sync)) {
    crew::share(&mut || drain(false), count.saturating_sub(1), &|| drain(true));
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
    crew::share(here, 1, &run);
    run();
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
