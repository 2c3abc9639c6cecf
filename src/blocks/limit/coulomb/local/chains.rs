//! Shares a search among workers.
//!
//! Each start learns from those before it, so it is whole chains of them that are independent.
//! There is one for each unit of effort, and all but the first begin from the first's best state.

use super::descent::{Descent, Pair};
use super::problem::Problem;
use super::restarts::Restarts;
use crate::base::error::Result;
use crate::base::pool::{once, parallel_map};
use crate::base::progress::Monitor;
use crate::blocks::limit::verdict::Limit;

/// The share of a chain's progress bar that getting its first state takes.
const FIRST_STATE_PROGRESS: f64 = 0.1;

/// Runs the chains, and gives `keep` each state that may be the least so far. The first chain makes
/// up to `attempts` tries at finding any state at all.
pub(crate) fn search_chains<const D: usize>(
    problem: &Problem<D>,
    effort: f64,
    attempts: usize,
    monitor: Monitor,
    keep: &mut dyn FnMut(&Limit<D>),
) -> Result<()> {
    let chain_count = effort.ceil().max(1.0);
    let effort_per_chain = effort / chain_count;
    let first_part = monitor.part(0.0, chain_count.recip());
    let later_part = monitor.part(chain_count.recip(), 1.0);

    let first = once(|| first_chain(problem, effort_per_chain, attempts, first_part, keep))?;
    let later = parallel_map(chain_count as usize - 1, later_part, |index, monitor| {
        later_chain(problem, effort_per_chain, index + 1, first.clone(), monitor)
    })?;

    // A chain that another worker ran comes back as numbers, which are checked again here.
    for pair in [first].into_iter().chain(later).flatten() {
        if let Some(state) = problem.checked_state(&pair.iterate, monitor.part(1.0, 1.0))? {
            keep(&state);
        }
    }
    Ok(())
}

/// The best pair of the chain that starts with no state. It reports each state as it finds it.
fn first_chain<const D: usize>(
    problem: &Problem<D>,
    effort: f64,
    attempts: usize,
    monitor: Monitor,
    keep: &mut dyn FnMut(&Limit<D>),
) -> Result<Option<Pair>> {
    const SEED: usize = 0;
    let descent = Descent::new(problem, monitor.part(0.0, FIRST_STATE_PROGRESS));
    let mut restarts = Restarts::new(descent, SEED, keep);
    restarts.find_first(attempts)?;
    restarts.find_least(effort, monitor.part(FIRST_STATE_PROGRESS, 1.0))?;
    Ok(restarts.into_best_pair())
}

/// The best pair of a chain that goes on from the `known` one. It may run on another worker, so it
/// reports nothing on the way.
fn later_chain<const D: usize>(
    problem: &Problem<D>,
    effort: f64,
    seed: usize,
    known: Option<Pair>,
    monitor: Monitor,
) -> Result<Option<Pair>> {
    let mut ignore = |_: &Limit<D>| {};
    let descent = Descent::new(problem, monitor.part(0.0, FIRST_STATE_PROGRESS));
    let mut restarts = Restarts::new(descent, seed, &mut ignore);
    if let Some(pair) = known {
        restarts.adopt(pair)?;
    }
    restarts.find_least(effort, monitor.part(FIRST_STATE_PROGRESS, 1.0))?;
    Ok(restarts.into_best_pair())
}
