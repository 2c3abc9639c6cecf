//! Laws at one point of a solid. Tension is positive.

pub(crate) mod damage;
pub(crate) mod elasticity;
pub(crate) mod rotated;
pub(crate) mod von_mises;
