//! What the analyses that solve many models share.

pub(crate) mod point;
pub(crate) mod trial;
pub(crate) mod view;
