//! The elements, with their shape functions and their quadrature.

pub(crate) mod nodal_forces;
pub(crate) mod rectangle;
