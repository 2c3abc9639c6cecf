//! Plane finite elements. Tension is positive, and strains are (εxx, εyy, γxy).

mod elasticity;
mod ledger;
mod nodal_forces;
mod rectangle;

pub(crate) use elasticity::{Isotropic, Plane};
pub(crate) use ledger::{Account, Ledger};
pub(crate) use nodal_forces::nodal_forces;
pub(crate) use rectangle::{ELEMENT_DOFS, Rectangle};
