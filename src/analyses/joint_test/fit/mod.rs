//! Fits some of a law's parameters to a measured curve.

mod descent;
mod limits;
pub(crate) mod run;
pub(crate) mod starts;
