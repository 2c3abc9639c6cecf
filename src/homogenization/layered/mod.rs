//! A periodic stack of bonded layers as one material.

mod check;
mod plastic;
mod stack;
mod von_mises;

pub(crate) use check::Residuals;
pub(crate) use plastic::PlasticStack;
pub(crate) use stack::{hooke, localise, stack, voigt_and_reuss};
pub(crate) use von_mises::{LayerState, VonMises};

/// A document's layers are stacked along y, as courses are.
pub(crate) const ACROSS: usize = 1;
