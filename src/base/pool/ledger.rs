//! The pool for workers that share no memory, and so cannot wait for one another.
//!
//! A run that meets a long batch stops, and hands out a ledger of the pieces done so far. Each worker runs the same
//! task from its start, reads those pieces from the ledger, does its share of the rest, and stops too. A last run with
//! all of them carries on to the end, or to the next long batch.

use std::cell::RefCell;
use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Ledger {
    workers: usize,
    /// What handing out costs besides the repeated runs, in seconds.
    overhead: f64,
    /// For each batch, the pieces that are done, as JSON.
    batches: Vec<BTreeMap<usize, String>>,
    /// Those of the last batch that are still to do. In a ledger that comes in, they are this worker's share.
    missing: Vec<usize>,
}

struct Run {
    ledger: Ledger,
    /// The batches that came with the ledger, and those met so far.
    given: usize,
    met: usize,
    started: Instant,
    /// The seconds spent on pieces, which a repeated run saves, and on the latest.
    saved: f64,
    pace: f64,
    stopped: bool,
}

thread_local! {
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
}

fn with<T: Default>(look: impl FnOnce(&mut Run) -> T) -> T {
    RUN.with_borrow_mut(|run| run.as_mut().map(look).unwrap_or_default())
}

pub(super) fn is_open() -> bool {
    with(|_| true)
}

/// Whether the run is still going over what an earlier one has told of.
pub(crate) fn is_repeating() -> bool {
    with(|run| run.met < run.given)
}

impl Ledger {
    /// Does a task, or else gives the ledger with which it stopped.
    pub fn keep<T>(self, task: impl FnOnce() -> T) -> std::result::Result<T, Self> {
        let (given, started) = (self.batches.len(), Instant::now());
        RUN.set((self.workers > 1).then_some(Run {
            ledger: self,
            given,
            met: 0,
            started,
            saved: 0.0,
            pace: 0.0,
            stopped: false,
        }));
        let done = task();
        RUN.take()
            .filter(|run| run.stopped)
            .map_or(Ok(done), |run| Err(run.ledger))
    }
}

impl Run {
    fn is_worth_sharing(&self, pieces: usize) -> bool {
        let gain = self.pace * (pieces - pieces.div_ceil(self.ledger.workers)) as f64;
        pieces > 1
            && gain
                > self.ledger.overhead + 2.0 * (self.started.elapsed().as_secs_f64() - self.saved)
    }
}

pub(super) fn batch<T: Serialize + DeserializeOwned>(
    count: usize,
    monitor: Monitor,
    work: &mut dyn FnMut(usize, Monitor) -> Result<T>,
) -> Result<Vec<T>> {
    let (number, fresh, share) = with(|run| {
        run.met += 1;
        run.ledger
            .batches
            .resize_with(run.met.max(run.given), BTreeMap::new);
        let share = if run.met == run.given {
            std::mem::take(&mut run.ledger.missing)
        } else {
            Vec::new()
        };
        (run.met - 1, run.met > run.given, share)
    });
    let mut enter = |index: usize, monitor: Monitor| {
        let (start, piece) = (Instant::now(), work(index, monitor)?);
        with(|run| {
            run.ledger.batches[number]
                .extend(serde_json::to_string(&piece).map(|text| (index, text)));
            run.pace = start.elapsed().as_secs_f64();
            run.saved += run.pace;
        });
        Ok(piece)
    };
    let stop = |missing: Vec<usize>| {
        with(|run| (run.ledger.missing, run.stopped) = (missing, true));
        Err(Error::Cancelled)
    };
    if !share.is_empty() {
        // A piece that fails is left for the last run, which then meets the error in its turn.
        share
            .iter()
            .enumerate()
            .for_each(|(place, &index)| drop(enter(index, monitor.step(place, share.len()))));
        return stop(Vec::new());
    }
    let mut pieces = Vec::new();
    for index in 0..count {
        if fresh && with(|run| run.is_worth_sharing(count - index)) {
            return stop((index..count).collect());
        }
        let known = with(|run| serde_json::from_str(run.ledger.batches[number].get(&index)?).ok());
        pieces.push(known.map_or_else(|| enter(index, monitor.step(index, count)), Ok)?);
    }
    Ok(pieces)
}
