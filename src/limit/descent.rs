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

use super::loading::Loading;
use super::verdict::Limit;
use crate::error::Result;
use crate::mechanics::{Statics, Strengths};
use crate::optimize::{FINAL_ACCURACY, Method, Outcome, Programme, Solution, Solver};
use crate::progress::Monitor;

/// The accuracy of each programme while searching. Only a promising state is solved in full.
pub(super) const SEARCH_ACCURACY: f64 = 1e-4;
/// Gaps are measured against the scaled multiplier, or against this if that is smaller.
const LEAST_LOAD: f64 = 0.05;
/// A turn that gains less than this share has stalled, so the penalty ρ is raised.
const STALLED: f64 = 2e-3;
/// A descent is dropped once this many more turns at its present rate could not beat the best.
const LOOK_AHEAD: f64 = 3.0;
/// Past this ρ, a stalled descent is in a local minimum of the gap itself.
const HIGHEST_PENALTY: f64 = 30.0;
/// While settling, a descent is tried after this many rounds.
const ROUNDS_PER_TRY: usize = 6;
const MOST_TURNS: usize = 24;
const ROUNDS_PER_SHAKE: usize = 10;
const FEW_SHAKES: usize = 3;
const MOST_SHAKES: usize = 50;

/// Forces within the true strengths, and the weakest mechanism for their normal forces.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Pair {
    /// The programme's variables.
    pub values: Vec<f64>,
    pub load: f64,
    pub duals: Vec<f64>,
    pub friction: Vec<f64>,
    pub gap: f64,
}

impl Pair {
    /// Whether solving in full is likely to close the gap.
    pub fn is_nearly_closed(&self) -> bool {
        self.gap < 15.0 * SEARCH_ACCURACY * self.load.max(LEAST_LOAD)
    }

    fn is_closed(&self) -> bool {
        self.gap < 3.0 * SEARCH_ACCURACY * self.load.max(LEAST_LOAD)
    }
}

pub(super) struct Descent<'a, const D: usize> {
    pub statics: &'a Statics<'a, D>,
    pub loading: Loading<D>,
    pub dilation: f64,
    pub monitor: Monitor<'a>,
    force_programme: Programme,
    forces: Solver,
    mechanisms: Solver,
}

impl<'a, const D: usize> Descent<'a, D> {
    pub fn new(statics: &'a Statics<'a, D>, loading: Loading<D>, dilation: f64, monitor: Monitor<'a>) -> Self {
        let force_programme = loading.within(statics, Strengths::Real, loading.range);
        Self {
            statics,
            loading,
            dilation,
            monitor,
            force_programme,
            forces: Solver::warm(),
            mechanisms: Solver::warm(),
        }
    }

    pub fn work(&self) -> usize {
        self.forces.iterations() + self.mechanisms.iterations()
    }

    /// The collapse of the structure if friction were fixed by the normal forces in `values`.
    pub fn mechanism(&mut self, values: &[f64], accuracy: f64) -> Result<Option<Solution>> {
        let programme = self.loading.maximising(self.statics, Strengths::Frozen { values, dilation: self.dilation });
        self.mechanisms.optimum(&programme, accuracy, self.monitor)
    }

    /// Whether the scaled load can grow without limit even with friction frozen.
    pub fn is_locked(&mut self, values: &[f64]) -> Result<bool> {
        let programme = self.loading.maximising(self.statics, Strengths::Frozen { values, dilation: self.dilation });
        let outcome = Solver::default().solve(&programme, Method::General, FINAL_ACCURACY, self.monitor)?;
        Ok(matches!(outcome, Outcome::Unbounded(ray) if programme.falls_along(&ray)))
    }

    /// The slope of friction's work on the mechanism in `duals`, near the forces in `values`.
    pub fn friction(&self, duals: &[f64], values: &[f64]) -> Vec<f64> {
        self.statics.friction_costs(duals, values, self.dilation)
    }

    /// The forces that do least of this friction's work, for the least load.
    pub fn relieve(&mut self, friction: &[f64], penalty: f64, accuracy: f64) -> Result<Option<Vec<f64>>> {
        let costs = &mut self.force_programme.costs;
        costs[..friction.len()].copy_from_slice(friction);
        costs.last_mut().into_iter().for_each(|cost| *cost = (penalty.recip() - 1.0) * self.loading.weight);
        Ok(self.forces.optimum(&self.force_programme, accuracy, self.monitor)?.map(|solution| solution.values))
    }

    /// A force step from a mechanism's friction, and then a mechanism step.
    pub fn turn(&mut self, friction: &[f64], penalty: f64, accuracy: f64) -> Result<Option<Pair>> {
        let Some(values) = self.relieve(friction, penalty, accuracy)? else { return Ok(None) };
        let Some(frozen) = self.mechanism(&values, accuracy)? else { return Ok(None) };
        let load = self.loading.value(&values).clamp(self.loading.range[0], self.loading.range[1]);
        let friction = self.friction(&frozen.duals, &values);
        Ok(Some(Pair { friction, gap: self.loading.value(&frozen.values) - load, values, load, duals: frozen.duals }))
    }

