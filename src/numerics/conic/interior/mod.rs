//! An interior-point method for programmes whose variables come in small groups.
//!
//! Mehrotra's (1992) predictor and corrector on the homogeneous self-dual embedding (Andersen,
//! Roos & Terlaky 2003), which drives these residuals and s·z + τκ to zero together:
//!
//! ```text
//! rₓ = P x + Aᵀy + Gᵀz + cτ     r_y = A x − bτ     r_z = G x + s − hτ     r_τ = κ + c·x + b·y + h·z + xᵀP x / τ
//! ```
//!
//! If τ stays positive, (x, y, z)/τ is optimal. Otherwise it is a certificate that none is.

mod alternation;
mod cones;
mod coupled;
mod groups;
mod layout;
mod newton;
mod path;
mod state;

pub(crate) use alternation::{Alternation, Pressing};
pub(crate) use coupled::{ByGroup, Coupled, Iterate, LEAST_LOAD};
use layout::Layout;
use newton::Cache;
pub(crate) use path::Path;
use state::{Optimum, State, Verdict};

use super::programme::{Outcome, Programme};
use crate::base::error::Result;
use crate::base::progress::Monitor;

const MAX_ITERATIONS: usize = 150;
/// Iterations without any gain after which round-off has won.
const PATIENCE: usize = 4;
/// A stalled iterate this accurate is still offered as a candidate, for the caller to check.
const USABLE: f64 = 1e-6;
/// A search can go on from an iterate this accurate, even if it asked for more.
const ENOUGH_TO_SEARCH: f64 = 1e-4;
/// With τ and κ both this small, round-off is only shrinking the whole point.
const VANISHED: f64 = 1e-7;
/// With them this small, it is not worth waiting even for a first rough candidate.
const LOST: f64 = 1e-14;

/// What is kept between related solves.
#[derive(Default)]
pub(super) struct Memory {
    cache: Cache,
    /// Whether to start from the last optimum, which suits a slightly changed programme.
    pub warm: bool,
    /// How much the errors in feasibility and in optimality count, if a rough candidate is better than none.
    pub rough: Option<[f64; 2]>,
    last: Option<Optimum>,
    /// In a search: how far inside the cones to move a warm start, as a share of a cold one.
    searching: Option<f64>,
    /// A measure of work that does not depend on a clock.
    iterations: usize,
}

pub(super) fn solve(
    programme: &Programme,
    accuracy: f64,
    memory: &mut Memory,
    monitor: Monitor,
) -> Result<Outcome> {
    let Some(layout) = Layout::new(programme).filter(|layout| !layout.b.is_empty()) else {
        return Ok(Outcome::Stalled);
    };
    solve_laid_out(&layout, accuracy, memory, monitor)
}

fn solve_laid_out(
    layout: &Layout,
    accuracy: f64,
    memory: &mut Memory,
    monitor: Monitor,
) -> Result<Outcome> {
    let earlier = memory.last.take().filter(|last| last.fits(layout));
    let Some(mut state) = State::start(layout, &mut memory.cache, earlier, memory.searching) else {
        return Ok(Outcome::Stalled);
    };
    let mut best = (f64::INFINITY, Outcome::Stalled);
    let mut spare = (USABLE, None);
    let (mut idle, mut least_gap) = (0, f64::INFINITY);
    for _ in 0..MAX_ITERATIONS {
        let (error, verdict) = state.measure();
        memory.iterations += 1;
        idle += 1;
        if error < best.0 {
            best = (
                error,
                if error <= USABLE.max(accuracy) {
                    state.outcome(verdict)
                } else {
                    Outcome::Stalled
                },
            );
            idle = 0;
            if memory.searching.is_some()
                && error <= ENOUGH_TO_SEARCH.max(accuracy)
                && verdict == Verdict::Optimal
            {
                memory.last = Some(state.optimum());
            }
        }
        if let (Some(weights), Verdict::Optimal) = (memory.rough, verdict) {
            let rough = f64::max(weights[0] * state.infeasibility, weights[1] * error);
            if rough < spare.0 {
                spare = (rough, Some(state.outcome(verdict)));
            } else if state.tau + state.kappa < if spare.1.is_some() { VANISHED } else { LOST } {
                break;
            }
        }
        if best.0 > USABLE && state.gap < 0.9 * least_gap {
            (idle, least_gap) = (0, state.gap);
        }
        if error <= accuracy
            || idle >= PATIENCE
            || error.is_nan()
            || state.step(accuracy, error > USABLE).is_none()
        {
            break;
        }
        monitor.report(best.0.ln() / accuracy.ln())?;
    }
    if memory.warm && best.0 <= accuracy && matches!(best.1, Outcome::Optimal(_)) {
        memory.last = Some(state.optimum());
    }
    Ok(spare
        .1
        .filter(|_| matches!(best.1, Outcome::Stalled))
        .unwrap_or(best.1))
}
