//! Collapse under true Coulomb friction, where many states of collapse exist and the least is safe.

use super::descent::{Descent, Pair};
use super::load_path::LoadPath;
use super::loading::Loading;
use super::loose::{LetGo, let_go};
use super::proof::{can_prove, prove_least};
use super::restarts::Restarts;
use super::ring::{Settled, settle_ring};
use super::verdict::{Limit, Verdict};
use crate::error::{Error, Result};
use crate::mechanics::{Statics, Strengths, System};
use crate::optimize::Solver;
use crate::pool::{once, spread};
use crate::progress::Monitor;
use crate::words::figure;

/// At an effort of 1, the iterations allowed for each joint beyond those that statics determines.
const WORK_PER_REDUNDANT_JOINT: f64 = 90.0;
/// And at most this many, divided by the number of joints, which keeps the time to a few seconds.
const MOST_WORK: f64 = 2.9e6;
/// The starts made even so at an effort of 1, unless that would pass the same limit.
const LEAST_STARTS: f64 = 4.0;
/// A lone ring's forces have only three unknowns, which leaves little to search.
const STARTS_ON_A_RING: f64 = 2.0;
const WORK_PER_START: f64 = 1000.0;
/// On more joints than this, at an effort of 1, the load path would take too long. In space it often finds
/// the least state, and is allowed twice as much.
const MOST_PATH_JOINTS: f64 = 1500.0;

#[derive(Debug, Clone, Copy)]
pub(crate) struct SearchOptions {
    /// The tangent of the dilation angle.
    pub dilation: f64,
    pub effort: f64,
    /// Whether to follow the load path and try for a proof. A study of many models does without.
    pub complete: bool,
}

/// The least state found so far, and what is known about it.
#[derive(Debug, Clone)]
pub(crate) struct Search<const D: usize = 3> {
    /// The associative verdict, until a state is `attained`.
    pub limit: Limit<D>,
    pub attained: bool,
    pub associative: Option<f64>,
    pub load_path: Option<f64>,
    /// Whether no lower state exists.
    pub proven: bool,
}

impl<const D: usize> From<Limit<D>> for Search<D> {
    fn from(limit: Limit<D>) -> Self {
        Self { associative: limit.verdict.multiplier(), limit, attained: false, load_path: None, proven: false }
    }
}

impl<const D: usize> Search<D> {
    /// Whether a mechanism exists with no live load: only locked-in forces hold the structure up.
    pub fn wedged(&self) -> bool {
        self.attained && self.limit.verdict.multiplier() == Some(0.0)
    }

    /// Orders verdicts: negative if unstable, and infinite if unbounded.
    pub fn strength(&self) -> f64 {
        self.limit.verdict.strength()
    }

    fn improve(&mut self, limit: &Limit<D>) {
        if !self.attained || limit.verdict.multiplier() < self.limit.verdict.multiplier() {
            (self.limit, self.attained) = (limit.clone(), true);
        }
    }

    /// Starts from the associative verdict, and tells `on_better` of that and of each lower state.
    pub fn run(
        system: &System<D>,
        associative: Limit<D>,
        options: SearchOptions,
        monitor: Monitor,
        on_better: &dyn Fn(&Self),
    ) -> Result<Self> {
        let (statics, at_rest) = (Statics::new(system), associative.certificate);
        let mut search = Self::from(associative);
        let bound = search.associative;
        if matches!(search.limit.verdict, Verdict::Unstable { .. }) {
            search.proven = true;
            return Ok(search);
        }
        on_better(&search);
        let ring = settle_ring(&statics, &search.limit, options.dilation, monitor.part(0.0, 0.0))?;
        let mut keep = |limit: &Limit<D>| {
            search.improve(&Limit { certificate: limit.certificate.and(at_rest), ..limit.clone() });
            on_better(&search);
        };
        ring.iter().flat_map(|ring| &ring.state).for_each(&mut keep);
        let ring = ring.filter(|ring| ring.proven);
        let wedging =
            wedging(&statics, options, ring.is_some(), monitor.part(0.0, 0.05).named("Checking for wedging"))?;
        let mut found = Found { load_path: None, proven: wedging.proven };
        wedging.state.iter().for_each(&mut keep);
        if wedging.state.is_none() && system.has_live_load() {
            found = match &ring {
                Some(ring) => on_ring(&statics, ring, bound, options, monitor.part(0.05, 1.0))?,
                None => least(&statics, bound, options, monitor.part(0.05, 1.0), &mut keep)?,
            };
        }
        search.load_path = found.load_path;
        search.proven = search.wedged() || found.proven && wedging.proven;
        match bound.filter(|_| !search.attained) {
            None => Ok(search),
            Some(bound) => Err(Error::solver(format!(
                "no state of collapse under Coulomb friction passed the check. The associative multiplier, {}, is only an \
                 upper bound and is not the answer. Raise `effort` and try again",
                figure(bound, 4)
            ))),
        }
    }
}

