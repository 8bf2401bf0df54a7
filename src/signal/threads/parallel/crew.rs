//! Offers work to the threads of rayon's pool, while the thread that offers it works too.
//!
//! Most of our parallel steps last less time than a sleeping thread takes to wake. Rayon's own
//! scheduler sleeps after a few microseconds, and puts a caller from outside its pool to sleep as
//! well. Here rayon lends the threads, and they keep looking for offers for a while.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How often a thread looks for work in vain before it sleeps: about half a millisecond.
/// No sleep has a time limit, for some systems would stretch a short one to many milliseconds.
const PATIENCE: u32 = 400_000;

/// Work that other threads may join, as guests of the thread that offers it.
struct Offer<'a> {
    work: &'a (dyn Fn() + Sync),
    guests: AtomicUsize,
    panicked: AtomicBool,
}

/// An offer on the board, and how many more guests it takes.
struct Notice(*const Offer<'static>, usize);

// SAFETY: an `Offer` is `Sync`, and `Host` keeps it alive while it is listed or has guests.
unsafe impl Send for Notice {}

/// The oldest offer comes first, since it is likely to be the largest.
static BOARD: Mutex<Vec<Notice>> = Mutex::new(Vec::new());
/// Whether the board has anything on it, which can be read without the lock.
static OPEN: AtomicBool = AtomicBool::new(false);
/// The pool's threads that are at work or looking for it.
static AWAKE: AtomicUsize = AtomicUsize::new(0);
/// The hosts that have gone to sleep before their guests finished, and what wakes them.
static ASLEEP: AtomicUsize = AtomicUsize::new(0);
static NEWS: Condvar = Condvar::new();

/// How many threads share the work. Where there can be only one, the build leaves rayon out.
pub fn threads() -> usize {
    match (cfg!(target_arch = "wasm32"), cfg!(feature = "threads")) {
        (true, false) => 1,
        // The worker that is called is not one of the pool.
        (true, true) => rayon::current_num_threads() + 1,
        (false, _) => rayon::current_num_threads(),
    }
}

/// Runs `own`, while up to `seats` other threads each run `work` if they are free before it ends.
/// Returns when all who began have finished.
#[inline(never)]
pub fn share(own: &mut dyn FnMut(), seats: usize, work: &(dyn Fn() + Sync)) {
    let helpers = threads() - 1;
    if helpers.min(seats) == 0 {
        return own();
    }
    let offer = Offer { work, guests: AtomicUsize::new(0), panicked: AtomicBool::new(false) };
    let host = Host(&offer);
    edit(board(), |board| board.push(Notice((&raw const offer).cast(), seats.min(helpers))));
    wake_hosts();
    let one_more = |awake: usize| (awake < helpers).then_some(awake + 1);
    while AWAKE.fetch_update(Relaxed, Relaxed, one_more).is_ok() {
        rayon::spawn(|| {
            visit_until(|| false);
            AWAKE.fetch_sub(1, Relaxed);
        });
    }
    own();
    drop(host);
    assert!(!offer.panicked.load(Relaxed), "a thread that shared the work panicked");
}

/// Withdraws an offer and waits for its guests, even if the host's own work panics.
struct Host<'a>(&'a Offer<'a>);

impl Drop for Host<'_> {
    fn drop(&mut self) {
        edit(board(), |board| board.retain(|notice| !std::ptr::addr_eq(notice.0, self.0)));
        let alone = || self.0.guests.load(SeqCst) == 0;
        while !visit_until(alone) {
            ASLEEP.fetch_add(1, SeqCst);
            drop(NEWS.wait_while(board(), |board| board.is_empty() && !alone()));
            ASLEEP.fetch_sub(1, SeqCst);
        }
    }
}

/// Joins others' offers until `done`, or else until there have been none for a while.
fn visit_until(done: impl Fn() -> bool) -> bool {
    let mut idle = 0;
    while !done() {
        idle = if OPEN.load(Relaxed) && visit() { 0 } else { idle + 1 };
        if idle == PATIENCE {
            return false;
        }
    }
    true
}

/// Joins the oldest offer, if there is one and no other thread is at the board.
#[inline(never)]
fn visit() -> bool {
    let Some(offer) = BOARD.try_lock().ok().and_then(|board| edit(board, take_a_seat)) else {
        return false;
    };
    // SAFETY: the offer counts this guest, so its host waits. The count's fall is the last use.
    unsafe {
        if catch_unwind(AssertUnwindSafe((*offer).work)).is_err() {
            (*offer).panicked.store(true, Relaxed);
        }
        (*offer).guests.fetch_sub(1, SeqCst);
    }
    wake_hosts();
    true
}

fn take_a_seat(board: &mut Vec<Notice>) -> Option<*const Offer<'static>> {
    let Notice(offer, seats) = board.first_mut()?;
    let offer = *offer;
    // SAFETY: the offer is listed, and its host needs the board's lock to withdraw it.
    unsafe { (*offer).guests.fetch_add(1, Relaxed) };
    *seats -= 1;
    if *seats == 0 {
        board.remove(0);
    }
    Some(offer)
}

/// Taking the lock first means that a host has either not yet looked, or is already waiting.
fn wake_hosts() {
    if ASLEEP.load(SeqCst) > 0 {
        drop(board());
        NEWS.notify_all();
    }
}

fn board() -> MutexGuard<'static, Vec<Notice>> {
    BOARD.lock().unwrap_or_else(PoisonError::into_inner)
}

fn edit<T>(mut board: MutexGuard<Vec<Notice>>, change: impl FnOnce(&mut Vec<Notice>) -> T) -> T {
    let result = change(&mut board);
    OPEN.store(!board.is_empty(), Relaxed);
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    /// Shares `work`, and goes on offering it until a guest has begun it.
    fn with_a_guest(own: &(dyn Fn() + Sync), work: &(dyn Fn() + Sync)) {
        let begun = AtomicBool::new(false);
        let mut wait = || {
            // Another test's helper may have been leaving. Each further offer wakes one.
            while !begun.load(Relaxed) {
                share(&mut std::thread::yield_now, 1, &|| ());
            }
            own();
        };
        let begin = || {
            begun.store(true, Relaxed);
            work();
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        pool.install(|| share(&mut wait, 1, &begin));
    }

    #[test]
    fn a_host_waits_for_a_slow_guest_even_when_it_panics() {
        for fails in [false, true] {
            let finished = AtomicBool::new(false);
            let slow = || {
                std::thread::sleep(Duration::from_millis(30));
                finished.store(true, Relaxed);
            };
            let outcome = catch_unwind(|| with_a_guest(&|| assert!(!fails), &slow));
            assert_eq!((outcome.is_err(), finished.into_inner()), (fails, true));
        }
    }

    #[test]
    #[should_panic(expected = "shared the work")]
    fn a_guests_panic_reaches_its_host() {
        with_a_guest(&|| (), &|| panic!("a rehearsal"));
    }
}
