//! A local search for a state of collapse under Coulomb friction (Trentadue & Quaranta 2013).
//!
//! For forces in equilibrium at a multiplier α, and a mechanism u scaled so that f_L·u = 1,
//!
//! ```text
//! gap = Σ (μ − tan ψ) N |slip| + other dissipation − f_D·u − α
//! ```
//!
//! is never negative, and is zero exactly when the two form a state of collapse. It is linear in
//! each, so α + ρ·gap falls at every turn of two programmes: the *mechanism step* freezes N and
//! finds u, and the *force step* freezes u and finds N and α.

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::verdict::Limit;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::conic::{
    Alternation, ByGroup, FINAL_ACCURACY, Iterate, LEAST_LOAD, Path, Pressing,
};

/// The finest accuracy of a programme while searching. Only a promising state is solved in full.
pub(super) const SEARCH_ACCURACY: f64 = 1e-4;
/// A relative gap below this has closed, as far as that accuracy can tell.
const CLOSED: f64 = 3.0 * SEARCH_ACCURACY;
/// Each programme is solved to this share of the gap that is left.
const ACCURACY_PER_GAP: f64 = 0.1;
/// And to this share while the gap is falling fast.
const ACCURACY_PER_FALLING_GAP: f64 = 0.01;
/// Past this ρ, a stalled descent is in a local minimum of the gap itself.
pub(super) const HIGHEST_PENALTY: f64 = 30.0;
/// A ρ below 1 holds the load at its lower bound.
const PENALTY_AT_REST: f64 = 0.5;
const MAX_TURNS: usize = 24;
/// Closing a gap seldom raises the load by less than this many times the gap.
const COST_OF_CLOSING: f64 = 5.0;
/// While closing, ρ starts at one of these and rises at each turn. In the plane a gap that has all but closed gets the
/// lower, since a sudden rise can throw it past a lower state.
const GENTLE_PENALTY: f64 = 10.0;
const CLOSING_PENALTY: f64 = 100.0;
const PENALTY_RISE: f64 = 2.0;
const LAST_PENALTY: f64 = 1e4;
/// A gap that a turn leaves above this share of itself is stuck, and one that it brings below the next is falling.
const STUCK: f64 = 0.5;
const FALLING: f64 = 0.2;
/// Light pressing keeps near the load that a descent found. In a long closing any state will do, and speed counts.
const LIGHT: Pressing = Pressing {
    share: 0.1,
    rise: 5.0,
};
const HARD: Pressing = Pressing {
    share: 0.05,
    rise: 15.0,
};
const LONG_CLOSING: usize = 100;
/// A step of the central path takes about as long as this many iterations of a programme.
const WORK_PER_PATH_STEP: usize = 2;

/// How soon a descent is given up. Friction cones make turns slower, and minima more numerous.
struct Pace {
    first_accuracy: f64,
    /// A turn that gains less than this share has stalled, so ρ is raised.
    stalled: f64,
    /// A descent is dropped once this many more turns at its present rate could not beat the best.
    look_ahead: f64,
}

const IN_THE_PLANE: Pace = Pace {
    first_accuracy: 1e-3,
    stalled: 2e-3,
    look_ahead: 3.0,
};
const IN_SPACE: Pace = Pace {
    first_accuracy: 1e-2,
    stalled: 2e-2,
    look_ahead: 1.5,
};

/// Forces within the true strengths, and the weakest mechanism for their normal forces.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Pair {
    pub iterate: Iterate,
    pub load: f64,
    pub gap: f64,
}

impl Pair {
    pub fn relative_gap(&self) -> f64 {
        self.gap / self.load.max(LEAST_LOAD)
    }

    /// Whether its gap might close below this load.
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
    steps: Alternation<'a>,
    path_steps: usize,
}

impl<'a, const D: usize> Descent<'a, D> {
    pub fn new(problem: &'a Problem<'a, D>, monitor: Monitor<'a>) -> Self {
        Self {
            problem,
            monitor,
            steps: Alternation::new(&problem.coupled),
            path_steps: 0,
        }
    }

    /// The iterations so far: a measure of work that does not depend on a clock.
    pub fn work(&self) -> usize {
        self.steps.iterations() + WORK_PER_PATH_STEP * self.path_steps
    }

    /// The mechanism step, with a `share` of each joint's friction.
    pub fn mechanism(
        &mut self,
        forces: Iterate,
        share: ByGroup,
        accuracy: f64,
    ) -> Result<Option<Pair>> {
        let Some(mechanism) = self.steps.duals(&forces, share, accuracy, self.monitor)? else {
            return Ok(None);
        };
        let load = self.problem.coupled.load(&forces).max(0.0);
        let gap = self.problem.coupled.load(&mechanism) - load;
        Ok(Some(Pair {
            iterate: forces.with_duals(mechanism),
            load,
            gap,
        }))
    }

