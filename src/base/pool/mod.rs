//! Spreads independent pieces of work over threads, or in JavaScript over workers.
//!
//! A piece may depend only on its number, so that no result depends on who worked it out.

pub(crate) mod ledger;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

use std::cell::Cell;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::Result;
use super::progress::Monitor;

thread_local! {
    /// Whether this thread is at work on a piece. Whatever that spreads in turn stays here.
    static WITHIN: Cell<bool> = const { Cell::new(false) };
}

fn as_piece<T>(work: impl FnOnce() -> T) -> T {
    let before = WITHIN.replace(true);
    let done = work();
    WITHIN.set(before);
    done
}

/// The results in order, or the error of the first piece that has one.
pub(crate) fn parallel_map<T: Serialize + DeserializeOwned + Send>(
    count: usize,
    monitor: Monitor,
    work: impl Fn(usize, Monitor) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if !WITHIN.get() {
        if ledger::is_open() {
            return ledger::batch(count, monitor, &mut |index, monitor| {
                as_piece(|| work(index, monitor))
            });
        }
        #[cfg(not(target_arch = "wasm32"))]
        if count > 1 {
            return threads::parallel_map(count, monitor, |index, monitor| {
                as_piece(|| work(index, monitor))
            });
        }
    }
    (0..count)
        .map(|index| work(index, monitor.step(index, count)))
        .collect()
}

/// One piece that must come before others. It stays on this thread, and no worker does it a second time.
pub(crate) fn once<T: Serialize + DeserializeOwned>(
    mut work: impl FnMut() -> Result<T>,
) -> Result<T> {
    if WITHIN.get() || !ledger::is_open() {
        return work();
    }
    ledger::batch(1, Monitor::silent(), &mut |_, _| as_piece(&mut work))
        .map(|mut only| only.swap_remove(0))
}
