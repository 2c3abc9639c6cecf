//! Rigid blocks in space, the joints between them and their loads, in one consistent set of units.
//! z is up.

mod extrusion;
mod flow;
mod interaction;
mod joint;
mod solid;
mod torsion;
mod yield_rows;

pub(crate) use extrusion::{SurfaceMesh, extruded, prism, upright};
pub(crate) use interaction::Interaction;
pub(crate) use joint::Joint;
pub(crate) use solid::{Block, Solid};
pub(crate) use torsion::{Local, Torsion};
