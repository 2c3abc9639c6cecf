//! The main loop: measure the iterate, keep it if it is the best so far, and stop or step.
//!
//! Round-off can spoil the last iterates, so the answer is the best one seen and not the last.
//!
//! τ and κ are the two extra unknowns of the embedding in `state`. An iterate stands for the
//! solution (x, y, z)/τ. At an optimum τ stays positive and κ goes to zero, and where there is no
//! optimum it is the other way round. If both go to zero, the iterate shows nothing.
//!
//! A *search* is the run of related solves in `alternation`, each of which starts from the last.

use super::grouping::{VariableOrder, lay_out};
use super::layout::Layout;
use super::newton::Cache;
use super::start::{Optimum, Start};
use super::state::{Assessment, State, Verdict};
use super::step::{Stage, Stepper};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::conic::programme::{Outcome, Programme};

const MAX_ITERATIONS: usize = 150;
/// Iterations without any gain after which round-off has won.
const MAX_IDLE_ITERATIONS: usize = 4;
/// Far from the answer the error may rise for a while. It then counts as a gain if the gap falls
/// below this share of what it was when it last did so.
const GAP_GAIN: f64 = 0.9;
/// A stalled iterate this accurate is still offered as a candidate, for the caller to check.
const USABLE_ERROR: f64 = 1e-6;
/// A search can go on from an iterate this accurate, even if it asked for more.
const SEARCHABLE_ERROR: f64 = 1e-4;
/// With τ + κ this small, round-off is only shrinking the whole point.
const VANISHED: f64 = 1e-7;
/// With τ + κ this small, it is not worth waiting even for a first rough candidate.
const HOPELESS: f64 = 1e-14;

/// How much each kind of error counts in a rough candidate.
#[derive(Clone, Copy)]
pub(in crate::numerics::conic) struct ErrorWeights {
    pub feasibility: f64,
    pub optimality: f64,
}

/// What is kept between related solves.
#[derive(Default)]
pub(in crate::numerics::conic) struct Memory {
    /// Whether to start from the last optimum, which suits a slightly changed programme.
    pub warm: bool,
    /// Set if a rough candidate is better than none.
    pub rough: Option<ErrorWeights>,
    pub(super) cache: Cache,
    pub(super) last_optimum: Option<Optimum>,
    /// Set in a search: how far inside the cones to move a warm start, as a share of a cold one.
    pub(super) search_inset: Option<f64>,
    /// A measure of work that does not depend on a clock.
    pub(super) iterations: usize,
}

/// A programme that lacks the structure of small groups is [`Outcome::Stalled`].
pub(in crate::numerics::conic) fn solve(
    programme: &Programme,
    accuracy: f64,
    memory: &mut Memory,
    monitor: Monitor,
) -> Result<Outcome> {
    match lay_out(programme, VariableOrder::Forwards) {
        Some(layout) => solve_laid_out(&layout, accuracy, memory, monitor),
        None => Ok(Outcome::Stalled),
    }
}

pub(super) fn solve_laid_out(
    layout: &Layout,
    accuracy: f64,
    memory: &mut Memory,
    monitor: Monitor,
) -> Result<Outcome> {
    let earlier = memory.last_optimum.take().filter(|last| last.fits(layout));
    let Some(start) = Start::new(layout, &mut memory.cache, earlier, memory.search_inset) else {
        return Ok(Outcome::Stalled);
    };
    let mut state = State::new(layout, start.point, start.s, start.scales);
    let mut stepper = Stepper::new(layout, start.newton, start.scaling, start.is_warm);
    let mut best = Best::new(accuracy);
    let mut fallback = Fallback::new(memory.rough);

    for _ in 0..MAX_ITERATIONS {
        let assessment = state.assess();
        memory.iterations += 1;

        // A search only needs somewhere to go on from, so it keeps even a roughly optimal iterate.
        let is_best = best.consider(&state, assessment);
        let is_searchable = assessment.verdict == Verdict::Optimal
            && assessment.error <= SEARCHABLE_ERROR.max(accuracy);
        if is_best && is_searchable && memory.search_inset.is_some() {
            memory.last_optimum = Some(optimum_at(&state));
        }

        // Stop at the accuracy asked for, or once round-off leaves no hope of it.
        let has_vanished = fallback.consider(&state, assessment) == Prospect::Vanished;
        let has_converged = assessment.error <= accuracy;
        let has_stalled = best.idle_iterations >= MAX_IDLE_ITERATIONS || assessment.error.is_nan();
        if has_converged || has_stalled || has_vanished {
            break;
        }

        let stage = if assessment.error > USABLE_ERROR {
            Stage::Early
        } else {
            Stage::Late
        };
        if stepper.step(&mut state, accuracy, stage).is_none() {
            break;
        }

        // Each iteration gains about as many digits as the last, so digits measure progress.
        monitor.report(best.error.ln() / accuracy.ln())?;
    }

    if memory.warm && best.error <= accuracy && matches!(best.outcome, Outcome::Optimal(_)) {
        memory.last_optimum = Some(optimum_at(&state));
    }
    Ok(match best.outcome {
        Outcome::Stalled => fallback.outcome.unwrap_or(Outcome::Stalled),
        outcome => outcome,
    })
}

