//! Polygons and polyhedra, where they touch, and convex hulls.

pub(crate) mod cyclic;
pub(crate) mod hull;
pub(crate) mod plane;
pub(crate) mod space;
