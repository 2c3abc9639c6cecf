//! One descent towards a state of collapse under Coulomb friction (Trentadue & Quaranta 2013).
//!
//! For forces in equilibrium at a multiplier α, and a mechanism u scaled so that f_L·u = 1,
//!
//! ```text
//! gap = Σ (μ − tan ψ) N |slip| + other dissipation − f_D·u − α
//! ```
//!
//! is never negative, and is zero exactly when the two form a state of collapse. N is positive in
//! compression. The gap is linear in each, so the *merit* α + ρ·gap falls at every *turn* of two
//! programmes: the *force step* freezes u and finds N and α, and the *mechanism step* freezes N and
//! finds u. ρ is the *penalty*.

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::settings::Settings;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::verdict::Limit;
use crate::numerics::conic::{
    Alternation, ByGroup, FINAL_ACCURACY, Iterate, MIN_LOAD, Path, Reweighting,
};

/// The finest accuracy of a programme while searching. Only a promising state is solved in full.
pub(super) const SEARCH_ACCURACY: f64 = 1e-4;
/// A relative gap below this has closed, as far as that accuracy can tell.
const CLOSED_GAP: f64 = 3.0 * SEARCH_ACCURACY;
/// Each programme is solved to this share of the gap that is left.
const ACCURACY_PER_GAP: f64 = 0.1;
/// A descent ends after this many turns, wherever it is.
const MAX_TURNS: usize = 24;
/// A step of the central path takes about as long as this many iterations of a programme.
const WORK_PER_PATH_STEP: usize = 2;

/// When a descent stalls, ρ − 1 is multiplied by this.
const STALL_PENALTY_RISE: f64 = 3.0;
/// Past this ρ, a stalled descent is in a local minimum of the gap itself.
pub(super) const HIGH_PENALTY: f64 = 30.0;
/// A descent that is only to close the gap starts past it, and so ends at its first stall.
pub(super) const GAP_ONLY_PENALTY: f64 = 2.0 * HIGH_PENALTY;
/// The load enters the merit as (1 − ρ) α. So a ρ below 1 holds it at its lower bound, which at
/// rest is the dead load itself.
const PENALTY_AT_REST: f64 = 0.5;

/// Closing a gap seldom raises the load by less than this many times the gap.
const COST_OF_CLOSING: f64 = 5.0;
/// While closing, ρ starts at one of these and rises at each turn. A gap that will close at once
/// gets the lower, since a sudden rise can throw it past a lower state.
const GENTLE_CLOSING_PENALTY: f64 = 10.0;
const CLOSING_PENALTY: f64 = 100.0;
const CLOSING_PENALTY_RISE: f64 = 2.0;
const MAX_CLOSING_PENALTY: f64 = 1e4;
/// A gap that a turn leaves above this share of itself is stuck.
const STUCK_RATIO: f64 = 0.5;
/// One that it brings below this share is falling, and the next turn is solved to a finer share of
/// it.
const FALLING_RATIO: f64 = 0.2;
const ACCURACY_PER_FALLING_GAP: f64 = 0.01;
/// A falling gap under this is small: the next turn may be the last.
const SMALL_GAP: f64 = 2.0 * CLOSED_GAP;
/// No turn of a closing is solved more roughly than this.
const ROUGHEST_CLOSING_ACCURACY: f64 = 1e-3;
/// Light pressing of stuck rows keeps near the load that a descent found.
const LIGHT_PRESSING: Reweighting = Reweighting {
    stuck_share: 0.1,
    weight_factor: 5.0,
};
/// In a closing of more turns than this any state will do and speed counts, so they are pressed
/// hard.
const LONG_CLOSING: usize = 100;
const HARD_PRESSING: Reweighting = Reweighting {
    stuck_share: 0.05,
    weight_factor: 15.0,
};

/// Forces within the true strengths, and the weakest mechanism for their normal forces.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Pair {
    pub iterate: Iterate,
    /// What the forces carry.
    pub load: f64,
    /// How much more it takes to drive the mechanism.
    pub gap: f64,
}

impl Pair {
    fn relative_gap(&self) -> f64 {
        self.gap / self.load.max(MIN_LOAD)
    }

    fn merit(&self, penalty: f64) -> f64 {
        self.load + penalty * self.gap
    }

    /// Whether closing its gap, which raises the load, might still give a state below `cutoff`.
    pub fn may_close_below(&self, cutoff: f64) -> bool {
        self.load + COST_OF_CLOSING * self.gap.max(0.0) < cutoff
    }
}

