//! How far the collapse multiplier moves within the accuracy of a survey.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
