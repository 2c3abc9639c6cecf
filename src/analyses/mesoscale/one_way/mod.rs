//! A wall that spans from floor to floor and bends out of its plane.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
