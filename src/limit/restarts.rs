//! A first state, and then many descents from different starts, keeping the least state that passes the certificate.
//!
//! The random numbers are seeded and work is counted in iterations, so the search is the same on every run.

use super::descent::{Descent, HIGHEST_PENALTY, Pair, SEARCH_ACCURACY, State};
use super::noise::Grain::{Broad, Fine};
use super::ring::loops;
use super::starts::Origin::{self, Associative, Best, CentralPath, LoosePath, Loosest, NearBest, Patch};
use super::starts::Starts;
use super::verdict::Limit;
use crate::error::Result;

/// Each start has its penalty ρ. A high one keeps near states of collapse, and a low one ranges further.
type Start = (Origin, f64);

/// The starts that are made once, and those that are then made in rotation.
const IN_THE_PLANE: [&[Start]; 2] = [
    &[(Best, 12.0), (Best, 2.0)],
    &[
        (LoosePath(1.0), 4.0),
        (Patch, 4.0),
        (NearBest(1.5, Fine), 20.0),
        (Associative(0.2), 12.0),
        (NearBest(0.3, Fine), 6.0),
        (CentralPath(10.0), 0.0),
        (Patch, 8.0),
        (LoosePath(2.0), 10.0),
        (NearBest(1.0, Fine), 12.0),
        (Associative(0.3), 4.0),
    ],
];
/// In space the low states are those in which a part tips on its own, which loose forces find best.
const IN_SPACE: [&[Start]; 2] = [
    &[(Loosest(0.0, Fine), 2.0)],
    &[
        (Loosest(2.0, Broad), 2.0),
        (CentralPath(0.3), 0.0),
        (LoosePath(1.0), 3.0),
        (CentralPath(1.0), 0.0),
        (NearBest(1.5, Broad), 2.0),
        (Patch, 2.0),
    ],
];

/// A larger wall needs higher penalties, and so does any structure whose descents end this share below its best state.
const LOOPS_PER_STIFFENING: f64 = 400.0;
const UNDERSHOOT: f64 = 0.06;
const STIFFENING: f64 = 1.5;
const MOST_STIFFENING: f64 = 20.0;

/// The pressure of each central path that is tried, in rotation, and the steps that each may take.
const PRESSURES: [f64; 2] = [1.0, 10.0];
const MOST_PATH_STEPS: usize = 400;
const STEPS_ON_ANOTHER_PATH: usize = 120;
/// In space, a path through more joints than this can have too many turning points to follow to its end. It is left once
/// it slows down, and a long closing takes its place, which can be afforded only a few times.
const MOST_JOINTS_ON_A_PATH: usize = 450;
const LONG_ATTEMPTS: usize = 2;
/// The turns allowed for closing a gap: when there is a state already, and when there is none.
const CLOSING_TURNS: usize = 10;
const TURNS_FOR_A_FIRST_STATE: usize = 40;
const TURNS_IN_PLACE_OF_A_PATH: usize = 300;

/// A state must be lower by this share to be worth solving in full.
const LEAST_GAIN: f64 = 2e-5;
/// Starts that end within this share of the best agree with it, and a smaller gain does not prolong the search.
const AGREEMENT: f64 = 1e-3;
/// Once so many starts are made, and three in four agree, there is little else to find.
const QUORUM: usize = 6;

/// At an effort of 1, a search in the plane ends after this many iterations with no gain, for each loop of joints.
const PATIENCE_PER_LOOP: f64 = 25.0;
const LEAST_PATIENCE: f64 = 300.0;
/// And after this many in all, divided by the number of joints, which keeps the time to a few seconds.
const MOST_WORK: f64 = 2.0e6;
/// In space it takes about this many, or this many divided by the number of joints if that is less.
const WORK_IN_SPACE: f64 = 1500.0;
const MOST_WORK_IN_SPACE: f64 = 4.0e5;
/// A small model in space has as many separate low states as a large one, and its iterations are cheap. So it gets this
/// many divided by the number of joints, up to a limit.
const LEAST_WORK_IN_SPACE: f64 = 1.0e5;
const WORK_ON_THE_SMALLEST: f64 = 4.0 * WORK_IN_SPACE;

pub(super) struct Restarts<'a, const D: usize> {
    pub starts: Starts<'a, D>,
    pub best: Option<State<D>>,
    /// The load and gap of each pair that has been followed up in vain.
    tried: Vec<(f64, f64)>,
    /// What each start's penalty is multiplied by.
    stiffening: f64,
}

impl<'a, const D: usize> Restarts<'a, D> {
    pub fn new(descent: Descent<'a, D>, seed: usize) -> Self {
        let stiffening = if D == 3 { loops(descent.problem.statics.system) as f64 / LOOPS_PER_STIFFENING } else { 1.0 };
        let stiffening = stiffening.clamp(1.0, MOST_STIFFENING);
        Self { starts: Starts::new(descent, seed), best: None, tried: Vec::new(), stiffening }
    }

    /// Takes up a certified pair from another chain of starts, if it is the least so far.
    pub fn adopt(&mut self, pair: Option<Pair>) -> Option<&Limit<D>> {
        let pair = pair.filter(|pair| pair.load < self.cutoff())?;
        let limit = self.starts.descent.problem.state(&pair.iterate)?;
        Some(&self.best.insert(State { limit, pair }).limit)
    }

