//! One checked state of a block model in the plane, and how it is shown.

mod drawing;
pub(crate) mod loads;
pub(crate) mod state;
pub(crate) mod thrust_line;
mod view;
