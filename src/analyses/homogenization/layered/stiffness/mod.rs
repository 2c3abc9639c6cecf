//! The elastic stiffness of a stack of layers.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