    /// The force step.
    pub fn forces(
        &mut self,
        from: &Iterate,
        penalty: f64,
        accuracy: f64,
    ) -> Result<Option<Iterate>> {
        let Problem {
            statics,
            coupled,
            dilation,
            ..
        } = self.problem;
        let solution = coupled.solution(from);
        let costs = statics.friction_costs(&solution.duals, &solution.values, *dilation);
        self.steps.values(
            &costs,
            Some(from),
            self.own(penalty),
            accuracy,
            self.monitor,
        )
    }

    /// The forces that press the joints least, at a `price` for each, and so lock in least friction.
    pub fn loosest(
        &mut self,
        price: ByGroup,
        penalty: f64,
        accuracy: f64,
    ) -> Result<Option<Iterate>> {
        let mut costs = self.problem.statics.pressure_costs(self.problem.dilation);
        costs
            .iter_mut()
            .enumerate()
            .for_each(|(variable, cost)| *cost *= price(variable));
        self.steps
            .values(&costs, None, self.own(penalty), accuracy, self.monitor)
    }

    fn own(&self, penalty: f64) -> f64 {
        if self.problem.is_at_rest() {
            PENALTY_AT_REST
        } else {
            penalty
        }
    }

    fn turn(&mut self, from: &Iterate, penalty: f64, accuracy: f64) -> Result<Option<Pair>> {
        let Some(forces) = self.forces(from, penalty, accuracy)? else {
            return Ok(None);
        };
        self.mechanism(forces, &|_| 1.0, accuracy)
    }

    /// Turns until the gap closes, sticks, or could close only above `cutoff`.
    pub fn descend(
        &mut self,
        start: &Iterate,
        mut penalty: f64,
        cutoff: f64,
    ) -> Result<Option<Pair>> {
        let pace = if D == 3 { IN_THE_PLANE } else { IN_SPACE };
        let mut accuracy = pace.first_accuracy;
        let mut previous = f64::INFINITY;
        let mut last: Option<Pair> = None;

        for _ in 0..MAX_TURNS {
            let from = last.as_ref().map_or(start, |pair| &pair.iterate);
            let Some(pair) = self.turn(from, penalty, accuracy)? else {
                break;
            };
            let merit = pair.load + penalty * pair.gap;
            let gain = previous - merit;

            let has_closed = pair.relative_gap() < CLOSED && accuracy <= SEARCH_ACCURACY;
            let has_stalled = gain < pace.stalled * merit;
            let hope = merit * (1.0 - penalty * accuracy) - pace.look_ahead * gain.max(0.0);
            if has_closed || hope > cutoff || has_stalled && penalty > HIGHEST_PENALTY {
                return Ok(Some(pair));
            }

            if has_stalled {
                penalty = 3.0 * penalty - 2.0;
            }
            previous = pair.load + penalty * pair.gap;
            accuracy = (ACCURACY_PER_GAP * pair.relative_gap())
                .min(accuracy)
                .max(SEARCH_ACCURACY);
            last = Some(pair);
        }
        Ok(last)
    }

    /// Closes what is left of a pair's gap, in at most so many turns and below `cutoff`, and checks the state.
    pub fn close(
        &mut self,
        pair: Pair,
        most_turns: usize,
        cutoff: f64,
    ) -> Result<Option<State<D>>> {
        let state = self.break_out(pair, most_turns, cutoff);
        self.steps.weigh_evenly();
        state
    }

    fn break_out(
        &mut self,
        mut last: Pair,
        most_turns: usize,
        cutoff: f64,
    ) -> Result<Option<State<D>>> {
        let mut penalty = if last.relative_gap() < CLOSED && D == 3 {
            GENTLE_PENALTY
        } else {
            CLOSING_PENALTY
        };
        let mut gap = self.problem.coupled.relative_gap(&last.iterate);
        let pressing = if most_turns > LONG_CLOSING {
            HARD
        } else {
            LIGHT
        };
        let mut is_falling = last.relative_gap() < CLOSED;

        for _ in 0..most_turns {
            // In the plane a small gap that is falling closes at once. On a cone it takes a few turns.
            let share = match is_falling {
                true if D == 3 && gap < 2.0 * CLOSED => 0.0,
                true => ACCURACY_PER_FALLING_GAP,
                false => ACCURACY_PER_GAP,
            };
            let accuracy = (share * gap).clamp(FINAL_ACCURACY, IN_THE_PLANE.first_accuracy);
            let Some(pair) = self.turn(&last.iterate, penalty, accuracy)? else {
                break;
            };

            let now = self.problem.coupled.relative_gap(&pair.iterate);
            if now < SEARCH_ACCURACY
                && let Some(limit) = self.problem.state(&pair.iterate)
            {
                return Ok(Some(State { limit, pair }));
            } else if !pair.may_close_below(cutoff) {
                break;
            } else if now > STUCK * gap {
                self.steps.weigh_stuck_rows(&pair.iterate, pressing);
            }

            is_falling = now < FALLING * gap;
            gap = now;
            penalty = (penalty * PENALTY_RISE).min(LAST_PENALTY);
            last = pair;
        }
        Ok(None)
    }

    /// Counts the steps of a central path as work.
    pub fn count(&mut self, path: &Path) {
        self.path_steps += path.steps;
    }
}
