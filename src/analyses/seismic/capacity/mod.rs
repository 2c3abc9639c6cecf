//! The capacity curve that the check judges, which is given or comes from a pushover of the blocks.

pub(super) mod curve;
pub(super) mod of_blocks;
mod sliding;
mod ultimate;