/// A pair that has passed the certificate.
pub(super) struct State<const D: usize> {
    pub limit: Limit<D>,
    pub pair: Pair,
}

pub(super) struct Descent<'a, const D: usize> {
    pub problem: &'a Problem<'a, D>,
    pub monitor: Monitor<'a>,
    alternation: Alternation<'a>,
    path_steps: usize,
}

impl<'a, const D: usize> Descent<'a, D> {
    pub fn new(problem: &'a Problem<'a, D>, monitor: Monitor<'a>) -> Self {
        Self {
            problem,
            monitor,
            alternation: Alternation::new(&problem.coupled),
            path_steps: 0,
        }
    }

    /// The iterations so far: a measure of work that does not depend on a clock.
    pub fn work(&self) -> usize {
        self.alternation.iterations() + WORK_PER_PATH_STEP * self.path_steps
    }

    /// Counts the steps of a central path as work.
    pub fn count_work_of(&mut self, path: &Path) {
        self.path_steps += path.steps;
    }

    /// The weakest mechanism, with friction frozen at these forces. `None` here, and in the other
    /// steps, means that the programme was not solved.
    pub fn mechanism_step(&mut self, forces: Iterate, accuracy: f64) -> Result<Option<Pair>> {
        self.perturbed_mechanism_step(forces, &|_| 1.0, accuracy)
    }

    /// The same with each joint's friction multiplied by a factor.
    pub fn perturbed_mechanism_step(
        &mut self,
        forces: Iterate,
        friction_factors: ByGroup,
        accuracy: f64,
    ) -> Result<Option<Pair>> {
        let mechanism =
            self.alternation
                .duals(&forces, friction_factors, accuracy, self.monitor)?;
        let Some(mechanism) = mechanism else {
            return Ok(None);
        };

        // The forces carry one load, and it takes another to drive the mechanism against them.
        let load = self.problem.coupled.load(&forces).max(0.0);
        let gap = self.problem.coupled.load(&mechanism) - load;
        Ok(Some(Pair {
            iterate: forces.with_duals(mechanism),
            load,
            gap,
        }))
    }

    /// The forces of least merit, on the mechanism in `from`.
    pub fn force_step(
        &mut self,
        from: &Iterate,
        penalty: f64,
        accuracy: f64,
    ) -> Result<Option<Iterate>> {
        let problem = self.problem;
        let solution = problem.coupled.solution(from);
        let costs =
            problem
                .statics
                .friction_costs(&solution.duals, &solution.values, problem.dilation);
        let penalty = self.effective_penalty(penalty);
        self.alternation
            .values(&costs, Some(from), penalty, accuracy, self.monitor)
    }

    /// The forces that press the joints least, and so lock in least friction. It is a force step in
    /// which each joint is taken to slide at a speed of its `price`.
    pub fn loosest_forces(
        &mut self,
        price: ByGroup,
        penalty: f64,
        accuracy: f64,
    ) -> Result<Option<Iterate>> {
        let mut costs = self.problem.statics.pressure_costs(self.problem.dilation);
        for (variable, cost) in costs.iter_mut().enumerate() {
            *cost *= price(variable);
        }
        let penalty = self.effective_penalty(penalty);
        self.alternation
            .values(&costs, None, penalty, accuracy, self.monitor)
    }

    fn effective_penalty(&self, penalty: f64) -> f64 {
        if self.problem.loading.is_at_rest() {
            PENALTY_AT_REST
        } else {
            penalty
        }
    }

    fn turn(&mut self, from: &Iterate, penalty: f64, accuracy: f64) -> Result<Option<Pair>> {
        let Some(forces) = self.force_step(from, penalty, accuracy)? else {
            return Ok(None);
        };
        self.mechanism_step(forces, accuracy)
    }

