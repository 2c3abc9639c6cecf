//! Cells of a few uniformly strained parts, which need no mesh.

mod check;
mod drawing;
mod equations;
pub(crate) mod friction;
mod loaded;
pub(crate) mod mazars;
mod model;
pub(crate) mod options;
mod settle;
mod stiffness;

pub(crate) use check::{Audit, Inspected};
pub(crate) use equations::{AlgebraicCell, BED_A, BED_B, HEAD, UNIT};
pub(crate) use friction::cell::{DamageCell, DamageState};
pub(crate) use mazars::cell::{MazarsCell, MazarsState};
pub(crate) use stiffness::stiffness;
