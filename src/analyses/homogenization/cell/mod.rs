//! The repeating cell of units and mortar, and the path along which a nonlinear one is loaded.

pub(crate) mod components;
pub(crate) mod keys;
pub(crate) mod materials;
pub(crate) mod path;
pub(crate) mod pattern;
pub(crate) mod response;
pub(crate) mod response_view;