/// The iterate brought back to τ = 1, for a later solve to start from.
fn optimum_at(state: &State) -> Optimum {
    let mut point = state.layout.zeros();
    point.add_scaled(state.tau.recip(), &state.point);
    Optimum {
        point,
        s: state.s.iter().map(|s| s / state.tau).collect(),
        scales: state.scales,
    }
}

/// The most accurate iterate so far, and how long ago the method last gained anything.
struct Best {
    error: f64,
    /// Stalled until the error is within `usable_error`.
    outcome: Outcome,
    usable_error: f64,
    least_gap: f64,
    idle_iterations: usize,
}

impl Best {
    fn new(accuracy: f64) -> Self {
        Self {
            error: f64::INFINITY,
            outcome: Outcome::Stalled,
            usable_error: USABLE_ERROR.max(accuracy),
            least_gap: f64::INFINITY,
            idle_iterations: 0,
        }
    }

    /// Keeps the iterate if it is the best so far, and says whether it was.
    fn consider(&mut self, state: &State, assessment: Assessment) -> bool {
        self.idle_iterations += 1;

        let is_best = assessment.error < self.error;
        if is_best {
            self.error = assessment.error;
            self.idle_iterations = 0;
            if self.error <= self.usable_error {
                self.outcome = state.outcome(assessment.verdict);
            }
        }

        // Far from the answer, a falling gap is progress even if the error rises.
        if self.error > USABLE_ERROR && state.gap < GAP_GAIN * self.least_gap {
            self.least_gap = state.gap;
            self.idle_iterations = 0;
        }
        is_best
    }
}

#[derive(PartialEq)]
enum Prospect {
    MayImprove,
    /// τ and κ have both gone to zero, so no later iterate will be better.
    Vanished,
}

/// The best rough candidate, by the caller's own weights. It is offered only if the method stalls.
struct Fallback {
    /// `None` if the caller wants no rough candidate.
    weights: Option<ErrorWeights>,
    error: f64,
    outcome: Option<Outcome>,
}

impl Fallback {
    fn new(weights: Option<ErrorWeights>) -> Self {
        Self {
            weights,
            // A candidate's weighted error must be under this to be kept at all.
            error: USABLE_ERROR,
            outcome: None,
        }
    }

    /// Keeps the iterate if it is the best rough candidate, and says whether a better can follow.
    fn consider(&mut self, state: &State, assessment: Assessment) -> Prospect {
        let (Some(weights), Verdict::Optimal) = (self.weights, assessment.verdict) else {
            return Prospect::MayImprove;
        };

        let error = f64::max(
            weights.feasibility * state.infeasibility,
            weights.optimality * assessment.error,
        );
        if error < self.error {
            self.error = error;
            self.outcome = Some(state.outcome(Verdict::Optimal));
            return Prospect::MayImprove;
        }

        // This iterate is no better. τ tends to zero if there is no optimum, and κ if there is one.
        // If both do, the whole point is only shrinking. Wait longer while there is no candidate.
        let least_size = if self.outcome.is_some() {
            VANISHED
        } else {
            HOPELESS
        };
        if state.tau + state.kappa < least_size {
            Prospect::Vanished
        } else {
            Prospect::MayImprove
        }
    }
}
