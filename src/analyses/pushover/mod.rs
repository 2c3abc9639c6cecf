//! Follows plane blocks through large movements: pushed sideways, or as a support moves.

pub(crate) mod cohesive;
pub(crate) mod ending;
pub(crate) mod film;
pub(crate) mod moving_blocks;
pub(crate) mod options;
pub(crate) mod record;
pub(crate) mod rigid;
mod stepper;
pub(crate) mod structure;
pub(crate) mod support_movement;
pub(crate) mod view;
