//! The mechanisms of a plate in bending.
//!
//! As in Munro & da Fonseca (1978), the deflection w is continuous and any edge may be a hinge.
//! Here it is also quadratic in each triangle. With flat triangles alone, yield lines must follow
//! the mesh, and the bound stays too high however fine that is.
//!
//! ```text
//! in a triangle    κ = (w,xx, w,yy, 2 w,xy), which is constant
//! on a hinge       κ = θ n ⊗ n per length, where θ is the jump in ∂w/∂n, and is linear along it
//! ```
//!
//! w is positive in the direction of the pressure, so the plate sags where κ is negative. Moment
//! surfaces are symmetric about zero, so that sign does not affect the dissipation.

mod element;
mod pattern;

pub(crate) use element::{CapacityShare, EdgeSupport, Plate};
pub(crate) use pattern::{Hinge, YieldPattern};
