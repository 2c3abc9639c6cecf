//! What the user describes: blocks, joints, loads and ties, and the models that are built from them.

pub(crate) mod build;
mod description;
mod dimensions;
pub(crate) mod drafting;
pub(crate) mod keys;
pub(crate) mod magnitudes;
pub(crate) mod templates;

pub(crate) use description::Description;
