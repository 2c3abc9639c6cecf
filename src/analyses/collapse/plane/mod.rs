//! One checked state of a block model in the plane, and how it is shown.

pub(crate) mod drawing;
pub(crate) mod loads;
pub(crate) mod state;
pub(crate) mod view;
