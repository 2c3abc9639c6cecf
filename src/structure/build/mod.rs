//! Builds an assembly from a description's blocks, joints and loads.
//!
//! `plane` and `solid` each find their own joints. The other steps serve both, through a `Site`
//! that holds points in space, with z = 0 in the plane. Local coordinates are measured from a
//! corner of the structure.

mod bearing;
mod direction;
mod joints;
mod links;
mod loads;
mod outlines;
mod overhang;
mod plane;
mod polyhedra;
mod site;
mod solid;
mod support;
mod tolerance;

pub(crate) use direction::Direction;
pub(crate) use links::LinkRole;
pub(crate) use loads::Applied;
pub(super) use outlines::{Outlines, Shape};
pub(crate) use plane::Model;
pub(crate) use solid::SolidModel;
pub(super) use tolerance::solid_tolerance;
