//! Checks a result against the model, using nothing from the programmes or their solvers.
//!
//! Forces that satisfy equilibrium and yield make the multiplier a lower bound. A compatible
//! mechanism on which the loads' work equals what the joints dissipate makes it an upper bound.
//! If joints dilate less than their friction, the bounds no longer hold, but the same checks show
//! that the forces and the mechanism together are one possible state of collapse.
//!
//! Each check gives its residuals if they are all within the tolerance, and otherwise `None`.

mod forces;
mod increment;
mod mechanism;

pub(super) use forces::{check_standing, check_unbounded};
pub(crate) use increment::{Offsets, check_increment};
pub(super) use mechanism::{ASSOCIATIVE, check_accelerating, check_collapse};
pub(crate) use mechanism::{Resistance, check_falling, resistance};
