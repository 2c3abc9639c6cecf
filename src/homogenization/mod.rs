//! Masonry as an equivalent material. x runs along the bed joints, and tension is positive.

pub(crate) mod algebraic;
pub(crate) mod cracking;
pub(crate) mod elastic;
pub(crate) mod layered;
mod pattern;
pub(crate) mod strength;
pub(crate) mod wall;

pub(crate) use elastic::CellMaterials;
pub(crate) use pattern::{Part, Pattern};
