//! The pushover of blocks on deformable joints, which may be bonded.

mod audit;
pub(crate) mod corotational;
pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod trace;
