//! The collapse multiplier for every direction of the horizontal load.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
