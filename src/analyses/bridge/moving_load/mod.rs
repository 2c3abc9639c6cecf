//! A set of axles crossing a bridge.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