    /// Turns until the gap closes, sticks, or could close only above `cutoff`.
    pub fn descend(&mut self, mut friction: Vec<f64>, mut penalty: f64, cutoff: f64) -> Result<Option<Pair>> {
        let (mut previous, mut last) = (f64::INFINITY, None);
        for _ in 0..MOST_TURNS {
            let Some(pair) = self.turn(&friction, penalty, SEARCH_ACCURACY)? else { break };
            let merit = pair.load + penalty * pair.gap;
            let gain = previous - merit;
            let stalled = gain < STALLED * merit;
            if pair.is_closed() || merit - LOOK_AHEAD * gain.max(0.0) > cutoff || stalled && penalty > HIGHEST_PENALTY {
                return Ok(Some(pair));
            } else if stalled {
                penalty = 3.0 * penalty - 2.0;
            }
            previous = pair.load + penalty * pair.gap;
            friction.clone_from(&pair.friction);
            last = Some(pair);
        }
        Ok(last)
    }

    /// Closes a gap that descent cannot, by the iteration of Gilbert, Casapulla & Ahmed (2006):
    /// the frozen forces move half way to those that the mechanism step gives.
    pub fn settle(&mut self, mut values: Vec<f64>, rounds: usize) -> Result<Option<Pair>> {
        let mut last = None;
        for round in 1..=rounds {
            let Some(friction) = self.gilbert(&mut values, 0.5)? else { break };
            if round % ROUNDS_PER_TRY == 0 {
                last = self.descend(friction, 2.0 * HIGHEST_PENALTY, f64::INFINITY)?;
                if last.as_ref().is_some_and(Pair::is_nearly_closed) {
                    break;
                }
            }
        }
        Ok(last)
    }

    /// Solves a closed pair in full, and checks it. It tries harder for a state that is `needed`.
    pub fn certify(&mut self, pair: &Pair, needed: bool) -> Result<Option<(Limit<D>, Pair)>> {
        if D == 6 {
            return self.shake(pair, if needed { MOST_SHAKES } else { FEW_SHAKES });
        }
        let mut friction = pair.friction.clone();
        for penalty in [1.0, 10.0, 100.0, 1e3, 1e3, 1e3].map(|factor| factor * HIGHEST_PENALTY) {
            let Some(pair) = self.turn(&friction, penalty, FINAL_ACCURACY)? else { break };
            if let Some(limit) = self.check(&pair.values, &pair.duals) {
                return Ok(Some((limit, pair)));
            }
            friction = pair.friction;
        }
        Ok(None)
    }

    /// On friction cones the gap has many shallow minima just above zero. So between descents, Gilbert's iteration
    /// shakes the forces out of one, more gently each time.
    fn shake(&mut self, pair: &Pair, shakes: usize) -> Result<Option<(Limit<D>, Pair)>> {
        let (mut values, mut friction) = (pair.values.clone(), pair.friction.clone());
        for shake in 0..shakes {
            let mut gap = 1e-2;
            for _ in 0..MOST_TURNS / 2 {
                let accuracy = f64::clamp(1e-3 * gap, FINAL_ACCURACY, 1e-6);
                let Some(pair) = self.turn(&friction, 300.0 * HIGHEST_PENALTY, accuracy)? else { break };
                if let Some(limit) = self.check(&pair.values, &pair.duals) {
                    return Ok(Some((limit, pair)));
                } else if pair.gap > 0.8 * gap && accuracy <= (1e-2 * pair.gap).max(FINAL_ACCURACY) {
                    break;
                }
                (friction, gap) = (pair.friction, pair.gap);
            }
            for _ in 0..ROUNDS_PER_SHAKE {
                let Some(own) = self.gilbert(&mut values, 1.0 / (2.0 + shake as f64))? else { return Ok(None) };
                friction = own;
            }
        }
        Ok(None)
    }

    /// One mechanism step, which moves `values` a share of the way to its own. Returns its friction.
    fn gilbert(&mut self, values: &mut [f64], share: f64) -> Result<Option<Vec<f64>>> {
        let Some(frozen) = self.mechanism(values, SEARCH_ACCURACY)? else { return Ok(None) };
        let friction = self.friction(&frozen.duals, values);
        values.iter_mut().zip(&frozen.values).for_each(|(old, new)| *old = (1.0 - share) * *old + share * new);
        Ok(Some(friction))
    }

    /// The state with these forces and this mechanism, if it passes the certificate.
    pub fn check(&self, values: &[f64], duals: &[f64]) -> Option<Limit<D>> {
        self.loading.state(self.statics, values, duals, self.dilation)
    }
}
