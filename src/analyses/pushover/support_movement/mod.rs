//! What a structure does as one of its supports settles or spreads.

pub(crate) mod options;
pub(crate) mod run;
mod settle;
pub(crate) mod view;
