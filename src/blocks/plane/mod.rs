//! Rigid blocks in the plane, the joints between them and their loads, in one consistent set of
//! units. y is up, and moments and spins are positive anticlockwise.

mod assembly;
mod joint;
mod symmetry;
mod vectors;

pub(crate) use assembly::{Anchor, Assembly, Block, BodyFactors, FAINTEST_FORCE, Link};
pub(super) use joint::EndForces;
pub(crate) use joint::Joint;
pub(crate) use vectors::{Velocity, Wrench, to_point3, wrench};
