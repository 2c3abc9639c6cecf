//! An elastic joint that carries nothing where it is open, and never slips (Di Mare 2024).

use nalgebra::{Matrix3, Vector3};

use super::{Bed, JointLaw, Response};

pub(crate) struct NoTension(pub Bed);

impl JointLaw for NoTension {
    type State = ();

    fn respond(&self, (): &(), jump: Vector3<f64>) -> Response<()> {
        let (
            Bed {
                length,
                normal,
                shear,
            },
            [slip, opening, slope],
        ) = (self.0, jump.into());
        let (half, neutral) = (length / 2.0, -opening / slope);
        // The closed stretch, and how its length changes with the opening and the slope. Untouched, it is closed.
        let (from, to, growth) = match [-half, half].map(|end| opening + end * slope <= 0.0) {
            [true, true] => (-half, half, [0.0; 2]),
            [false, false] => (0.0, 0.0, [0.0; 2]),
            [true, false] => (-half, neutral, [-1.0 / slope, -neutral / slope]),
            [false, true] => (neutral, half, [1.0 / slope, neutral / slope]),
        };
        let [area, first, second] =
            [1, 2, 3].map(|power| (to.powi(power) - from.powi(power)) / f64::from(power));
        let secant = Matrix3::from_rows(&[
            [shear * area, 0.0, 0.0].into(),
            [0.0, normal * area, normal * first].into(),
            [0.0, normal * first, normal * second].into(),
        ]);
        let tangent = secant
            + Vector3::x() * shear * slip * Vector3::new(0.0, growth[0], growth[1]).transpose();
        Response {
            force: secant * jump,
            tangent,
            state: (),
        }
    }
}