impl<const D: usize> Limit<D> {
    /// For a structure that can carry its dead load: how it falls all the same if it stands only by wedging.
    pub fn wedged(system: &System<D>, monitor: Monitor) -> Result<Option<Self>> {
        let options = SearchOptions { dilation: 0.0, effort: 1.0, complete: true };
        Ok(wedging(&Statics::new(system), options, false, monitor.named("Checking for wedging"))?.state)
    }
}

struct Wedging<const D: usize> {
    state: Option<Limit<D>>,
    /// Whether it is certain that there is no such state.
    proven: bool,
}

/// Looks for a mechanism that the dead load drives by itself, once the joints are as loose as can be. On a
/// proven ring it only lets the blocks go.
fn wedging<const D: usize>(
    statics: &Statics<D>,
    options: SearchOptions,
    is_proven_ring: bool,
    monitor: Monitor,
) -> Result<Wedging<D>> {
    let system = statics.system;
    let none = vec![0.0; statics.joint_variables()];
    // What stands with no friction at all is not wedged.
    let mut smooth = statics.programme(Strengths::Frozen { values: &none, dilation: options.dilation });
    statics.add_equilibrium(&mut smooth, &system.dead(), |_| None);
    if system.total(&system.dead()) == 0.0
        || Solver::default().optimum(&smooth, 1e-8, monitor)?.is_some_and(|found| smooth.admits(&found.values))
    {
        return Ok(Wedging { state: None, proven: true });
    }

    let is_settled = match let_go(statics, options.dilation, monitor)? {
        LetGo::Falls(fall) => return Ok(Wedging { state: Some(fall), proven: true }),
        LetGo::Stays => true,
        LetGo::Unsettled => false,
    };
    if is_proven_ring {
        return Ok(Wedging { state: None, proven: is_settled });
    }

    // Joints that only touch can slide with no opening, which letting go may miss.
    let mut restarts = Restarts::new(Descent::new(statics, Loading::dead(statics), options.dilation, monitor), 0);
    let loosest = restarts.loosest()?.unwrap_or(none);
    restarts.descend_from(&loosest, f64::MAX.sqrt())?;
    for start in 0..allowance(system, options.effort).0 / 2 {
        if restarts.best.is_none() {
            let pair = restarts.start(&loosest, start)?;
            restarts.offer(pair)?;
        }
    }
    let mut state = restarts.best.map(|best| best.0);
    let tried = state.is_none() && options.complete && can_prove(system);
    let mut keep = |limit: &Limit<D>| state = Some(limit.clone());
    let loading = &restarts.descent.loading;
    let proven =
        tried && prove_least(statics, loading, options.dilation, 1.0 + 1e-6, options.effort, monitor, &mut keep)?;
    Ok(Wedging { state, proven: proven && is_settled })
}

struct Found {
    load_path: Option<f64>,
    proven: bool,
}

/// A proven ring leaves only its load path to follow.
fn on_ring<const D: usize>(
    statics: &Statics<D>,
    ring: &Settled<D>,
    bound: Option<f64>,
    options: SearchOptions,
    monitor: Monitor,
) -> Result<Found> {
    let is_wanted = options.complete
        && options.effort > 0.0
        && ring.state.as_ref().is_some_and(|state| state.verdict.strength() > 0.0);
    if !is_wanted || ring.never_slides {
        return Ok(Found { load_path: bound.filter(|_| is_wanted), proven: true });
    }

    let mut descent =
        Descent::new(statics, Loading::live(statics), options.dilation, monitor.named("Following the load path"));
    let ceiling = bound.map_or(f64::INFINITY, |bound| bound / descent.loading.unit);
    let Some(mut path) = LoadPath::at_rest(&descent)? else { return Ok(Found { load_path: None, proven: true }) };
    let end = path.follow(&mut descent, ceiling)?.filter(|pair| pair.is_nearly_closed());
    let state = end.map(|pair| descent.certify(&pair, false)).transpose()?.flatten();
    Ok(Found { load_path: state.and_then(|(limit, _)| limit.verdict.multiplier()), proven: true })
}

