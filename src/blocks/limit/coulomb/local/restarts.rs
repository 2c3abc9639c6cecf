//! One chain: a first state, and then many descents from different starts, keeping the least state
//! that passes the certificate.
//!
//! The random numbers are seeded and work is counted in iterations, so the search is the same on
//! every run.

use super::descent::{Descent, GAP_ONLY_PENALTY, HIGH_PENALTY, Pair, SEARCH_ACCURACY, State};
use super::noise::Grain;
use super::settings::{Origin, Settings, Start};
use super::starts::{PathEnd, PathLimit, Starts};
use super::stopping::StoppingRule;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::verdict::Limit;
use crate::blocks::mechanics::System;

/// A larger wall needs higher penalties: they are multiplied by its loops of joints over this.
const LOOPS_PER_PENALTY_FACTOR: f64 = 400.0;
/// So does any structure whose descents end this share below its best state.
const UNDERSHOOT: f64 = 0.06;
/// Each such descent multiplies the penalties by this, and two others undo it.
const PENALTY_FACTOR_RISE: f64 = 1.5;
const MAX_PENALTY_FACTOR: f64 = 20.0;

/// The pressure of each central path that is tried for a first state, in rotation, and the steps
/// that each may take.
const FIRST_PATH_PRESSURES: [f64; 2] = [1.0, 10.0];
const MAX_FIRST_PATH_STEPS: usize = 400;
/// A path through more joints has more turning points, so it may take one step for every so many
/// joints if that is more.
const JOINTS_PER_PATH_STEP: usize = 4;
/// Once there is a state, a path is worth fewer.
const LATER_PATH: PathLimit = PathLimit {
    max_steps: 120,
    stops_if_slow: false,
};
/// Where the path gives no first state, a descent from the loosest forces is tried with this
/// penalty. From the second attempt on, its prices have this spread.
const FALLBACK_PENALTY: f64 = HIGH_PENALTY / 3.0;
const FALLBACK_SPREAD: f64 = 1.0;

/// The turns allowed for closing a gap: when there is a state already, and when there is none.
const CLOSING_TURNS: usize = 10;
const FIRST_CLOSING_TURNS: usize = 40;
/// A path through too many joints is left once it slows down. A long closing takes its place, which
/// can be afforded only a few times.
const LONG_CLOSING_TURNS: usize = 300;
const MAX_LONG_ATTEMPTS: usize = 2;

/// A state must be lower by this share to be worth solving in full.
const MIN_GAIN: f64 = 2e-5;
/// Two loads within this share are the same, as far as the search's accuracy can tell.
const SAME_LOAD: f64 = 2.0 * SEARCH_ACCURACY;
/// A load that failed to close is worth another try once its gap is this many times smaller.
const RETRY_GAP_RATIO: f64 = 3.0;

/// A pair that did not close to a lower state.
struct FailedClosing {
    load: f64,
    gap: f64,
}

impl FailedClosing {
    /// Whether this pair differs enough from the failure to be worth closing all the same: it has
    /// another load, or the failure's gap was clearly open and this one is much smaller.
    fn differs_from(&self, pair: &Pair) -> bool {
        let has_other_load = (pair.load - self.load).abs() > SAME_LOAD * self.load;
        let was_open = self.gap > SEARCH_ACCURACY * self.load;
        let is_much_closer = was_open && pair.gap < self.gap / RETRY_GAP_RATIO;
        has_other_load || is_much_closer
    }
}

pub(super) struct Restarts<'a, const D: usize> {
    starts: Starts<'a, D>,
    best: Option<State<D>>,
    /// Told of each state that is the least so far.
    on_better: &'a mut dyn FnMut(&Limit<D>),
    failed_closings: Vec<FailedClosing>,
    /// What each start's penalty is multiplied by.
    penalty_factor: f64,
}

impl<'a, const D: usize> Restarts<'a, D> {
    pub fn new(
        descent: Descent<'a, D>,
        seed: usize,
        on_better: &'a mut dyn FnMut(&Limit<D>),
    ) -> Self {
        let penalty_factor = if Settings::of::<D>().adapts_penalties {
            let loops = descent.problem.statics.system.loop_count() as f64;
            (loops / LOOPS_PER_PENALTY_FACTOR).clamp(1.0, MAX_PENALTY_FACTOR)
        } else {
            1.0
        };
        Self {
            starts: Starts::new(descent, seed),
            best: None,
            on_better,
            failed_closings: Vec::new(),
            penalty_factor,
        }
    }

    pub fn into_best_pair(self) -> Option<Pair> {
        self.best.map(|best| best.pair)
    }

    /// Takes up a pair from another chain, if it is the least so far and passes the certificate
    /// here too.
    pub fn adopt(&mut self, pair: Pair) -> Result<()> {
        let Descent {
            problem, monitor, ..
        } = self.starts.descent;
        if pair.load < self.cutoff()
            && let Some(limit) = problem.checked_state(&pair.iterate, monitor)?
        {
            self.best = Some(State { limit, pair });
        }
        Ok(())
    }

