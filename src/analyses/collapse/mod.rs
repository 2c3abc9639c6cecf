//! The collapse of rigid blocks, and the studies that are made of it.
//!
//! Each analysis has a folder, of which `limit` is the one that the others build on. `plane` and
//! `space` hold a checked state and its drawing, and `study` what the analyses of many models
//! share. The mechanics of one solve is in `blocks::limit`.

pub(crate) mod both_ways;
pub(crate) mod direction_sweep;
pub(crate) mod falling;
pub(crate) mod limit;
mod links;
pub(crate) mod minimum_thickness;
pub(crate) mod options;
pub(crate) mod plane;
mod sketch;
pub(crate) mod solve;
mod space;
pub(crate) mod standing;
mod state;
mod state_view;
pub(crate) mod status;
pub(crate) mod study;
pub(crate) mod survey_spread;
pub(crate) mod sweep;
pub(crate) mod thrust;
pub(crate) mod tilt;
pub(crate) mod wording;
