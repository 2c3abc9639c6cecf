//! Looks for a way to fall with no live load, in a structure that can carry its dead load if it is
//! wedged.

use super::local::{Problem, Standard, descend_at_rest};
use super::proof::{Proof, can_prove};
use super::release::{Released, can_stand, release};
use super::ring::Settled;
use super::search::SearchOptions;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::loading::Loading;
use crate::blocks::limit::verdict::Limit;
use crate::blocks::mechanics::{Statics, Strengths};

/// A proof rules out the states below its cutoff. The dead load is a load of 1, so the cutoff lies
/// just above that.
const PROOF_CUTOFF: f64 = 1.0 + 1e-6;

pub(super) enum Wedging<const D: usize> {
    Falls(Limit<D>),
    /// It is certain that there is no such fall.
    RuledOut,
    NotFound,
    /// When let go, the blocks neither came to rest nor fell in a way that passed the check.
    Unsettled,
}

/// Looks for blocks that simply fall, and then for a mechanism that the dead load drives once the
/// joints are loose. The proof for a `ring` covers the second, but not the first.
pub(super) fn find_wedging<const D: usize>(
    statics: &Statics<D>,
    ring: Option<&Settled<D>>,
    options: SearchOptions,
    monitor: Monitor,
) -> Result<Wedging<D>> {
    let dilation = options.dilation;
    if let Some(state) = ring.and_then(|ring| ring.state.as_ref())
        && state.verdict.ranking_multiplier() == 0.0
    {
        return Ok(Wedging::Falls(state.clone()));
    }
    if ring.is_some_and(|ring| ring.proven) {
        return Ok(match release(statics, dilation, monitor)? {
            Released::Falls(fall) => Wedging::Falls(fall),
            Released::Stays => Wedging::RuledOut,
            Released::Unsettled => Wedging::Unsettled,
        });
    }

    // Wedging relies on friction from locked-in normal forces. What stands with no friction beyond
    // the dilation does not need it.
    let is_weightless = statics.system.total_dead() == 0.0;
    if is_weightless || can_stand(statics, Strengths::FrozenAtNoForce { dilation }, monitor)? {
        return Ok(Wedging::RuledOut);
    }

    let stays = match release(statics, dilation, monitor)? {
        Released::Falls(fall) => return Ok(Wedging::Falls(fall)),
        Released::Stays => true,
        Released::Unsettled => false,
    };

    // Letting go may miss a mechanism in which joints that only touch slide with no opening. So
    // states of collapse under the dead load are searched for too.
    Ok(match find_state_at_rest(statics, options, monitor)? {
        Wedging::Falls(fall) => Wedging::Falls(fall),
        _ if !stays => Wedging::Unsettled,
        no_state => no_state,
    })
}

/// Looks for a state of collapse that the dead load drives: by descents, and then by branch and
/// bound.
fn find_state_at_rest<const D: usize>(
    statics: &Statics<D>,
    options: SearchOptions,
    monitor: Monitor,
) -> Result<Wedging<D>> {
    if let Some(fall) = descend_on_standard_form(statics, options, monitor)? {
        return Ok(Wedging::Falls(fall));
    }
    if !options.complete || !can_prove(statics.system) {
        return Ok(Wedging::NotFound);
    }

    let proof = Proof {
        statics,
        loading: &Loading::dead(statics),
        dilation: options.dilation,
        cutoff: PROOF_CUTOFF,
    };
    let outcome = proof.run(options.effort, monitor)?;
    Ok(match outcome.least {
        Some(fall) => Wedging::Falls(fall),
        None if outcome.is_complete => Wedging::RuledOut,
        None => Wedging::NotFound,
    })
}

fn descend_on_standard_form<const D: usize>(
    given: &Statics<D>,
    options: SearchOptions,
    monitor: Monitor,
) -> Result<Option<Limit<D>>> {
    let standard = Standard::new(given.system);
    let system = standard.system();
    let statics = Statics::new(&system);
    let loading = Loading::dead(&statics);
    let Some(problem) = Problem::new(&standard, &statics, loading, options.dilation, None) else {
        return Ok(None);
    };
    descend_at_rest(&problem, options.effort, monitor)
}
