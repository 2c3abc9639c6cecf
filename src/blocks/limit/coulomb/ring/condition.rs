//! The yield conditions of a plane joint, each linear in its forces n₀, n₁ and V.
//!
//! With N = n₀ + n₁ positive in compression, m = N + T and R = P + T, they are
//!
//! ```text
//! sliding    ±V ≤ C + μN
//! rocking    |n₀ − n₁| ≤ m − m²/R
//! ```
//!
//! Rocking is curved if the joint can crush, and is then replaced by its tangents.

use crate::blocks::mechanics::Strength;
use crate::blocks::plane::EndForces;

/// A yield condition, or the tangent to a curved one: weights · (a joint's forces) ≤ strength.
#[derive(Clone, Copy, Default)]
pub(super) struct Condition {
    pub joint: usize,
    pub weights: EndForces,
    pub strength: f64,
}

impl Condition {
    /// sign · V ≤ C + μN.
    pub fn sliding(joint: usize, strength: &Strength, sign: f64) -> Self {
        let weights = EndForces {
            first: -strength.friction,
            second: -strength.friction,
            shear: sign,
        };
        Self {
            joint,
            weights,
            strength: strength.cohesion,
        }
    }

    /// The tangent, at these forces, to a joint's limit on rocking about the edge that they are
    /// nearer to.
    pub fn rocking(joint: usize, strength: &Strength, forces: EndForces) -> Self {
        // The tangent touches at m = N + T, brought within the range R that the joint can carry. If
        // it cannot crush, R is infinite and the tangent is the limit itself.
        let range = strength.compression + strength.tension;
        let pressure = (forces.normal() + strength.tension).max(0.0).min(range);
        let crushed_share = pressure / range;

        // With m̄ for that point, it is ±(n₀ − n₁) ≤ slope · m + m̄²/R.
        let slope = 1.0 - 2.0 * crushed_share;
        let side = if forces.first > forces.second {
            1.0
        } else {
            -1.0
        };
        Self {
            joint,
            weights: EndForces {
                first: side - slope,
                second: -side - slope,
                shear: 0.0,
            },
            strength: slope * strength.tension + crushed_share * pressure,
        }
    }

    /// By how much the forces, which are those of all joints, break it.
    pub fn excess(&self, forces: &[f64]) -> f64 {
        self.weights.dot(EndForces::of_joint(forces, self.joint)) - self.strength
    }
}

/// The condition that some forces break most or come nearest to.
pub(super) struct Critical {
    pub condition: Condition,
    pub excess: f64,
}

impl Critical {
    /// Before any condition has been considered.
    fn none() -> Self {
        Self {
            condition: Condition::default(),
            excess: f64::NEG_INFINITY,
        }
    }

    /// Among the limits on rocking of joints with these strengths.
    pub fn in_rocking(strengths: &[Strength], forces: &[f64]) -> Self {
        let mut critical = Self::none();
        for (joint, strength) in strengths.iter().enumerate() {
            let joint_forces = EndForces::of_joint(forces, joint);
            critical.consider(Condition::rocking(joint, strength, joint_forces), forces);
        }
        critical
    }

    /// Among all their conditions.
    pub fn in_rocking_or_sliding(strengths: &[Strength], forces: &[f64]) -> Self {
        let mut critical = Self::none();
        for (joint, strength) in strengths.iter().enumerate() {
            let joint_forces = EndForces::of_joint(forces, joint);
            let sign = joint_forces.shear.signum();
            critical.consider(Condition::rocking(joint, strength, joint_forces), forces);
            critical.consider(Condition::sliding(joint, strength, sign), forces);
        }
        critical
    }

    fn consider(&mut self, condition: Condition, forces: &[f64]) {
        let excess = condition.excess(forces);
        if excess > self.excess {
            *self = Self { condition, excess };
        }
    }
}
