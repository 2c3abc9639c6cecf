//! The least state of collapse under Coulomb friction, found and proven together, for a ring or a
//! few in a row.
//!
//! A ring has only three redundant forces, so each programme is solved in those, the links' forces
//! and the load. First the joints that no admissible forces can make slide are ruled out, which is
//! often all of them. Then the load is raised from zero to the first state: `sweep` has the
//! argument.

mod admissible;
mod case;
mod condition;
mod redundants;
mod settle;
mod sweep;

pub(super) use settle::{Settled, SlidingWays, settle_ring, sliding_ways};
