//! Sharing work among threads, in pieces that may last well under a millisecond.
//!
//! Waking a thread that sleeps can take as long as such a piece, and rayon's threads sleep after
//! a few microseconds without work. So a thread that waits here keeps looking for work for a while.
//! Every caller shares one copy of rayon's machinery, which keeps the module small.

use rayon::Yield;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, OnceLock};

/// How often a waiting thread looks for work in vain before it may sleep: a few milliseconds.
const PATIENCE: u32 = 100_000;

/// `task(0)` to `task(count - 1)`, in that order, worked out on all threads.
pub fn map<T: Send + Sync>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let slots: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    for_each(count, &|index| drop(slots[index].set(task(index))));
    slots.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// Runs `task(index, chunk)` on each chunk of `len` items, on all threads. The last may be shorter.
pub fn chunks<T: Send>(items: &mut [T], len: usize, task: &(dyn Fn(usize, &mut [T]) + Sync)) {
    let count = items.len().div_ceil(len);
    let rest = Mutex::new(items.chunks_mut(len).enumerate());
    let take = || rest.lock().ok()?.next();
    for_each(count, &|_| take().into_iter().for_each(|(index, chunk)| task(index, chunk)));
}

/// Works out two things, side by side if a thread is free.
pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let done = AtomicBool::new(false);
    let then_help = |result| {
        help_until(&|| done.load(Relaxed));
        result
    };
    let then_tell = |result| {
        done.store(true, Relaxed);
        result
    };
    rayon::join(|| then_help(a()), || then_tell(b()))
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

#[inline(never)]
fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    let (next, left) = (AtomicUsize::new(0), AtomicUsize::new(count));
    let drain = || {
        for index in
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&i| i < count)
        {
            task(index);
            left.fetch_sub(1, Relaxed);
        }
    };
    rayon::scope(|scope| {
        (1..rayon::current_num_threads().min(count)).for_each(|_| scope.spawn(|_| drain()));
        drain();
        help_until(&|| left.load(Relaxed) == 0);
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
