//! Puts one point of a joint through a test, and fits a law to a measured curve. The mechanics is in N, mm and MPa.

mod check;
mod fit;
pub(crate) mod options;
mod path;
mod rig;
pub(crate) mod run;
pub(crate) mod view;