    fn cutoff(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.pair.load * (1.0 - LEAST_GAIN))
    }

    /// Whether no pair like this one has been followed up in vain.
    fn is_new(&self, pair: &Pair) -> bool {
        self.tried.iter().all(|&(load, gap)| {
            (pair.load - load).abs() > 2.0 * SEARCH_ACCURACY * load
                || pair.gap < gap / 3.0 && gap > SEARCH_ACCURACY * load
        })
    }

    /// Keeps a pair if it closes to the least state so far.
    fn offer(&mut self, pair: Option<Pair>, turns: usize, on_better: &mut dyn FnMut(&Limit<D>)) -> Result<()> {
        let cutoff = self.cutoff();
        let Some(pair) = pair.filter(|pair| pair.may_close_below(cutoff) && self.is_new(pair)) else { return Ok(()) };
        let tried = (pair.load, pair.gap);
        let state = self.starts.descent.close(pair, turns, cutoff)?;
        self.keep(state, on_better);
        if self.cutoff() == cutoff {
            self.tried.push(tried);
        }
        Ok(())
    }

    fn keep(&mut self, state: Option<State<D>>, on_better: &mut dyn FnMut(&Limit<D>)) {
        if let Some(state) = state.filter(|state| state.pair.load < self.cutoff()) {
            on_better(&state.limit);
            self.best = Some(state);
        }
    }

    /// One start. Returns the load at which it ended.
    fn descend(&mut self, (origin, penalty): Start, turns: usize, on_better: &mut dyn FnMut(&Limit<D>)) -> Result<f64> {
        let cutoff = self.cutoff();
        if let CentralPath(pressure) = origin {
            let Some(state) = self.starts.central_path(pressure, STEPS_ON_ANOTHER_PATH, false)?.0 else {
                return Ok(f64::NAN);
            };
            let load = state.pair.load;
            self.keep(Some(state), on_better);
            return Ok(load);
        }

        let penalty = penalty * self.stiffening;
        let best = self.best.as_ref().map(|best| &best.pair.iterate);
        let Some(from) = self.starts.begin(origin, penalty, best)? else { return Ok(f64::NAN) };
        let pair = self.starts.descent.descend(&from, penalty, cutoff)?;
        let load = pair.as_ref().map_or(f64::NAN, |pair| pair.load);
        self.offer(pair, turns, on_better)?;

        // A descent that ends well below any state had too low a penalty for this structure.
        if D == 3 {
            let has_undershot = load < self.cutoff() * (1.0 - UNDERSHOOT);
            let change = if has_undershot { STIFFENING } else { STIFFENING.sqrt().recip() };
            self.stiffening = (self.stiffening * change).clamp(1.0, MOST_STIFFENING);
        }
        Ok(load)
    }

    /// Tries the central path, and then descents, up to so many times or until there is a state.
    pub fn find_first(&mut self, attempts: usize, on_better: &mut dyn FnMut(&Limit<D>)) -> Result<()> {
        let is_too_large = D == 6 && self.starts.descent.problem.statics.system.joints.len() > MOST_JOINTS_ON_A_PATH;
        let attempts = if is_too_large { attempts.min(LONG_ATTEMPTS) } else { attempts };
        let turns = if is_too_large { TURNS_IN_PLACE_OF_A_PATH } else { TURNS_FOR_A_FIRST_STATE };

        for attempt in 0..attempts {
            let (state, reached) =
                self.starts.central_path(PRESSURES[attempt % PRESSURES.len()], MOST_PATH_STEPS, is_too_large)?;
            self.keep(state, on_better);

            // Where the path was lost or left, most of the gap has closed already.
            if let (None, Some(reached)) = (&self.best, reached) {
                let pair = self.starts.descent.descend(&reached, 2.0 * HIGHEST_PENALTY, f64::INFINITY)?;
                self.offer(pair, turns, on_better)?;
            }
            if self.best.is_none() {
                self.descend((Loosest(attempt.min(1) as f64, Fine), HIGHEST_PENALTY / 3.0), turns, on_better)?;
            }
            if self.best.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// Descends from one start after another, until more work at this `effort` is unlikely to pay.
    pub fn find_least(&mut self, effort: f64, on_better: &mut dyn FnMut(&Limit<D>)) -> Result<()> {
        let system = self.starts.descent.problem.statics.system;
        let joints = system.joints.len().max(1) as f64;
        let (most_work, patience) = if D == 3 {
            let loops = loops(system) + system.links.len() / 3;
            (MOST_WORK / joints, LEAST_PATIENCE.max(PATIENCE_PER_LOOP * loops as f64))
        } else {
            let usual = (LEAST_WORK_IN_SPACE / joints).clamp(WORK_IN_SPACE, WORK_ON_THE_SMALLEST);
            (usual.min(MOST_WORK_IN_SPACE / joints), usual)
        };

        let whole = self.starts.descent.monitor;
        let first_work = self.starts.descent.work();
        let mut last_gain = (self.cutoff(), 0.0);
        let mut ends: Vec<f64> = Vec::new();
        let [once, again] = if D == 3 { IN_THE_PLANE } else { IN_SPACE };

        for &start in once.iter().chain(again.iter().cycle()) {
            let work = (self.starts.descent.work() - first_work) as f64;
            if self.cutoff() < last_gain.0 * (1.0 - AGREEMENT) {
                last_gain = (self.cutoff(), work);
            }

            let agreeing = ends.iter().filter(|&&end| (end / self.cutoff() - 1.0).abs() < AGREEMENT).count();
            let is_agreed = ends.len() >= QUORUM && 4 * agreeing >= 3 * ends.len();
            let patience = if is_agreed { patience / 4.0 } else { patience };
            let allowed = (effort * most_work).min(last_gain.1 + effort * patience);
            // A start that cannot begin does no work, so their number is bounded too.
            if work >= allowed || ends.len() as f64 >= allowed || self.cutoff() <= 0.0 {
                break;
            }

            self.starts.descent.monitor = whole.part(work / allowed, work / allowed);
            ends.push(self.descend(start, CLOSING_TURNS, on_better)?);
        }
        Ok(())
    }
}
