//! Finite-element limit analysis of a ductile material with associated flow.
//!
//! A stress is (σxx, σyy, σxy) with tension positive, and a strain rate has engineering shear.
//! Lengths and stresses are scaled to order one by the caller.

mod bernstein;
mod criterion;
pub(crate) mod drawing;
mod field;
mod kinematics;
mod lower;
mod mesh;
mod motion;
pub(crate) mod plate;
mod refine;
mod sheet;
mod upper;

pub(crate) use bernstein::Degree;
pub(crate) use criterion::{Criterion, JointLaw, Stress, tensor, uniaxial};
pub(crate) use field::{Field, Residuals};
pub(crate) use kinematics::Kinematics;
pub(crate) use lower::{Statics, Terms};
pub(crate) use mesh::{Edge, Mesh};
pub(crate) use motion::{Motion, Moving};
pub(crate) use sheet::{LineLoad, Loading, Region, Sheet};
pub(crate) use upper::{Mechanism, least_mechanism};
