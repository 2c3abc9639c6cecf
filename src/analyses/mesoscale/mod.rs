//! Walls of elastic units on joints that soften.

pub(crate) mod in_plane;
mod masonry;
pub(crate) mod one_way;
