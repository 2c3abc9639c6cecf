//! Finite-element limit analysis of a ductile material with associated flow.
//!
//! A structure carries dead + λ·live. Its collapse multiplier is bracketed by two theorems:
//!
//! - lower bound (`lower`, after Sloan 1988): any λ for which a stress field σ is in equilibrium
//!   with the loads, and is everywhere within the criterion K;
//! - upper bound (`kinematics` and `upper`, after Sloan & Kleeman 1995): for any velocity field u,
//!   λ = (∫ π(ε̇) − dead·u) / live·u, where π(ε̇) is the greatest σ·ε̇ of any σ in K.
//!
//! A `sheet` is loaded in its plane and has both bounds. A `plate` bends, and has only the upper.
//!
//! A stress is (σxx, σyy, σxy) with tension positive, and a strain rate has engineering shear.
//! Lengths and stresses are scaled to order one by the caller.

mod bernstein;
mod criterion;
pub(crate) mod drawing;
mod field;
mod joint_law;
mod kinematics;
mod loading;
mod lower;
mod mesh;
mod motion;
pub(crate) mod plate;
mod refine;
mod sheet;
mod stress;
mod terms;
mod upper;

pub(crate) use bernstein::Degree;
pub(crate) use criterion::Criterion;
pub(crate) use field::{Field, Residuals};
pub(crate) use joint_law::JointLaw;
pub(crate) use kinematics::Kinematics;
pub(crate) use loading::{BodyLoad, LineLoad, LoadCases, Loading};
pub(crate) use lower::Statics;
pub(crate) use mesh::{Edge, Mesh, Topology};
pub(crate) use motion::Motion;
pub(crate) use sheet::{Region, Sheet, Unit};
pub(crate) use stress::{STRESS_AXES, Stress, mohr_radius, tensor, uniaxial};
pub(crate) use terms::Terms;
pub(crate) use upper::{Mechanism, least_mechanism};
