//! Fits some of a law's parameters to a measured curve, by least squares.
//!
//! `levenberg_marquardt` makes one search, within the law's `limits`. `multistart` repeats it from
//! other starts, and `verdict` says whether the best of them is a fit.

mod levenberg_marquardt;
mod limits;
mod multistart;
mod result;
mod run;
mod verdict;

pub(super) use result::{FitResult, FitStatus, FittedParameter};
pub(super) use run::{FittedLaw, fit_law};
