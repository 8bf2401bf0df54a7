//! A fork-join scheduler: the caller works on its job, and idle threads of a pool help it.
//!
//! Most of our parallel loops last less time than a sleeping thread takes to wake. Rayon's own
//! scheduler sleeps after a few microseconds, and puts a caller from outside its pool to sleep as
//! well. Here rayon lends the threads, and they spin for a while before they sleep. No sleep has a
//! time limit, for some systems would stretch a short one to many milliseconds.

use super::pool::{AtomicBool, AtomicUsize, Condvar, Mutex, MutexGuard, SPINS, pause, spawn};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::PoisonError;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// Work that other threads may help with. It lives on its caller's stack.
struct Job<'a> {
    work: &'a (dyn Fn() + Sync),
    /// How many helpers are running it.
    running: AtomicUsize,
    panicked: AtomicBool,
}

/// A job in the queue.
struct Entry {
    job: *const Job<'static>,
    helpers_wanted: usize,
}

// SAFETY: a `Job` is `Sync`, and `JoinGuard` keeps it alive while it is queued or running.
unsafe impl Send for Entry {}

#[derive(Default)]
struct Queue {
    /// The oldest comes first, since it is likely to be the largest.
    entries: Vec<Entry>,
    /// Callers that have gone to sleep before their helpers finished.
    sleepers: usize,
}

/// The jobs of all threads, and the count of the helpers.
#[derive(Default)]
pub struct Scheduler {
    queue: Mutex<Queue>,
    /// Whether the queue holds a job, which can be read without the lock.
    has_jobs: AtomicBool,
    /// Tells the sleepers that a job has come, or that a helper has finished.
    changed: Condvar,
    /// The threads in the pool, those of them that are awake, and those of these that have no job.
    pool_size: AtomicUsize,
    awake: AtomicUsize,
    idle: AtomicUsize,
}

impl Scheduler {
    /// Runs `own`, while up to `helpers_wanted` of the pool's threads each run `work`, if they are
    /// free before `own` ends. Returns when all that began have finished.
    #[inline(never)]
    pub fn fork_join(
        &'static self,
        pool_size: usize,
        helpers_wanted: usize,
        own: &mut dyn FnMut(),
        work: &(dyn Fn() + Sync),
    ) {
        let job = Job { work, running: AtomicUsize::new(0), panicked: AtomicBool::new(false) };
        let guard = JoinGuard { scheduler: self, job: &job };
        let mut queue = self.lock();
        queue.entries.push(Entry { job: (&raw const job).cast(), helpers_wanted });
        self.has_jobs.store(true, Relaxed);
        self.wake_sleepers(queue);
        self.pool_size.store(pool_size, Relaxed);
        self.wake_helper();
        own();
        drop(guard);
        assert!(!job.panicked.load(Relaxed), "a thread that shared the work panicked");
    }

    /// Wakes one thread, unless one is idle already. It wakes the next if it leaves work in the
    /// queue, so threads wake only as fast as there are cores to run them.
    fn wake_helper(&'static self) {
        let one_more = |awake| (awake < self.pool_size.load(Relaxed)).then_some(awake + 1);
        if self.idle.load(Relaxed) == 0
            && self.awake.fetch_update(Relaxed, Relaxed, one_more).is_ok()
        {
            self.idle.fetch_add(1, Relaxed);
            spawn(|| self.help());
        }
    }

    /// A helper's life, from waking to sleep.
    fn help(&'static self) {
        while let Some(job) = self.find_job(|| false) {
            self.idle.fetch_sub(1, Relaxed);
            if self.has_jobs.load(Relaxed) {
                self.wake_helper();
            }
            self.run(job);
            self.idle.fetch_add(1, Relaxed);
        }
        self.idle.fetch_sub(1, Relaxed);
        self.awake.fetch_sub(1, Relaxed);
    }

    /// Spins until there is a job, or `done`, or it is time to sleep. Of n idle helpers each spins
    /// 1/n² as long as one alone, so together they never spin twice as long.
    fn find_job(&self, done: impl Fn() -> bool) -> Option<Claim> {
        let mut spins = 0;
        while !done() && spins * (self.idle.load(Relaxed) as u64).pow(2).max(1) < SPINS {
            if self.has_jobs.load(Relaxed)
                && let Some(claim) = self.claim()
            {
                return Some(claim);
            }
            spins += 1;
            pause();
        }
        None
    }

    /// The oldest job, if there is one and no other thread is at the queue.
    #[inline(never)]
    fn claim(&self) -> Option<Claim> {
        let mut queue = self.queue.try_lock().ok()?;
        let entry = queue.entries.first_mut()?;
        // SAFETY: the job is queued, and its caller needs the lock to withdraw it.
        unsafe { (*entry.job).running.fetch_add(1, Relaxed) };
        let claim = Claim(entry.job);
        entry.helpers_wanted -= 1;
        if entry.helpers_wanted == 0 {
            queue.entries.remove(0);
            self.has_jobs.store(!queue.entries.is_empty(), Relaxed);
        }
        Some(claim)
    }

    #[inline(never)]
    fn run(&self, Claim(job): Claim) {
        // SAFETY: the job counts this claim, so its caller waits. The count's fall is the last use.
        unsafe {
            if catch_unwind(AssertUnwindSafe((*job).work)).is_err() {
                (*job).panicked.store(true, Relaxed);
            }
            (*job).running.fetch_sub(1, Release);
        }
        self.wake_sleepers(self.lock());
    }

    /// Under the lock, a caller has either not yet looked for the change or is already asleep.
    fn wake_sleepers(&self, queue: MutexGuard<Queue>) {
        if queue.sleepers > 0 {
            drop(queue);
            self.changed.notify_all();
        }
    }

    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A job whose count of running helpers includes this thread.
struct Claim(*const Job<'static>);

/// Withdraws a job and waits for its helpers, even if the caller's own work panics. Meanwhile it
/// helps with other jobs.
struct JoinGuard<'a> {
    scheduler: &'a Scheduler,
    job: &'a Job<'a>,
}

impl Drop for JoinGuard<'_> {
    fn drop(&mut self) {
        let Self { scheduler, job } = *self;
        let mut queue = scheduler.lock();
        queue.entries.retain(|entry| !std::ptr::addr_eq(entry.job, job));
        scheduler.has_jobs.store(!queue.entries.is_empty(), Relaxed);
        drop(queue);
        let finished = || job.running.load(Acquire) == 0;
        while !finished() {
            if let Some(other) = scheduler.find_job(finished) {
                scheduler.run(other);
                continue;
            }
            let mut queue = scheduler.lock();
            queue.sleepers += 1;
            while queue.entries.is_empty() && !finished() {
                queue = scheduler.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
            }
            queue.sleepers -= 1;
        }
    }
}
