//! One conic-programme type and its solvers. Nothing here knows about masonry or units.
//!
//! A solver's outcome is a candidate, not evidence: callers check it against their own model.

mod complementarity;
mod cutting;
mod general;
mod interior;
mod programme;
mod simplex;
#[cfg(feature = "bench")]
pub(crate) mod tally;
#[cfg(test)]
mod tests;

pub(crate) use complementarity::least_complementary;
pub(crate) use cutting::{Cut, CuttingPlanes};
pub(crate) use interior::{Alternation, ByGroup, Coupled, Iterate, LEAST_LOAD, Path, Pressing};
pub(crate) use programme::{Outcome, Programme, Solution};

use crate::base::error::Result;
use crate::base::progress::Monitor;

/// A way to solve a programme.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Method {
    /// Our interior-point method, which eliminates small groups of variables locally.
    Structured,
    /// Clarabel.
    General,
    /// Clarabel without equilibration and with less regularisation, for when it stalls.
    GeneralUnscaled,
    /// microlp: exact vertices of small linear programmes, without duals.
    Simplex,
}

impl Method {
    /// The methods to try in turn until one's answer passes its check, fastest first.
    pub const LADDER: [Self; 3] = [Self::Structured, Self::General, Self::GeneralUnscaled];
}

/// Relative accuracy asked of a final answer: three orders finer than any check made of it.
pub(crate) const FINAL_ACCURACY: f64 = 1e-9;

/// The weight of an error that only loosens a bound, and so may be 0.1%.
const ROUGH: f64 = 1e-3;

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
        Self::rough([1.0, ROUGH])
    }

    /// Likewise for a bound that is recomputed from the duals, and so holds whatever they are.
    pub fn for_duals() -> Self {
        Self::rough([ROUGH; 2])
    }

    fn rough(weights: [f64; 2]) -> Self {
        let mut solver = Self::default();
        solver.memory.rough = Some(weights);
        solver
    }

    /// The optimum by the structured method, or by Clarabel if that stalls. `None` if there is none.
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
        Ok(if let Outcome::Optimal(solution) = outcome {
            Some(solution)
        } else {
            None
        })
    }

    /// The same for a programme that must have one. A rough solve can mistake a far-off optimum for none at all.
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
        let method = tally::enter(method);
        match method {
            Method::Structured => interior::solve(programme, accuracy, &mut self.memory, monitor),
            Method::General => Ok(general::solve(programme, accuracy, true)),
            Method::GeneralUnscaled => Ok(general::solve(programme, accuracy, false)),
            Method::Simplex => Ok(simplex::solve(programme)),
        }
    }
}
