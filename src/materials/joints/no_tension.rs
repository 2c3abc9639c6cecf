//! An elastic joint that carries nothing where it is open, and never slips (Di Mare 2024).
//!
//! With the slip u, the opening w + θ x at a distance x from the middle, and the moments
//! A = ∫ dx, S = ∫ x dx and I = ∫ x² dx of the stretch that is closed:
//!
//! ```text
//! V = Kₜ A u      N = Kₙ (A w + S θ)      M = Kₙ (S w + I θ)
//! ```

use nalgebra::{Matrix3, Vector3};

use super::law::{Bed, JointLaw, Response};

pub(crate) struct NoTension(pub Bed);

/// The stretch of a joint that is closed, measured from the joint's middle.
struct Contact {
    from: f64,
    to: f64,
    /// The slope of its length against the jump.
    length_gradient: Vector3<f64>,
}

impl Contact {
    /// A joint that is only just touching counts as closed, so that it is stiff at rest.
    fn new(length: f64, opening: f64, slope: f64) -> Self {
        // The neutral axis is at x₀ = −w / θ, so ∂x₀/∂w = −1 / θ and ∂x₀/∂θ = −x₀ / θ. It is used
        // only if just one end is closed, and then θ is not 0.
        let half = length / 2.0;
        let neutral_axis = -opening / slope;
        let is_closed_at = |place: f64| opening + place * slope <= 0.0;

        match (is_closed_at(-half), is_closed_at(half)) {
            (true, true) => Self {
                from: -half,
                to: half,
                length_gradient: Vector3::zeros(),
            },
            (false, false) => Self {
                from: 0.0,
                to: 0.0,
                length_gradient: Vector3::zeros(),
            },
            (true, false) => Self {
                from: -half,
                to: neutral_axis,
                length_gradient: Vector3::new(0.0, -1.0 / slope, -neutral_axis / slope),
            },
            (false, true) => Self {
                from: neutral_axis,
                to: half,
                length_gradient: Vector3::new(0.0, 1.0 / slope, neutral_axis / slope),
            },
        }
    }

    /// ∫ xⁿ dx, where n is `order`.
    fn moment(&self, order: i32) -> f64 {
        let power = order + 1;
        (self.to.powi(power) - self.from.powi(power)) / f64::from(power)
    }
}

impl JointLaw for NoTension {
    type State = ();

    fn respond(&self, (): &(), jump: Vector3<f64>) -> Response<()> {
        let Self(Bed {
            length,
            normal,
            shear,
        }) = *self;
        let [slip, opening, slope] = jump.into();

        let contact = Contact::new(length, opening, slope);
        let [area, first_moment, second_moment] = [0, 1, 2].map(|order| contact.moment(order));
        let secant = Matrix3::from_rows(&[
            [shear * area, 0.0, 0.0].into(),
            [0.0, normal * area, normal * first_moment].into(),
            [0.0, normal * first_moment, normal * second_moment].into(),
        ]);

        // The tangent adds to the secant the effect of the neutral axis moving. There is no
        // pressure at that axis, so only the shear changes, by Kₜ u per unit of closed length.
        let shear_per_length = Vector3::x() * shear * slip;
        Response {
            force: secant * jump,
            tangent: secant + shear_per_length * contact.length_gradient.transpose(),
            state: (),
        }
    }
}
