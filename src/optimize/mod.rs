//! One conic-programme type and its solvers. Nothing here knows about masonry or units.
//!
//! A solver's outcome is a candidate, not evidence: callers check it against their own model.

mod general;
mod interior;
mod programme;
#[cfg(test)]
mod simplex;
#[cfg(test)]
mod tests;

pub(crate) use programme::{Outcome, Programme};

use crate::error::Result;
use crate::progress::Monitor;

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
    #[cfg(test)]
    Simplex,
}

impl Method {
    /// The methods to try in turn until one's answer passes its check, fastest first.
    pub const LADDER: [Self; 3] = [Self::Structured, Self::General, Self::GeneralUnscaled];
}

/// Relative accuracy asked of a final answer: three orders finer than any check made of it.
pub(crate) const FINAL_ACCURACY: f64 = 1e-9;

/// Solves programmes, reusing the symbolic factorisation between those that share a pattern.
#[derive(Default)]
pub(crate) struct Solver {
    cache: interior::Cache,
}

impl Solver {
    /// Fails only when cancelled; a numerical failure is [`Outcome::Stalled`].
    pub fn solve(&mut self, programme: &Programme, method: Method, accuracy: f64, monitor: Monitor) -> Result<Outcome> {
        monitor.report(0.0)?;
        if !programme.is_finite() {
            return Ok(Outcome::Stalled);
        }
        match method {
            Method::Structured => interior::solve(programme, accuracy, &mut self.cache, monitor),
            Method::General => Ok(general::solve(programme, accuracy, true)),
            Method::GeneralUnscaled => Ok(general::solve(programme, accuracy, false)),
            #[cfg(test)]
            Method::Simplex => Ok(simplex::solve(programme)),
        }
    }
}
