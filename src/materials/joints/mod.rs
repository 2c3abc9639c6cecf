//! Laws that give a joint's forces from the jump across it. Opening and tension are positive.

pub(crate) mod choice;
mod damage_friction;
mod envelope;
pub(crate) mod interface;
mod layered;
mod no_tension;
pub(crate) mod view;

pub(crate) use damage_friction::{Cracking, DamageFriction};
pub(crate) use envelope::Envelope;
pub(crate) use layered::Section;
use nalgebra::{Matrix3, Vector3};
pub(crate) use no_tension::NoTension;

pub(crate) struct Response<State> {
    pub force: Vector3<f64>,
    /// The slope of the force against the jump.
    pub tangent: Matrix3<f64>,
    /// What the joint would remember, if this jump were accepted.
    pub state: State,
}

/// For a whole straight joint, the jump is its slip, its opening at the middle and the slope of that opening. The
/// forces that work on those are its shear, its normal force and its moment.
pub(crate) trait JointLaw {
    type State: Clone + Default;

    /// The response to a total jump, reached in one step from `state`.
    fn respond(&self, state: &Self::State, jump: Vector3<f64>) -> Response<Self::State>;
}

/// A straight joint, with its stiffnesses per unit of its length.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bed {
    pub length: f64,
    pub normal: f64,
    pub shear: f64,
}
