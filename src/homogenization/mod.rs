//! Masonry as an equivalent material. x runs along the bed joints, and tension is positive.

mod constants;
mod elastic_cell;
mod mesh;
mod pattern;

pub(crate) use constants::Constants;
pub(crate) use elastic_cell::{CellMaterials, CellStiffness, ElasticCell, TARGET_ERROR};
pub(crate) use pattern::{Part, Pattern};
