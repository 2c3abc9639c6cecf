//! The repeating cell of units and mortar, and the path along which a nonlinear one is loaded.

pub(super) mod components;
pub(crate) mod keys;
pub(super) mod materials;
pub(super) mod path;
pub(super) mod pattern;
pub(super) mod response;
pub(super) mod response_view;
