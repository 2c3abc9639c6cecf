//! The collapse multiplier over a range of one parameter.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
