//! Plane finite elements. Tension is positive, and strains are (εxx, εyy, γxy).

pub(crate) mod bounds;
mod elements;

pub(crate) use elements::nodal_forces::nodal_forces;
pub(crate) use elements::rectangle::{ELEMENT_DOFS, Rectangle};
