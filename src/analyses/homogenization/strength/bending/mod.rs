//! The moments at which masonry fails out of its plane.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
