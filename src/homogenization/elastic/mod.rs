//! The elastic stiffness of a cell.

mod cell;
mod check;
mod constants;
pub(crate) mod estimates;
mod mesh;
mod nodes;
mod problem;
mod refine;
mod solid;

pub(crate) use cell::{ElasticCell, relative_difference};
pub(crate) use check::CellCertificate;
pub(crate) use constants::{Constants, young_at};
pub(crate) use problem::{Boundary, CellMaterials, CellProblem, Cuts};
pub(crate) use refine::{Refined, TARGET_ERROR};
pub(crate) use solid::SolidConstants;
