//! The variables of a flat joint in space, and its yield conditions as rows of a programme.
//!
//! The joint rocks once its centre of pressure reaches any edge of the hull. `torsion` has the
//! conditions for sliding and twisting, and the symbols.

use super::torsion::Torsion;
use crate::blocks::mechanics::{Frozen, FrozenFriction, SlidingLimit, Strength};
use crate::geometry::space::Patch;
use crate::numerics::conic::Programme;

/// Frozen bending leaves at least this share of the resistance to torsion, so that the programme
/// has an interior.
const MIN_TORSION_SHARE: f64 = 1e-9;

/// Something for each of a joint's variables: its index, its value or its rate. Each is a force.
#[derive(Clone, Copy)]
pub(super) struct Variables<T> {
    /// N.
    pub normal: T,
    /// m₁ and m₂, over the joint's size.
    pub tilt: [T; 2],
    /// V₁ and V₂.
    pub shear: [T; 2],
    /// T / c.
    pub torque: T,
    /// A bound on ‖V‖, which acts on nothing.
    pub shear_bound: T,
}

impl<T> Variables<T> {
    /// From the place of each among the joint's variables. They are taken in that order.
    pub fn from_fn(mut at: impl FnMut(usize) -> T) -> Self {
        Self {
            normal: at(0),
            tilt: [at(1), at(2)],
            shear: [at(3), at(4)],
            torque: at(5),
            shear_bound: at(6),
        }
    }

    pub fn into_vec(self) -> Vec<T> {
        let [tilt_x, tilt_y] = self.tilt;
        let [shear_x, shear_y] = self.shear;
        vec![
            self.normal,
            tilt_x,
            tilt_y,
            shear_x,
            shear_y,
            self.torque,
            self.shear_bound,
        ]
    }
}

/// What the rows of one joint are made from.
pub(super) struct YieldRows<'a> {
    pub patch: &'a Patch,
    pub strength: &'a Strength,
    pub torsion: &'a Torsion,
    /// From the centre to the furthest corner.
    pub size: f64,
    pub variables: Variables<usize>,
}

impl YieldRows<'_> {
    /// Adds all the joint's rows. `strength_scale` takes a strength into the programme's unit of
    /// force, or is 0 to discount every finite strength.
    pub fn add_to(&self, programme: &mut Programme, strength_scale: f64, frozen: Option<Frozen>) {
        self.add_rocking(programme, strength_scale);

        let frozen_friction = frozen.map(|frozen| FrozenFriction {
            normal: Variables::from_fn(|index| frozen.values[index]).normal,
            dilation: frozen.dilation,
        });
        let limit = self.strength.sliding_limit(strength_scale, frozen_friction);
        self.add_torsion_with_shear(programme, limit);

        // Only the rule of Orduña & Lourenço has `half_sides`. Portioli's has no row for bending,
        // and with its k = 1 the rows above already limit shear and torsion alone.
        if let Some(half_sides) = self.torsion.half_sides {
            self.add_shear_and_torsion_alone(programme, limit);
            self.add_torsion_with_bending(programme, limit, half_sides, frozen);
        }
    }

    /// About each edge, B is N times the share of the way to it that the centre of pressure has
    /// come. That is m · `edge`, since `edge` is the outward normal over its distance from the
    /// centroid.
    fn add_rocking(&self, programme: &mut Programme, strength_scale: f64) {
        let Variables { normal, tilt, .. } = self.variables;
        for edge in &self.patch.edges {
            let reserve = [
                (normal, 1.0),
                (tilt[0], -self.size * edge.x),
                (tilt[1], -self.size * edge.y),
            ];
            self.strength
                .add_rocking(programme, strength_scale, &reserve, &[(normal, 1.0)]);
        }
    }

    /// ‖V‖ + |T| / c ≤ k R.
    fn add_torsion_with_shear(&self, programme: &mut Programme, limit: SlidingLimit) {
        let Variables {
            normal,
            shear,
            torque,
            shear_bound,
            ..
        } = self.variables;

        // One cone makes `shear_bound` at least ‖V‖, so that every other row can be linear.
        let cone = [shear_bound, shear[0], shear[1]];
        programme.cone(cone.map(|variable| ([(variable, 1.0)], 0.0)));

        let combined = self.torsion.combined;
        for sign in [1.0, -1.0] {
            let terms = [
                (normal, -combined * limit.friction),
                (shear_bound, 1.0),
                (torque, sign),
            ];
            programme.at_most(terms, combined * limit.cohesion);
        }
    }

    /// ‖V‖ ≤ R and |T| / c ≤ R.
    fn add_shear_and_torsion_alone(&self, programme: &mut Programme, limit: SlidingLimit) {
        let Variables {
            normal,
            torque,
            shear_bound,
            ..
        } = self.variables;
        for demand in [(shear_bound, 1.0), (torque, 1.0), (torque, -1.0)] {
            programme.at_most([(normal, -limit.friction), demand], limit.cohesion);
        }
    }

    /// (2|T| + μ(|m₁| + |m₂|)) / L ≤ R, as a row for each choice of the three signs.
    fn add_torsion_with_bending(
        &self,
        programme: &mut Programme,
        limit: SlidingLimit,
        half_sides: f64,
        frozen: Option<Frozen>,
    ) {
        // Where friction is frozen, so is the part of it that bending takes away:
        // (μ − tan ψ)(|m₁| + |m₂|)/L at the frozen moments comes off the constant side of each row.
        let frozen_bending = frozen.map_or(0.0, |Frozen { values, dilation }| {
            let tilt = Variables::from_fn(|index| values[index]).tilt;
            self.strength.dissipative_friction(dilation) * (tilt[0].abs() + tilt[1].abs())
        });
        let resistance = (limit.cohesion - frozen_bending * self.size / half_sides)
            .max(MIN_TORSION_SHARE * limit.cohesion);

        // With no friction, the signs of the moments make no difference.
        let torque_signs = [1.0, -1.0];
        let moment_signs: &[f64] = if self.strength.friction == 0.0 {
            &[1.0]
        } else {
            &[1.0, -1.0]
        };

        let Variables {
            normal,
            tilt,
            torque,
            ..
        } = self.variables;
        for sign_y in moment_signs {
            for sign_x in moment_signs {
                for torque_sign in torque_signs {
                    let terms = [
                        (normal, -limit.friction),
                        (tilt[0], sign_x / half_sides * limit.friction * self.size),
                        (tilt[1], sign_y / half_sides * limit.friction * self.size),
                        (torque, torque_sign / half_sides * 2.0 * self.torsion.radius),
                    ];
                    programme.at_most(terms, resistance);
                }
            }
        }
    }
}
