//! Laws at one point of a joint or of a solid, and the drivers that take a point along a path.

pub(crate) mod joints;
pub(crate) mod ledger;
pub(crate) mod material_point;
pub(crate) mod solids;
