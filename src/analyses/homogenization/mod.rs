//! Masonry as an equivalent material. x runs along the bed joints, and tension is positive.

pub(crate) mod cell;
pub(crate) mod cracking;
pub(crate) mod damage;
pub(crate) mod layered;
pub(crate) mod stiffness;
pub(crate) mod strength;
pub(crate) mod wall;