    /// Tries the central path, and then descents, up to so many times or until there is a state.
    pub fn find_first(&mut self, attempts: usize) -> Result<()> {
        let joints = self.system().joints.len();
        let is_large = joints > Settings::of::<D>().max_central_path_joints;
        let attempts = if is_large {
            attempts.min(MAX_LONG_ATTEMPTS)
        } else {
            attempts
        };
        let closing_turns = if is_large {
            LONG_CLOSING_TURNS
        } else {
            FIRST_CLOSING_TURNS
        };
        let path_limit = PathLimit {
            max_steps: MAX_FIRST_PATH_STEPS.max(joints / JOINTS_PER_PATH_STEP),
            stops_if_slow: is_large,
        };

        for attempt in 0..attempts {
            let pressure = FIRST_PATH_PRESSURES[attempt % FIRST_PATH_PRESSURES.len()];
            match self.starts.central_path(pressure, path_limit)? {
                PathEnd::State(state) => self.keep_if_least(*state),
                PathEnd::Short(reached) => {
                    // Where the path was lost or left, most of the gap has closed already.
                    let descent = &mut self.starts.descent;
                    if let Some(pair) =
                        descent.descend(&reached, GAP_ONLY_PENALTY, f64::INFINITY)?
                    {
                        self.try_to_close(pair, closing_turns)?;
                    }
                }
                PathEnd::NotBegun => {}
            }

            if self.best.is_none() {
                let spread = if attempt == 0 { 0.0 } else { FALLBACK_SPREAD };
                let origin = Origin::Loosest {
                    spread,
                    grain: Grain::Fine,
                };
                self.descend_from(origin, FALLBACK_PENALTY, closing_turns)?;
            }
            if self.best.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// Makes one start after another, until more work at this `effort` is unlikely to pay.
    pub fn find_least(&mut self, effort: f64, monitor: Monitor<'a>) -> Result<()> {
        let settings = Settings::of::<D>();
        let schedule = settings
            .opening_starts
            .iter()
            .chain(settings.rotating_starts.iter().cycle());
        let mut rule = StoppingRule::new(self.system(), effort, self.cutoff());
        let earlier_work = self.starts.descent.work();
        let mut work = 0.0;

        for &start in schedule {
            let Some(progress) = rule.progress(self.cutoff(), work) else {
                break;
            };
            self.starts.descent.monitor = monitor.part(progress, progress);

            let end_load = match start {
                Start::Descent { origin, penalty } => {
                    self.descend_from(origin, penalty, CLOSING_TURNS)?
                }
                Start::CentralPath { pressure } => self.follow_another_path(pressure)?,
            };
            work = (self.starts.descent.work() - earlier_work) as f64;
            rule.record(end_load, self.cutoff(), work);
        }
        Ok(())
    }

    /// Follows one more central path, and keeps its state if that is the least. Returns the state's
    /// load, or `None` if the path did not end in one.
    fn follow_another_path(&mut self, pressure: f64) -> Result<Option<f64>> {
        let PathEnd::State(state) = self.starts.central_path(pressure, LATER_PATH)? else {
            return Ok(None);
        };
        let load = state.pair.load;
        self.keep_if_least(*state);
        Ok(Some(load))
    }

    /// One descent, closed if it is promising. Returns the load at which it ended, if it came to
    /// one.
    fn descend_from(
        &mut self,
        origin: Origin,
        penalty: f64,
        closing_turns: usize,
    ) -> Result<Option<f64>> {
        let penalty = penalty * self.penalty_factor;
        let cutoff = self.cutoff();
        let best = self.best.as_ref().map(|best| &best.pair.iterate);
        let Some(from) = self.starts.begin(origin, penalty, best)? else {
            return Ok(None);
        };

        let mut end_load = None;
        if let Some(pair) = self.starts.descent.descend(&from, penalty, cutoff)? {
            end_load = Some(pair.load);
            self.try_to_close(pair, closing_turns)?;
        }
        if Settings::of::<D>().adapts_penalties {
            self.adapt_penalties(end_load);
        }
        Ok(end_load)
    }

    /// Raises the penalties if a descent ended well below the best state, and otherwise lowers
    /// them. Too low a penalty lets the load fall while the gap stays open. Until there is a state,
    /// every descent that ends at a load raises them.
    fn adapt_penalties(&mut self, end_load: Option<f64>) {
        let has_undershot = end_load.is_some_and(|load| load < self.cutoff() * (1.0 - UNDERSHOOT));
        let change = if has_undershot {
            PENALTY_FACTOR_RISE
        } else {
            PENALTY_FACTOR_RISE.sqrt().recip()
        };
        self.penalty_factor = (self.penalty_factor * change).clamp(1.0, MAX_PENALTY_FACTOR);
    }

    /// Keeps a pair if it closes to the least state so far.
    fn try_to_close(&mut self, pair: Pair, max_turns: usize) -> Result<()> {
        // Closing is dear, and many descents end at the same pair.
        let cutoff = self.cutoff();
        let is_new = self
            .failed_closings
            .iter()
            .all(|failed| failed.differs_from(&pair));
        if !pair.may_close_below(cutoff) || !is_new {
            return Ok(());
        }

        let failure = FailedClosing {
            load: pair.load,
            gap: pair.gap,
        };
        if let Some(state) = self.starts.descent.close(pair, max_turns, cutoff)? {
            self.keep_if_least(state);
        }
        let has_gained = self.cutoff() != cutoff;
        if !has_gained {
            self.failed_closings.push(failure);
        }
        Ok(())
    }

    fn keep_if_least(&mut self, state: State<D>) {
        if state.pair.load < self.cutoff() {
            (self.on_better)(&state.limit);
            self.best = Some(state);
        }
    }

    /// The load that a state must be below to count as better: just under the best one's, or
    /// infinite until there is one.
    fn cutoff(&self) -> f64 {
        self.best
            .as_ref()
            .map_or(f64::INFINITY, |best| best.pair.load * (1.0 - MIN_GAIN))
    }

    fn system(&self) -> &'a System<'a, D> {
        self.starts.descent.problem.statics.system
    }
}
