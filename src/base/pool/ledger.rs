//! The pool for workers that share no memory, and so cannot wait for one another.
//!
//! A run that meets a long batch stops, and hands out a ledger of the pieces done so far. Each
//! worker runs the same task from its start, reads those pieces from the ledger, does its share of
//! the rest, and stops too. A last run with all of them carries on to the end, or to the next long
//! batch.

use std::cell::RefCell;
use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;

/// Sharing repeats the work so far twice: once on the workers, side by side, and once in the last
/// run.
const REPEATS: f64 = 2.0;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Ledger {
    workers: usize,
    /// What handing out costs besides the repeated runs, in seconds.
    overhead: f64,
    /// For each batch, the pieces that are done, as JSON.
    batches: Vec<BTreeMap<usize, String>>,
    /// Those of the last batch that are still to do. In a ledger that comes in, they are this
    /// worker's share.
    missing: Vec<usize>,
}

/// One run of a task, from its start.
struct Run {
    ledger: Ledger,
    /// The number of batches that came with the ledger.
    batches_given: usize,
    batches_met: usize,
    started: Instant,
    /// The time spent on pieces, which a repeated run saves.
    seconds_on_pieces: f64,
    seconds_on_last_piece: f64,
    has_stopped: bool,
}

thread_local! {
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
}

/// Acts on this thread's run, or gives the default if there is none.
fn with_run<T: Default>(action: impl FnOnce(&mut Run) -> T) -> T {
    RUN.with_borrow_mut(|run| run.as_mut().map(action).unwrap_or_default())
}

pub(super) fn is_open() -> bool {
    RUN.with_borrow(Option::is_some)
}

/// Whether the run is still going over what an earlier one has reported.
pub(crate) fn is_repeating() -> bool {
    with_run(|run| run.batches_met < run.batches_given)
}

impl Ledger {
    /// Does a task, or else gives the ledger with which it stopped.
    pub fn keep<T>(self, task: impl FnOnce() -> T) -> std::result::Result<T, Self> {
        let can_share = self.workers > 1;
        RUN.set(can_share.then(|| Run::new(self)));
        let result = task();
        match RUN.take() {
            Some(run) if run.has_stopped => Err(run.ledger),
            _ => Ok(result),
        }
    }
}

/// A batch as a run meets it.
#[derive(Default)]
struct Batch {
    number: usize,
    /// Whether no earlier run has met it. Only then may it be handed out.
    is_new: bool,
    /// The pieces that this run must do and then stop, if it is a worker's.
    share: Vec<usize>,
}

impl Run {
    fn new(ledger: Ledger) -> Self {
        Self {
            batches_given: ledger.batches.len(),
            ledger,
            batches_met: 0,
            started: Instant::now(),
            seconds_on_pieces: 0.0,
            seconds_on_last_piece: 0.0,
            has_stopped: false,
        }
    }

    fn next_batch(&mut self) -> Batch {
        let mut batch = Batch {
            number: self.batches_met,
            is_new: self.batches_met >= self.batches_given,
            share: Vec::new(),
        };
        self.batches_met += 1;

        if batch.is_new {
            self.ledger.batches.push(BTreeMap::new());
        } else if self.batches_met == self.batches_given {
            batch.share = std::mem::take(&mut self.ledger.missing);
        }
        batch
    }

    /// Whether sharing would save more time than it costs, if each piece is as long as the last.
    fn is_worth_sharing(&self, pieces_left: usize) -> bool {
        let pieces_spared = pieces_left - pieces_left.div_ceil(self.ledger.workers);
        let gain = self.seconds_on_last_piece * pieces_spared as f64;
        let seconds_to_repeat = self.started.elapsed().as_secs_f64() - self.seconds_on_pieces;
        pieces_left > 1 && gain > self.ledger.overhead + REPEATS * seconds_to_repeat
    }
}

impl Batch {
    /// A piece that is in the ledger already.
    fn look_up<T: DeserializeOwned>(&self, index: usize) -> Option<T> {
        with_run(|run| {
            let text = run.ledger.batches[self.number].get(&index)?;
            serde_json::from_str(text).ok()
        })
    }

    /// Does a piece, and enters it in the ledger.
    fn enter<T: Serialize>(&self, index: usize, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let started = Instant::now();
        let piece = work()?;
        with_run(|run| {
            if let Ok(text) = serde_json::to_string(&piece) {
                run.ledger.batches[self.number].insert(index, text);
            }
            run.seconds_on_last_piece = started.elapsed().as_secs_f64();
            run.seconds_on_pieces += run.seconds_on_last_piece;
        });
        Ok(piece)
    }
}

/// Ends the run with these pieces still to do. The error unwinds the task back to [`Ledger::keep`].
fn stop_run(missing: Vec<usize>) -> Error {
    with_run(|run| {
        run.ledger.missing = missing;
        run.has_stopped = true;
    });
    Error::Cancelled
}

/// The results of a batch of pieces, unless the run stops here.
pub(super) fn batch<T: Serialize + DeserializeOwned>(
    count: usize,
    monitor: Monitor,
    work: &mut dyn FnMut(usize, Monitor) -> Result<T>,
) -> Result<Vec<T>> {
    let batch = with_run(Run::next_batch);

    // A worker does its share and no more. A piece that fails is left for the last run, which then
    // meets the error in its turn.
    if !batch.share.is_empty() {
        for (turn, &index) in batch.share.iter().enumerate() {
            let _ = batch.enter(index, || work(index, monitor.step(turn, batch.share.len())));
        }
        return Err(stop_run(Vec::new()));
    }

    let mut pieces = Vec::new();
    for index in 0..count {
        if batch.is_new && with_run(|run| run.is_worth_sharing(count - index)) {
            return Err(stop_run((index..count).collect()));
        }
        pieces.push(match batch.look_up(index) {
            Some(piece) => piece,
            None => batch.enter(index, || work(index, monitor.step(index, count)))?,
        });
    }
    Ok(pieces)
}
