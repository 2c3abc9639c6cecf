//! The questions that a document can ask. Each feature is one folder, with its options, its mechanics, its result and its view.

pub(crate) mod bridge;
pub(crate) mod cautions;
pub(crate) mod collapse;
mod failed_check;
pub(crate) mod homogenization;
pub(crate) mod job;
pub(crate) mod joint_test;
pub(crate) mod mesoscale;
pub(crate) mod pushover;
pub(crate) mod seismic;
pub(crate) mod strengthening;
