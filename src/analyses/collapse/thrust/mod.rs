//! The range of horizontal thrust that a structure can put on its supports.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
