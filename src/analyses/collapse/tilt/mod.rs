//! The angle of collapse on a tilting table.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
