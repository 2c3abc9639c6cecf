//! The collapse of rigid blocks, and the studies that are made of it.

pub(crate) mod both_ways;
pub(crate) mod direction_sweep;
pub(crate) mod falling;
pub(crate) mod limit;
pub(crate) mod minimum_thickness;
pub(crate) mod options;
pub(crate) mod plane;
pub(crate) mod space;
pub(crate) mod standing;
pub(crate) mod study;
pub(crate) mod survey_spread;
pub(crate) mod sweep;
pub(crate) mod thrust;
pub(crate) mod tilt;