/// The number of joints in the plane that would take as long to solve.
fn size<const D: usize>(system: &System<D>) -> f64 {
    system.joints.len().max(1) as f64 * if D == 3 { 1.0 } else { 10.0 }
}

/// The least number of starts, and the budget of iterations.
fn allowance<const D: usize>(system: &System<D>, effort: f64) -> (usize, usize) {
    let redundant = system.joints.len().saturating_sub(system.free_blocks().count()) + system.links.len() / 3;
    let most = MOST_WORK / size(system);
    let ring = D == 3 && system.links.is_empty() && redundant <= 1;
    let starts = if ring { STARTS_ON_A_RING } else { LEAST_STARTS }.min(most / WORK_PER_START);
    ((effort * starts) as usize, (effort * most.min(WORK_PER_REDUNDANT_JOINT * redundant as f64)) as usize)
}

fn least<const D: usize>(
    statics: &Statics<D>,
    bound: Option<f64>,
    options: SearchOptions,
    monitor: Monitor,
    keep: &mut dyn FnMut(&Limit<D>),
) -> Result<Found> {
    let system = statics.system;
    let proving = options.complete && can_prove(system);
    let [searching, following] = if proving { [0.3, 0.4] } else { [0.8, 1.0] };
    let descent =
        Descent::new(statics, Loading::live(statics), options.dilation, monitor.named("Searching for lower states"));
    let mut restarts = Restarts::new(descent, 0);
    restarts.descent.monitor = restarts.descent.monitor.part(0.0, searching);
    let Descent { loading, monitor: searcher, .. } = &restarts.descent;
    let ceiling = bound.map_or(f64::INFINITY, |bound| bound / loading.unit);
    // A rough associative optimum is a blend of all the forces that could start a descent.
    let start = match bound {
        Some(_) => loading.maximising(statics, Strengths::Real),
        None => loading.within(statics, Strengths::Real, [0.0; 2]),
    };
    let origin = Solver::default()
        .optimum(&start, 1e-2, searcher.part(0.0, 0.0))?
        .map_or(vec![0.0; start.costs.len()], |found| found.values);
    // If the live load drives no mechanism of this flow rule, whatever the friction, none is missed.
    if bound.is_none() && restarts.descent.is_locked(&origin)? {
        return Ok(Found { load_path: None, proven: true });
    }
    // Each start learns from those before it, so it is whole chains of them that are independent.
    let (chains, searcher) = (options.effort.ceil().max(1.0), restarts.descent.monitor);
    let (starts, budget) = allowance(system, options.effort / chains);
    let chain = |seed: usize, known: Option<Pair>, monitor: Monitor, keep: &mut dyn FnMut(&Limit<D>)| {
        let mut own = Restarts::new(Descent::new(statics, Loading::live(statics), options.dilation, monitor), seed);
        own.adopt(known);
        own.run(&origin, starts, budget, keep).map(|()| own.best.map(|best| best.1))
    };
    let first = once(|| chain(0, None, searcher.part(0.0, chains.recip()), keep))?;
    let others = spread(chains as usize - 1, searcher.part(chains.recip(), 1.0), |index, monitor| {
        chain(index + 1, first.clone(), monitor, &mut |_| ())
    })?;
    [first].into_iter().chain(others).for_each(|pair| restarts.adopt(pair).into_iter().for_each(&mut *keep));

    let mut load_path = None;
    restarts.descent.monitor = monitor.part(searching, following).named("Following the load path");
    if options.complete
        && restarts.best.is_some()
        && size(system) <= options.effort * MOST_PATH_JOINTS * if D == 3 { 1.0 } else { 2.0 }
        && let Some(mut path) = LoadPath::at_rest(&restarts.descent)?
    {
        let end = path.follow(&mut restarts.descent, ceiling)?.filter(|pair| pair.is_nearly_closed());
        if let Some((limit, _)) = end.map(|pair| restarts.descent.certify(&pair, false)).transpose()?.flatten() {
            load_path = limit.verdict.multiplier();
            keep(&limit);
        }
    }
    restarts.descent.monitor = monitor.part(following, 1.0).named("Proving the least");
    let cutoff = restarts.best.as_ref().map_or(ceiling * (1.0 + 1e-3), |(_, pair)| pair.load);
    let Descent { loading, dilation, monitor, .. } = &restarts.descent;
    let proven = proving && prove_least(statics, loading, *dilation, cutoff, options.effort, *monitor, keep)?;
    Ok(Found { load_path, proven })
}
