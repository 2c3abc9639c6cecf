//! Solvers and arithmetic. Nothing here knows of masonry or of units.

pub(crate) mod conic;
pub(crate) mod nonlinear;
pub(crate) mod roots;
pub(crate) mod sets;
pub(crate) mod sparse;
pub(crate) mod vector;
