//! Descents towards a state of collapse that the dead load alone drives.
//!
//! The load is fixed, so only the gap counts. They start from forces that press the joints least,
//! since those lock in least friction.

use super::descent::{Descent, GAP_ONLY_PENALTY, Pair};
use super::noise::Grain;
use super::problem::Problem;
use super::settings::Origin;
use super::starts::Starts;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::verdict::Limit;
use crate::numerics::conic::FINAL_ACCURACY;

/// Beside the loosest forces, so many noisy ones are tried at an effort of 1, with this spread in
/// their prices.
const NOISY_STARTS: f64 = 2.0;
const PRICE_SPREAD: f64 = 2.0;
const SEED: usize = 0;
/// A descent is followed up, for so many turns, if it might close below this multiple of the dead
/// load.
const CUTOFF: f64 = 1.1;
const CLOSING_TURNS: usize = 10;
/// A light block is held by forces that a rough solve cannot tell from none, so the first look is
/// exact.
const EXACT_ACCURACY: f64 = FINAL_ACCURACY / 1e3;

/// The first state that is found. The problem's loading must be the dead one.
pub(crate) fn descend_at_rest<const D: usize>(
    problem: &Problem<D>,
    effort: f64,
    monitor: Monitor,
) -> Result<Option<Limit<D>>> {
    let mut starts = Starts::new(Descent::new(problem, monitor), SEED);
    if let Some(fall) = fall_under_loosest_forces(&mut starts.descent)? {
        return Ok(Some(fall));
    }

    let noisy_starts = (effort * NOISY_STARTS) as usize;
    for start in 0..=noisy_starts {
        let spread = if start == 0 { 0.0 } else { PRICE_SPREAD };
        let origin = Origin::Loosest {
            spread,
            grain: Grain::Fine,
        };
        if let Some(from) = starts.begin(origin, GAP_ONLY_PENALTY, None)?
            && let Some(pair) = starts.descent.descend(&from, GAP_ONLY_PENALTY, CUTOFF)?
            && let Some(fall) = close_if_promising(&mut starts.descent, pair)?
        {
            return Ok(Some(fall));
        }
    }
    Ok(None)
}

/// Solves in full for the forces that press the joints least, and for their weakest mechanism.
/// Gives the state that they make, or that closing their gap leads to, if there is one.
fn fall_under_loosest_forces<const D: usize>(descent: &mut Descent<D>) -> Result<Option<Limit<D>>> {
    let Some(forces) = descent.loosest_forces(&|_| 1.0, GAP_ONLY_PENALTY, EXACT_ACCURACY)? else {
        return Ok(None);
    };
    let Some(pair) = descent.mechanism_step(forces, FINAL_ACCURACY)? else {
        return Ok(None);
    };
    if let Some(fall) = descent
        .problem
        .checked_state(&pair.iterate, descent.monitor)?
    {
        return Ok(Some(fall));
    }
    close_if_promising(descent, pair)
}

fn close_if_promising<const D: usize>(
    descent: &mut Descent<D>,
    pair: Pair,
) -> Result<Option<Limit<D>>> {
    if !pair.may_close_below(CUTOFF) {
        return Ok(None);
    }
    let state = descent.close(pair, CLOSING_TURNS, CUTOFF)?;
    Ok(state.map(|state| state.limit))
}
