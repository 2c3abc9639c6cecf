//! Bounds on the collapse of a homogenized wall in its plane.

pub(crate) mod bounds;
mod loads;
pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
