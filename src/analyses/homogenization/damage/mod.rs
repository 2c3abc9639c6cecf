//! Cells of a few uniformly strained parts, which need no mesh and can be damaged.
//!
//! Two analyses share the `equations` of Zucchini & Lourenço (2009): `friction` gives the parts
//! that paper's laws, and `mazars` those of Moreno Regan et al. (2017). Each builds its own cell
//! from the shared `model`. Tension is positive.

mod check;
mod drawing;
mod equations;
mod fixed_point;
mod friction;
mod loaded;
pub(crate) mod mazars;
mod model;
pub(crate) mod options;
mod result;
mod view;

pub(super) use equations::AlgebraicCell;
