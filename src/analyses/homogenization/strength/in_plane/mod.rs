//! The stresses in the wall's plane at which masonry fails.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
