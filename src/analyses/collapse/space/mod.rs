//! One checked state of a block model in space, and how it is shown.

mod scene;
pub(super) mod state;
pub(super) mod view;
pub(super) mod vtk;
