//! A periodic stack of bonded layers as one material, by Lourenço's matrix formulation.
//!
//! `stack` has the elastic formula, on which both analyses rest. Tension is positive.

mod check;
mod drawing;
pub(crate) mod keys;
pub(crate) mod plasticity;
pub(super) mod stack;
pub(crate) mod stiffness;
