//! One checked state of a block model in space, and how it is shown.

pub(crate) mod scene;
pub(crate) mod state;
pub(crate) mod vtk;
