//! The questions that a document can ask. Each feature is one folder, with its options, its mechanics, its result and its view.

pub(crate) mod analysis;
pub(crate) mod answer;
mod assumptions;
mod bridge;
pub(crate) mod catalogue;
pub(crate) mod cautions;
pub(crate) mod collapse;
mod failed_check;
pub(crate) mod homogenization;
pub(crate) mod job;
pub(crate) mod joint_test;
mod mesoscale;
mod pushover;
mod seismic;
mod strengthening;
