//! A periodic stack of bonded layers as one material.

mod check;
mod drawing;
pub(crate) mod keys;
mod plastic;
pub(crate) mod plasticity;
mod stack;
pub(crate) mod stiffness;

pub(crate) use check::Residuals;
pub(crate) use plastic::PlasticStack;
pub(crate) use stack::{localise, stack, voigt_and_reuss};

/// A document's layers are stacked along y, as courses are.
pub(crate) const ACROSS: usize = 1;
