//! One step of the variational method of Portioli, Godio, Calderini & Lourenço (2021).
//!
//! Over the contact forces c that balance the loads within their strengths, a step minimises
//!
//! ```text
//! ½ cᵀC c + gᵀc − w α
//! ```
//!
//! where C is the contacts' compliance, g their gaps, α the multiplier, and w the work that the
//! live load is to do at α = 1. Compression is positive, and so is an open gap. The duals of the
//! equations of equilibrium are the blocks' displacements. A support's move enters as a change of
//! the gaps, with α at 0.
//!
//! Flow is associative, so a contact that slides rides up by its friction coefficient μ times its
//! slip. On rigid contacts every step drives the blocks on, so each closes the gap that the last
//! left while it opens its own, and the blocks slide level. On elastic contacts, such steps
//! alternate with steps that only restore balance. If those closed the gap, the blocks would settle
//! with no friction to resist them and shed their load. So an elastic contact keeps its uplift, as
//! on a saw tooth, and gives it back only while it is driven on.

mod configuration;
mod increment;
mod snapshot;
mod solve;

pub(super) use configuration::{Configuration, Uplifts};
pub(super) use increment::{Increment, MIN_STEP_SHARE, OVERSHOOT};
pub(super) use snapshot::Snapshot;
pub(super) use solve::{Contacts, Drive, StepOutcome, Stepper};
