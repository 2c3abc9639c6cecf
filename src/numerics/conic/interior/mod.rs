//! An interior-point method for programmes whose variables come in small groups.
//!
//! It solves a programme together with its dual, where P is diagonal and K is a product of
//! half-lines and second-order cones:
//!
//! ```text
//! minimise c·x + ½ xᵀP x    subject to    A x = b,    s = h − G x ∈ K
//! P x + Aᵀy + Gᵀz + c = 0,    z ∈ K,    s·z = 0
//! ```
//!
//! In limit analysis x holds the joints' resultants and the load multiplier, A x = b is
//! equilibrium, and s is the margin on each limit of strength. The duals are the mechanism: y holds
//! the blocks' velocities, and z the plastic multipliers. Throughout this module, λ is not the load
//! multiplier but the scaled point of `cones`.
//!
//! | Module | Its part |
//! |---|---|
//! | `layout`, `grouping` | The programme's data, sorted by group |
//! | `cones` | The algebra of K, and the scaling W |
//! | `elimination`, `newton` | Newton's equations, reduced group by group to one sparse matrix |
//! | `start`, `state`, `step` | The first iterate, its residuals, and the step to the next |
//! | `solver` | The main loop |
//! | `coupled`, `path`, `alternation` | The same conditions with a non-associative flow rule |

mod alternation;
mod cones;
mod coupled;
mod direction;
mod elimination;
mod grouping;
mod layout;
mod newton;
mod path;
mod solver;
mod start;
mod state;
mod step;

pub(crate) use alternation::{Alternation, Reweighting};
pub(crate) use coupled::{ByGroup, Coupled, Iterate, MIN_LOAD};
pub(crate) use path::Path;
pub(super) use solver::{ErrorWeights, Memory, solve};
