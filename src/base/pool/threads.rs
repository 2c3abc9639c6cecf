//! The pool on a machine with threads. The calling thread only reports, since a listener need not be shareable.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::base::error::{Error, Result};
use crate::base::progress::{Monitor, Progress};

const REPORT_EVERY: Duration = Duration::from_millis(50);

fn allowed() -> usize {
    let given = std::env::var("VOUSSOIR_THREADS")
        .ok()
        .and_then(|text| text.parse().ok());
    given
        .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
        .max(1)
}

pub(super) fn parallel_map<T: Send>(
    count: usize,
    monitor: Monitor,
    work: impl Fn(usize, Monitor) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (next, cancelled, (sender, receiver)) =
        (AtomicUsize::new(0), AtomicBool::new(false), channel());
    let mut results: Vec<Option<Result<T>>> = (0..count).map(|_| None).collect();
    monitor.report(0.0)?;
    std::thread::scope(|scope| {
        for _ in 0..allowed().min(count) {
            let (sender, next, cancelled, work) = (sender.clone(), &next, &cancelled, &work);
            // If the system refuses a thread, the pieces are done below instead.
            let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
                let listen = |_: Progress| {
                    if cancelled.load(Relaxed) {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                };
                while let index = next.fetch_add(1, Relaxed)
                    && index < count
                {
                    let result = work(index, Monitor::new(&listen));
                    // Every earlier piece has been started, so the first error is still found.
                    next.fetch_max(if result.is_err() { count } else { 0 }, Relaxed);
                    let _ = sender.send((index, result));
                }
            });
        }
        drop(sender);
        let mut done = 0;
        loop {
            match receiver.recv_timeout(REPORT_EVERY) {
                Ok((index, result)) => (results[index], done) = (Some(result), done + 1),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            if !cancelled.load(Relaxed) && monitor.report(f64::from(done) / count as f64).is_err() {
                cancelled.store(true, Relaxed);
            }
        }
    });
    if cancelled.into_inner() {
        return Err(Error::Cancelled);
    }
    let finish = |(index, result): (usize, Option<_>)| {
        result.unwrap_or_else(|| work(index, monitor.step(index, count)))
    };
    results.into_iter().enumerate().map(finish).collect()
}