    /// Makes turns until the gap closes, sticks, or could close only above the load `cutoff`. Gives
    /// the last pair, which is not checked, or `None` if even the first turn failed.
    pub fn descend(
        &mut self,
        start: &Iterate,
        mut penalty: f64,
        cutoff: f64,
    ) -> Result<Option<Pair>> {
        let settings = Settings::of::<D>();
        let mut accuracy = settings.first_accuracy;
        let mut last_merit = f64::INFINITY;
        let mut last: Option<Pair> = None;

        for _ in 0..MAX_TURNS {
            let from = last.as_ref().map_or(start, |pair| &pair.iterate);
            let Some(pair) = self.turn(from, penalty, accuracy)? else {
                break;
            };
            let merit = pair.merit(penalty);
            let gain = last_merit - merit;

            // The least merit to hope for, allowing for a few more such gains and for the error in
            // the gap, which ρ magnifies. The first turn's gain is infinite, so it is never given
            // up.
            let best_hope =
                merit * (1.0 - penalty * accuracy) - settings.look_ahead * gain.max(0.0);
            let has_closed = pair.relative_gap() < CLOSED_GAP && accuracy <= SEARCH_ACCURACY;
            let has_stalled = gain < settings.stalled_gain * merit;
            let is_stuck = has_stalled && penalty > HIGH_PENALTY;
            if has_closed || is_stuck || best_hope > cutoff {
                return Ok(Some(pair));
            }

            // At a stall with the gap still open, give the gap more weight against the load.
            if has_stalled {
                penalty = STALL_PENALTY_RISE * penalty - (STALL_PENALTY_RISE - 1.0);
            }

            // The next gain is measured at the new penalty, and the accuracy only ever tightens.
            last_merit = pair.merit(penalty);
            accuracy = (ACCURACY_PER_GAP * pair.relative_gap())
                .min(accuracy)
                .max(SEARCH_ACCURACY);
            last = Some(pair);
        }
        Ok(last)
    }

    /// Closes what is left of a pair's gap, and checks the state. `None` if none passes within
    /// `max_turns`, or once the gap could close only above the load `cutoff`.
    pub fn close(&mut self, pair: Pair, max_turns: usize, cutoff: f64) -> Result<Option<State<D>>> {
        let state = self.press_gap_shut(pair, max_turns, cutoff);
        // The weights on this pair's stuck rows must not bias the next descent.
        self.alternation.weigh_evenly();
        state
    }

    /// The turns of [`Self::close`], with ρ rising at each. It may leave extra weights on stuck
    /// rows.
    fn press_gap_shut(
        &mut self,
        mut last: Pair,
        max_turns: usize,
        cutoff: f64,
    ) -> Result<Option<State<D>>> {
        let problem = self.problem;
        let pressing = if max_turns > LONG_CLOSING {
            HARD_PRESSING
        } else {
            LIGHT_PRESSING
        };

        let is_nearly_closed = last.relative_gap() < CLOSED_GAP;
        let mut penalty = if is_nearly_closed && Settings::of::<D>().closes_small_gaps_at_once {
            GENTLE_CLOSING_PENALTY
        } else {
            CLOSING_PENALTY
        };
        let mut last_gap = problem.coupled.relative_gap(&last.iterate);
        let mut is_falling = is_nearly_closed;

        for _ in 0..max_turns {
            // Each turn is solved to a share of the gap that is left: a finer one if that is
            // falling.
            let accuracy = if is_falling {
                Self::accuracy_for_falling_gap(last_gap)
            } else {
                ACCURACY_PER_GAP * last_gap
            };
            let accuracy = accuracy.clamp(FINAL_ACCURACY, ROUGHEST_CLOSING_ACCURACY);
            let Some(pair) = self.turn(&last.iterate, penalty, accuracy)? else {
                break;
            };

            // Only the certificate can say that the gap has closed.
            let gap = problem.coupled.relative_gap(&pair.iterate);
            if gap < SEARCH_ACCURACY
                && let Some(limit) = problem.checked_state(&pair.iterate, self.monitor)?
            {
                return Ok(Some(State { limit, pair }));
            }
            if !pair.may_close_below(cutoff) {
                break;
            }

            // More weight on the rows that hold the gap breaks out of a local minimum of it.
            if gap > STUCK_RATIO * last_gap {
                self.alternation.weigh_stuck_rows(&pair.iterate, pressing);
            }
            penalty = (penalty * CLOSING_PENALTY_RISE).min(MAX_CLOSING_PENALTY);
            is_falling = gap < FALLING_RATIO * last_gap;
            last_gap = gap;
            last = pair;
        }
        Ok(None)
    }

    /// A turn that should be the last is solved in full.
    fn accuracy_for_falling_gap(gap: f64) -> f64 {
        if gap < SMALL_GAP && Settings::of::<D>().closes_small_gaps_at_once {
            FINAL_ACCURACY
        } else {
            ACCURACY_PER_FALLING_GAP * gap
        }
    }
}
