//! The pool on a machine with threads. The calling thread only reports, since a listener need not
//! be shareable.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use crate::base::error::{Error, Result};
use crate::base::progress::{Monitor, Progress};

/// The longest wait between reports, which is also how soon a cancellation is noticed.
const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// As many as `VOUSSOIR_THREADS` says, or else as the machine has cores.
fn thread_count() -> usize {
    let setting = std::env::var("VOUSSOIR_THREADS").ok();
    let chosen = setting.and_then(|text| text.parse().ok());
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    chosen.unwrap_or_else(cores).max(1)
}

/// What the threads share.
struct Queue {
    count: usize,
    next_piece: AtomicUsize,
    is_cancelled: AtomicBool,
}

struct Finished<T> {
    index: usize,
    result: Result<T>,
}

pub(super) fn parallel_map<T: Send>(
    count: usize,
    monitor: Monitor,
    work: impl Fn(usize, Monitor) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    monitor.report(0.0)?;
    let queue = Queue {
        count,
        next_piece: AtomicUsize::new(0),
        is_cancelled: AtomicBool::new(false),
    };

    let results = std::thread::scope(|scope| {
        let (sender, receiver) = channel();
        for _ in 0..thread_count().min(count) {
            let sender = sender.clone();
            let worker = || queue.work_through(&work, sender);
            // If the system refuses a thread, the pieces are done below instead.
            let _ = std::thread::Builder::new().spawn_scoped(scope, worker);
        }

        // The channel closes once the last thread has dropped its own sender.
        drop(sender);
        queue.gather(&receiver, monitor)
    });
    if queue.is_cancelled.into_inner() {
        return Err(Error::Cancelled);
    }

    let results = results.into_iter().enumerate();
    results
        .map(|(index, result)| result.unwrap_or_else(|| work(index, monitor.step(index, count))))
        .collect()
}

impl Queue {
    /// One thread's work: it takes the next piece until none is left.
    fn work_through<T>(
        &self,
        work: &impl Fn(usize, Monitor) -> Result<T>,
        sender: Sender<Finished<T>>,
    ) {
        let listener = |_: Progress| {
            if self.is_cancelled.load(Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };

        while let index = self.next_piece.fetch_add(1, Relaxed)
            && index < self.count
        {
            let result = work(index, Monitor::new(&listener));
            if result.is_err() {
                // Every earlier piece has been started, so the first error is still found.
                self.next_piece.fetch_max(self.count, Relaxed);
            }
            let _ = sender.send(Finished { index, result });
        }
    }

    /// Takes in the results until every thread has ended, and reports progress meanwhile.
    fn gather<T>(
        &self,
        receiver: &Receiver<Finished<T>>,
        monitor: Monitor,
    ) -> Vec<Option<Result<T>>> {
        let mut results: Vec<_> = (0..self.count).map(|_| None).collect();
        let mut finished_count = 0;
        loop {
            match receiver.recv_timeout(REPORT_INTERVAL) {
                Ok(Finished { index, result }) => {
                    results[index] = Some(result);
                    finished_count += 1;
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return results,
            }

            let fraction = f64::from(finished_count) / self.count as f64;
            if !self.is_cancelled.load(Relaxed) && monitor.report(fraction).is_err() {
                self.is_cancelled.store(true, Relaxed);
            }
        }
    }
}
