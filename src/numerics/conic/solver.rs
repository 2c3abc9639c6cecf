//! Hands a programme to the chosen method, and keeps what related programmes can share.

use super::general::{self, Equilibration};
use super::interior::{self, ErrorWeights};
use super::method::Method;
use super::programme::{Outcome, Programme, Solution};
use super::simplex;
use crate::base::error::Result;
use crate::base::progress::Monitor;

/// Relative accuracy asked of a final answer: three orders finer than any check made of it.
pub(crate) const FINAL_ACCURACY: f64 = 1e-9;

/// The weight of an error that only loosens a bound. A rough candidate's weighted error must be
/// under 1e-6, so such an error may be 0.1%.
const ROUGH_WEIGHT: f64 = 1e-3;

/// Solves programmes, reusing the symbolic factorisation between those that share a pattern.
#[derive(Default)]
pub(crate) struct Solver {
    memory: interior::Memory,
}

impl Solver {
    /// A solver that starts each programme from the last one's optimum.
    pub fn warm() -> Self {
        let mut solver = Self::default();
        solver.memory.warm = true;
        solver
    }

    /// A solver for a bound that rests on the values alone. If it stalls, it offers values that are
    /// feasible and only nearly optimal.
    pub fn for_values() -> Self {
        Self::rough(ErrorWeights {
            feasibility: 1.0,
            optimality: ROUGH_WEIGHT,
        })
    }

    /// A solver for a bound that is recomputed from the duals, and so holds whatever they are. If
    /// it stalls, it offers a point that is only nearly feasible and nearly optimal.
    pub fn for_duals() -> Self {
        Self::rough(ErrorWeights {
            feasibility: ROUGH_WEIGHT,
            optimality: ROUGH_WEIGHT,
        })
    }

    fn rough(weights: ErrorWeights) -> Self {
        let mut solver = Self::default();
        solver.memory.rough = Some(weights);
        solver
    }

    /// The optimum by the structured method, or by Clarabel if that stalls. `None` if the programme
    /// is found infeasible or unbounded, or if both stall.
    pub fn optimum(
        &mut self,
        programme: &Programme,
        accuracy: f64,
        monitor: Monitor,
    ) -> Result<Option<Solution>> {
        let mut outcome = self.solve(programme, Method::Structured, accuracy, monitor)?;
        if matches!(outcome, Outcome::Stalled) {
            outcome = self.solve(programme, Method::General, accuracy, monitor)?;
        }
        match outcome {
            Outcome::Optimal(solution) => Ok(Some(solution)),
            _ => Ok(None),
        }
    }

    /// As [`Self::optimum`], for a programme that must have one. A rough solve can mistake a
    /// far-off optimum for none at all, so one that fails is repeated at the final accuracy.
    pub fn sure_optimum(
        &mut self,
        programme: &Programme,
        accuracy: f64,
        monitor: Monitor,
    ) -> Result<Option<Solution>> {
        match self.optimum(programme, accuracy, monitor)? {
            None if accuracy > FINAL_ACCURACY => self.optimum(programme, FINAL_ACCURACY, monitor),
            found => Ok(found),
        }
    }

    /// Fails only when cancelled; a numerical failure is [`Outcome::Stalled`].
    pub fn solve(
        &mut self,
        programme: &Programme,
        method: Method,
        accuracy: f64,
        monitor: Monitor,
    ) -> Result<Outcome> {
        monitor.report(0.0)?;
        if !programme.is_finite() {
            return Ok(Outcome::Stalled);
        }

        #[cfg(feature = "bench")]
        let method = super::tally::enter(method);
        match method {
            Method::Structured => interior::solve(programme, accuracy, &mut self.memory, monitor),
            Method::General => Ok(general::solve(programme, accuracy, Equilibration::On)),
            Method::GeneralUnscaled => Ok(general::solve(programme, accuracy, Equilibration::Off)),
            Method::Simplex => Ok(simplex::solve(programme)),
        }
    }
}
