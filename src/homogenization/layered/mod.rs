//! A periodic stack of bonded layers as one material.

mod check;
mod plastic;
mod stack;

pub(crate) use check::Residuals;
pub(crate) use plastic::PlasticStack;
pub(crate) use stack::{localise, stack, voigt_and_reuss};

/// A document's layers are stacked along y, as courses are.
pub(crate) const ACROSS: usize = 1;
