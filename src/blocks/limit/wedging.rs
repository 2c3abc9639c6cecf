//! Looks for a way to fall with no live load, in a structure that can carry its dead load if it is wedged.

use super::descent::{Descent, HIGHEST_PENALTY};
use super::loading::Loading;
use super::loose::{LetGo, holds, let_go};
use super::noise::Grain;
use super::problem::{Problem, SearchOptions};
use super::proof::{can_prove, prove_least};
use super::ring::Settled;
use super::standard::Standard;
use super::starts::{Origin, Starts};
use super::verdict::Limit;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Statics, Strengths};
use crate::numerics::conic::FINAL_ACCURACY;

/// Beside the loosest forces, so many noisy ones are tried at an effort of 1.
const NOISY_STARTS: f64 = 2.0;
/// A descent is followed up if it might close below this multiple of the dead load.
const WORTH_CLOSING: f64 = 1.1;
const CLOSING_TURNS: usize = 10;
const EXACT: f64 = FINAL_ACCURACY / 1e3;

pub(super) enum Wedging<const D: usize> {
    Falls(Limit<D>),
    /// It is certain that there is no such fall.
    RuledOut,
    NotFound,
    /// When let go, the blocks neither came to rest nor fell in a way that passed the check.
    Unsettled,
}

impl<const D: usize> From<LetGo<D>> for Wedging<D> {
    fn from(outcome: LetGo<D>) -> Self {
        match outcome {
            LetGo::Falls(fall) => Self::Falls(fall),
            LetGo::Stays => Self::RuledOut,
            LetGo::Unsettled => Self::Unsettled,
        }
    }
}

/// Looks for blocks that simply fall, and then for a mechanism that the dead load drives once the joints are loose. The
/// proof for a `ring` covers the second, but not the first.
pub(super) fn find_wedging<const D: usize>(
    statics: &Statics<D>,
    ring: Option<&Settled<D>>,
    SearchOptions {
        dilation,
        effort,
        complete,
    }: SearchOptions,
    monitor: Monitor,
) -> Result<Wedging<D>> {
    if let Some(state) = ring
        .and_then(|ring| ring.state.clone())
        .filter(|state| state.verdict.strength() == 0.0)
    {
        return Ok(Wedging::Falls(state));
    } else if ring.is_some_and(|ring| ring.proven) {
        return Ok(let_go(statics, dilation, monitor)?.into());
    }

    // What stands with no friction at all is not wedged.
    let none = vec![0.0; statics.joint_variables()];
    let is_weightless = statics.system.total(&statics.system.dead()) == 0.0;
    if is_weightless
        || holds(
            statics,
            Strengths::Frozen {
                values: &none,
                dilation,
            },
            monitor,
        )?
    {
        return Ok(Wedging::RuledOut);
    }

    let stays = match let_go(statics, dilation, monitor)? {
        LetGo::Falls(fall) => return Ok(Wedging::Falls(fall)),
        LetGo::Stays => true,
        LetGo::Unsettled => false,
    };

    // Joints that only touch can slide with no opening, which letting go may miss.
    let mut state = descend(statics, dilation, effort, monitor)?;
    let wants_proof = state.is_none() && complete && can_prove(statics.system);
    let mut keep = |limit: &Limit<D>| state = Some(limit.clone());
    let is_proven = wants_proof
        && prove_least(
            statics,
            &Loading::dead(statics),
            dilation,
            1.0 + 1e-6,
            effort,
            monitor,
            &mut keep,
        )?;

    Ok(match state {
        Some(fall) => Wedging::Falls(fall),
        None if !stays => Wedging::Unsettled,
        None if is_proven => Wedging::RuledOut,
        None => Wedging::NotFound,
    })
}

fn descend<const D: usize>(
    given: &Statics<D>,
    dilation: f64,
    effort: f64,
    monitor: Monitor,
) -> Result<Option<Limit<D>>> {
    let standard = Standard::of(given.system);
    let system = standard.system();
    let statics = Statics::new(&system);
    let Some(problem) = Problem::new(&standard, &statics, Loading::dead(&statics), dilation, None)
    else {
        return Ok(None);
    };

    // The load is fixed, so only the gap counts.
    let penalty = 2.0 * HIGHEST_PENALTY;
    let mut starts = Starts::new(Descent::new(&problem, monitor), 0);

    // A light block is held by forces that a rough solve cannot tell from none, so the first look is exact.
    if let Some(forces) = starts.descent.loosest(&|_| 1.0, penalty, EXACT)?
        && let Some(pair) = starts.descent.mechanism(forces, &|_| 1.0, FINAL_ACCURACY)?
    {
        if let Some(fall) = problem.state(&pair.iterate) {
            return Ok(Some(fall));
        } else if pair.may_close_below(WORTH_CLOSING)
            && let Some(state) = starts.descent.close(pair, CLOSING_TURNS, WORTH_CLOSING)?
        {
            return Ok(Some(state.limit));
        }
    }

    for start in 0..=(effort * NOISY_STARTS) as usize {
        let spread = if start == 0 { 0.0 } else { 2.0 };
        let Some(from) = starts.begin(Origin::Loosest(spread, Grain::Fine), penalty, None)? else {
            continue;
        };
        let pair = starts.descent.descend(&from, penalty, WORTH_CLOSING)?;
        if let Some(pair) = pair.filter(|pair| pair.may_close_below(WORTH_CLOSING))
            && let Some(state) = starts.descent.close(pair, CLOSING_TURNS, WORTH_CLOSING)?
        {
            return Ok(Some(state.limit));
        }
    }
    Ok(None)
}
