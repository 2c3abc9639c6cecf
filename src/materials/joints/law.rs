//! What every law for a whole straight joint offers.
//!
//! A jump is the joint's slip, its opening at the middle and the slope of that opening. The forces
//! that work on those are its shear V, its normal force N and its moment M, in that order.

use nalgebra::{Matrix3, Vector3};

pub(crate) struct Response<State> {
    pub force: Vector3<f64>,
    /// The slope of the force against the jump.
    pub tangent: Matrix3<f64>,
    /// What the joint would remember, if this jump were accepted.
    pub state: State,
}

pub(crate) trait JointLaw {
    type State: Clone + Default;

    /// The response to a total jump, reached in one step from `state`.
    fn respond(&self, state: &Self::State, jump: Vector3<f64>) -> Response<Self::State>;
}

/// A straight joint, with its stiffnesses per unit of its length.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bed {
    pub length: f64,
    /// Kₙ: the normal force per unit of length and of opening.
    pub normal: f64,
    /// Kₜ: the shear force per unit of length and of slip.
    pub shear: f64,
}
