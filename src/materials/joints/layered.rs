//! A whole joint as a row of points, each of which follows a point law.
//!
//! The joint's faces stay straight, so a point at x from the middle has the opening w + θ x and the
//! slip u. With B that map from the joint's jump to the point's, and t and k the point's traction
//! and tangent, the joint's forces are ∫ Bᵀ t dA and its tangent is ∫ Bᵀ k B dA.

use nalgebra::{Matrix2x3, Matrix3, Vector3};

use super::interface::driver::{differences, reach};
use super::interface::{PointLaw, State};
use super::law::{JointLaw, Response};

/// The joint is integrated by Simpson's rule over this many strips, so that its very edges bear.
pub(super) const STRIPS: usize = 32;
/// The jump over which a point's slope is measured, in mm.
const PROBE: f64 = 1e-8;

pub(crate) enum Section<'a> {
    /// A linear joint, with its stiffnesses in shear, in opening and in bending.
    Elastic(Vector3<f64>),
    Layered {
        law: &'a dyn PointLaw,
        length: f64,
        /// The force of the whole joint under a traction of 1 MPa.
        force: f64,
        /// The model's unit of length in mm.
        millimetres: f64,
    },
}

/// The place of a point as a share of the joint's length, from −½ to ½.
pub(super) fn place(point: usize) -> f64 {
    point as f64 / STRIPS as f64 - 0.5
}

/// Simpson's 1, 4, 2, 4, …, 1, which add up to three times the number of strips.
fn simpson_weight(point: usize) -> f64 {
    if point == 0 || point == STRIPS {
        1.0
    } else if point % 2 == 1 {
        4.0
    } else {
        2.0
    }
}

/// The traction and the tangent of one point. `None` if its law cannot reach the jump.
fn point_response(law: &dyn PointLaw, from: &State, jump: Vector3<f64>) -> Option<Response<State>> {
    let state = reach(law, from, jump)?;
    Some(Response {
        force: state.traction,
        tangent: point_tangent(law, from, &state, jump)?,
        state,
    })
}

/// The tangent of the step from `from` to `to`, whose jump is `jump`: the law's own where that can
/// be used, and otherwise by differences.
fn point_tangent(
    law: &dyn PointLaw,
    from: &State,
    to: &State,
    jump: Vector3<f64>,
) -> Option<Matrix3<f64>> {
    // A dry joint at rest has no friction yet, and so no slope in shear. It will grip as soon as it
    // is pressed, so a point at rest is given its elastic stiffness.
    if jump == Vector3::zeros() && from.jump == Vector3::zeros() {
        return Some(Matrix3::from_diagonal(&law.elastic_stiffness().diagonal()));
    }

    // A point whose opening has not changed may sit on a kink of its law. It is left to the
    // differences below, which choose a side.
    if jump.x != from.jump.x
        && let Some(exact) = law.tangent(from, jump)
    {
        return Some(exact);
    }

    // Probe onward, the way that the point is moving. One that has not moved is taken to be about
    // to close.
    let onward = (jump - from.jump).map(|change| if change > 0.0 { PROBE } else { -PROBE });
    differences(law, from, to, onward.xy().push(0.0))
}

/// The response of a point whose law fails: a traction of NaN. That makes the solver's step fail,
/// so that it is cut.
fn failed_point(from: &State) -> Response<State> {
    let traction = Vector3::repeat(f64::NAN);
    Response {
        force: traction,
        tangent: Matrix3::zeros(),
        state: State { traction, ..*from },
    }
}

impl JointLaw for Section<'_> {
    /// Empty until the joint has moved.
    type State = Vec<State>;

    fn respond(&self, states: &Vec<State>, jump: Vector3<f64>) -> Response<Vec<State>> {
        let mut joint = Response {
            force: Vector3::zeros(),
            tangent: Matrix3::zeros(),
            state: Vec::new(),
        };

        match *self {
            Self::Elastic(stiffness) => {
                joint.force = stiffness.component_mul(&jump);
                joint.tangent = Matrix3::from_diagonal(&stiffness);
            }
            Self::Layered {
                law,
                length,
                force,
                millimetres,
            } => {
                for index in 0..=STRIPS {
                    // B gives the point's opening and slip, which its law takes in mm.
                    let to_point = Matrix2x3::new(0.0, 1.0, length * place(index), 1.0, 0.0, 0.0);
                    let point_jump = (millimetres * to_point * jump).push(0.0);
                    let from = states.get(index).copied().unwrap_or_default();
                    let point = point_response(law, &from, point_jump)
                        .unwrap_or_else(|| failed_point(&from));

                    // The weight turns the point's traction into a force. The second shear has no
                    // part in a plane joint.
                    let weight = force * simpson_weight(index) / (3 * STRIPS) as f64;
                    let tangent = point.tangent.fixed_view::<2, 2>(0, 0);
                    joint.force += weight * to_point.tr_mul(&point.force.xy());
                    joint.tangent += weight * millimetres * to_point.tr_mul(&tangent) * to_point;
                    joint.state.push(point.state);
                }
            }
        }
        joint
    }
}
