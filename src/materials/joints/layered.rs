//! A whole joint as a row of points, each of which follows a point law.

use nalgebra::{Matrix2x3, Matrix3, Vector3};

use super::interface::driver::{differences, reach};
use super::interface::{PointLaw, State};
use super::{JointLaw, Response};

/// The joint is integrated by Simpson's rule over this many strips, so that its very edges bear.
pub(super) const STRIPS: usize = 32;
/// The jump over which a point's slope is measured, in mm.
const PROBE: f64 = 1e-8;

pub(crate) enum Section<'a> {
    /// The shear, the normal force and the moment per unit of what each works on.
    Elastic(Vector3<f64>),
    Layered {
        law: &'a dyn PointLaw,
        length: f64,
        /// The force of the whole joint under a traction of 1 MPa, and the model's unit of length in mm.
        force: f64,
        millimetres: f64,
    },
}

fn respond_at(
    law: &dyn PointLaw,
    from: &State,
    jump: Vector3<f64>,
) -> Option<(State, Matrix3<f64>)> {
    let to = reach(law, from, jump)?;

    // A dry joint at rest has no friction yet, and so no slope in shear. It is about to grip as it is pressed.
    if jump == Vector3::zeros() && from.jump == Vector3::zeros() {
        let [normal, shear] = law.stiffness();
        return Some((
            to,
            Matrix3::from_diagonal(&Vector3::new(normal, shear, shear)),
        ));
    }

    // A point that has not moved is taken to be about to close.
    let onward = (jump - from.jump).map(|change| if change > 0.0 { PROBE } else { -PROBE });
    let exact = law.tangent(from, jump).filter(|_| jump.x != from.jump.x);
    Some((
        to,
        exact.or_else(|| differences(law, from, &to, onward.xy().push(0.0)))?,
    ))
}

impl JointLaw for Section<'_> {
    /// Empty until the joint has moved.
    type State = Vec<State>;

    fn respond(&self, states: &Vec<State>, jump: Vector3<f64>) -> Response<Vec<State>> {
        let mut sum = Response {
            force: Vector3::zeros(),
            tangent: Matrix3::zeros(),
            state: Vec::new(),
        };
        match *self {
            Self::Elastic(stiffness) => {
                (sum.force, sum.tangent) = (
                    stiffness.component_mul(&jump),
                    Matrix3::from_diagonal(&stiffness),
                );
            }
            Self::Layered {
                law,
                length,
                force,
                millimetres,
            } => {
                for point in 0..=STRIPS {
                    let weight = if point % STRIPS == 0 {
                        1.0
                    } else {
                        [2.0, 4.0][point % 2]
                    };
                    let (share, arm) = (
                        force * weight / (3 * STRIPS) as f64,
                        length * (point as f64 / STRIPS as f64 - 0.5),
                    );
                    let spread = Matrix2x3::new(0.0, 1.0, arm, 1.0, 0.0, 0.0);
                    let (from, own) = (
                        states.get(point).copied().unwrap_or_default(),
                        millimetres * spread * jump,
                    );
                    // A point that fails makes the step fail, which is then cut.
                    let failed = (
                        State {
                            traction: Vector3::repeat(f64::NAN),
                            ..from
                        },
                        Matrix3::zeros(),
                    );
                    let (state, slopes) = respond_at(law, &from, own.push(0.0)).unwrap_or(failed);
                    sum.force += share * spread.tr_mul(&state.traction.xy());
                    sum.tangent += share
                        * millimetres
                        * spread.tr_mul(&slopes.fixed_view::<2, 2>(0, 0))
                        * spread;
                    sum.state.push(state);
                }
            }
        }
        sum
    }
}
