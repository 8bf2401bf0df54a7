//! Runs a model inside the thread pool.

use crate::progress::Progress;
use crate::signal::parallel;
use std::collections::VecDeque;
use std::sync::{Condvar, Mutex};

/// A stage and the share done, or `None` when the work has ended.
type Report = Option<(&'static str, f32)>;

/// Carries reports between threads. `std::sync::mpsc` would do, but it fails within a few calls
/// under Node 20's baseline WebAssembly compiler, though not under its optimising one.
#[derive(Default)]
struct Mailbox {
    reports: Mutex<VecDeque<Report>>,
    filled: Condvar,
}

impl Mailbox {
    fn post(&self, report: Report) {
        if let Ok(mut reports) = self.reports.lock() {
            reports.push_back(report);
        }
        self.filled.notify_one();
    }

    fn take(&self) -> Report {
        let reports = self.reports.lock().ok()?;
        self.filled.wait_while(reports, |reports| reports.is_empty()).ok()?.pop_front()?
    }
}

/// Runs `work` on a thread of the pool, so that its parallel steps need not wake one each time.
/// Only this thread can call JavaScript, so it stays behind and passes the progress on.
pub fn run<T: Send>(progress: Progress, work: impl FnOnce(Progress) -> T + Send) -> T {
    if !cfg!(feature = "threads") {
        return work(progress);
    }
    let (mailbox, mut work, mut result) = (Mailbox::default(), Some(work), None);
    parallel::on_pool(
        &mut || {
            let relay = |stage, fraction| mailbox.post(Some((stage, fraction)));
            result = work.take().map(|work| work(&relay));
            mailbox.post(None);
        },
        &mut || {
            while let Some((stage, fraction)) = mailbox.take() {
                progress(stage, fraction);
            }
        },
    );
    result.expect("the pool has run the work")
}
