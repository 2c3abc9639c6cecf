//! Puts one point of a joint through a test, and fits a law to a measured curve. Everything here is in N, mm and MPa.

mod check;
mod descent;
mod fit;
mod limits;
mod rig;

pub(crate) use check::check;
pub(crate) use fit::{FitStatus, Fitting};
pub(crate) use rig::{Rig, Sample};
