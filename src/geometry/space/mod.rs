//! Polyhedra, and where they touch.

mod contact;
mod facet;
mod feet;
mod frame;
mod intersection;
mod mesh;
mod patch;
mod penetration;
mod points;
mod polyhedron;
mod tightest_box;
mod triangles;

pub(crate) use contact::{Contacts, Interpenetration, Touch, find_touches};
pub(crate) use feet::{Sole, find_soles};
pub(crate) use frame::Frame;
pub(crate) use mesh::MeshFault;
pub(crate) use patch::Patch;
pub(crate) use points::{Point3, extent};
pub(crate) use polyhedron::Polyhedron;
