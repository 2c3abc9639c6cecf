//! A stack of von Mises layers, loaded along a path.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
