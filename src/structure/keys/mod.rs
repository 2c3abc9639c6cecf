//! The keys of a description. Their doc comments are the help that the page shows.

pub(crate) mod blocks;
pub(crate) mod bridge;
pub(crate) mod side;
pub(crate) mod solid_templates;
pub(crate) mod strengthening;
pub(crate) mod template;
