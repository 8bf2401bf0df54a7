//! Runs a model inside the thread pool.

use super::listener::{Listener, Report, now_ms};
use crate::progress::Progress;
use crate::signal::parallel;
use std::sync::{Condvar, Mutex};
use std::time::Duration;

/// How often reports are passed on. Passing each on at once would wake two more threads, which
/// would take the cores from those at work.
const INTERVAL: Duration = Duration::from_millis(50);

#[derive(Default)]
struct Mail {
    reports: Vec<Report>,
    ended: bool,
}

/// Carries reports between threads. Not `std::sync::mpsc`, which fails within a few calls under
/// Node 20's baseline WebAssembly compiler, though not under its optimising one.
#[derive(Default)]
struct Mailbox {
    mail: Mutex<Mail>,
    ended: Condvar,
}

impl Mailbox {
    fn write(&self, change: impl FnOnce(&mut Mail)) {
        if let Ok(mut mail) = self.mail.lock() {
            change(&mut mail);
        }
    }

    /// What has come by the end of the work, or of one interval.
    fn collect(&self) -> Option<Mail> {
        let mut mail = self.mail.lock().ok()?;
        if !mail.ended {
            mail = self.ended.wait_timeout(mail, INTERVAL).ok()?.0;
        }
        Some(std::mem::take(&mut mail))
    }

    fn pass_on(&self, listener: &Listener) {
        while let Some(Mail { reports, ended }) = self.collect() {
            listener.tell(&reports);
            if ended {
                break;
            }
        }
    }
}

/// Runs `work` on a thread of the pool, so that its parallel steps need not wake one each time.
/// The listener belongs to this thread, so this thread stays behind and passes the progress on.
pub fn run<T: Send>(listener: &Listener, work: impl FnOnce(Progress) -> T + Send) -> T {
    if !cfg!(feature = "threads") {
        return work(&|stage, fraction| listener.tell(&[(stage, fraction, now_ms())]));
    }
    let (mailbox, mut work, mut result) = (Mailbox::default(), Some(work), None);
    let report = |stage, fraction| {
        let at_ms = now_ms();
        mailbox.write(|mail| mail.reports.push((stage, fraction, at_ms)));
    };
    parallel::on_pool(
        &mut || {
            result = work.take().map(|work| work(&report));
            mailbox.write(|mail| mail.ended = true);
            mailbox.ended.notify_one();
        },
        &mut || mailbox.pass_on(listener),
    );
    result.expect("the pool has run the work")
}
