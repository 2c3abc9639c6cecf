//! One conic-programme type and its solvers. Nothing here knows about masonry or units.
//!
//! A solver's outcome is a candidate, not evidence: callers check it against their own model.

mod complementarity;
mod cutting;
mod general;
mod interior;
mod method;
mod programme;
mod simplex;
mod solver;
#[cfg(feature = "bench")]
pub(crate) mod tally;
#[cfg(test)]
mod tests;

pub(crate) use complementarity::least_complementary;
pub(crate) use cutting::{Cut, CuttingPlanes, ValueRange};
pub(crate) use interior::{Alternation, ByGroup, Coupled, Iterate, MIN_LOAD, Path, Reweighting};
pub(crate) use method::Method;
pub(crate) use programme::{Outcome, Programme, Solution};
pub(crate) use solver::{FINAL_ACCURACY, Solver};
