//! The elastic stiffness of a cell.

mod cell;
mod check;
mod comparison;
mod constants;
mod drawing;
mod estimates;
mod material_lines;
mod mesh;
mod nodes;
pub(crate) mod options;
mod problem;
mod refine;
pub(crate) mod run;
mod solid;
pub(crate) mod view;

pub(crate) use cell::{ElasticCell, relative_difference};
pub(crate) use check::CellCertificate;
pub(crate) use constants::{Constants, young_at};
pub(crate) use problem::{Boundary, CellProblem, Cuts};
pub(crate) use refine::{Refined, TARGET_ERROR};
pub(crate) use solid::SolidConstants;
