//! The mechanisms of a model: which there are to check, where they start, and what mass they move.

pub(super) mod elevation;
pub(super) mod equivalent;
pub(super) mod higher;
pub(super) mod mode;
pub(super) mod others;
pub(super) mod parts;
