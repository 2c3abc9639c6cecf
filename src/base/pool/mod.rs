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
    /// Whether this thread is at work on a piece. Any pieces that it has in turn stay here.
    static IS_IN_PIECE: Cell<bool> = const { Cell::new(false) };
}

fn as_piece<T>(work: impl FnOnce() -> T) -> T {
    let was_in_piece = IS_IN_PIECE.replace(true);
    let result = work();
    IS_IN_PIECE.set(was_in_piece);
    result
}

/// The results in order, or the error of the first piece that has one.
pub(crate) fn parallel_map<T: Serialize + DeserializeOwned + Send>(
    count: usize,
    monitor: Monitor,
    work: impl Fn(usize, Monitor) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if !IS_IN_PIECE.get() {
        let piece = |index: usize, monitor: Monitor| as_piece(|| work(index, monitor));
        if ledger::is_open() {
            return ledger::batch(count, monitor, &mut &piece);
        }
        #[cfg(not(target_arch = "wasm32"))]
        if count > 1 {
            return threads::parallel_map(count, monitor, piece);
        }
    }

    (0..count)
        .map(|index| work(index, monitor.step(index, count)))
        .collect()
}

/// One piece that must come before others. It stays on this thread, and no worker does it again.
pub(crate) fn once<T: Serialize + DeserializeOwned>(
    mut work: impl FnMut() -> Result<T>,
) -> Result<T> {
    if IS_IN_PIECE.get() || !ledger::is_open() {
        return work();
    }
    let mut results = ledger::batch(1, Monitor::silent(), &mut |_, _| as_piece(&mut work))?;
    Ok(results.swap_remove(0))
}
