//! A cohesive joint whose damaged part carries friction (Di Mare 2024, after Alfano & Sacco 2006).
//!
//! At each point, with the slip u and the opening w, of which w₊ is the positive part:
//!
//! ```text
//! Y = √((u / u₀)² + (w₊ / w₀)²)      η = (u² u₀/u₁ + w₊² w₀/w₁) / (u² + w₊²)      D ≥ (Y − 1) / (Y (1 − η))
//! τ = Kₜ (u − D p)                   σ = Kₙ (w − D w₊)
//! ```
//!
//! Cracking starts at u₀ or w₀ and is complete at u₁ or w₁. The whole joint has one frictional slip, p.

use nalgebra::{Matrix3, Vector3};

use super::{Bed, JointLaw, Response};

/// The joint is integrated in this many parts, each at Gauss's five points.
const PARTS: usize = 10;
const GAUSS: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189),
    (-0.538_469_310_105_683, 0.478_628_670_499_366),
    (0.0, 0.568_888_888_888_889),
    (0.538_469_310_105_683, 0.478_628_670_499_366),
    (0.906_179_845_938_664, 0.236_926_885_056_189),
];

/// For slip and then opening: where cracking starts, and where it is complete.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cracking {
    pub onset: [f64; 2],
    pub end: [f64; 2],
}

pub(crate) struct DamageFriction {
    pub bed: Bed,
    pub friction: f64,
    /// A dry joint has none: it is fully damaged from the start.
    pub cracking: Option<Cracking>,
}

#[derive(Clone, Default)]
pub(crate) struct Memory {
    /// At each point. Empty while there is none.
    damage: Vec<f64>,
    pub(super) slip: f64,
}

impl Memory {
    /// Each point's damage, with the share of the joint's length that it stands for.
    pub(super) fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        let shares = GAUSS
            .iter()
            .cycle()
            .map(|(_, weight)| weight / (2.0 * PARTS as f64));
        self.damage.iter().copied().zip(shares)
    }
}

impl Cracking {
    /// The damage that a slip and an opening call for, and its slope against each.
    fn damage(&self, jumps: [f64; 2]) -> (f64, [f64; 2]) {
        let severity = (jumps[0] / self.onset[0]).hypot(jumps[1] / self.onset[1]);
        if severity <= 1.0 {
            return (0.0, [0.0; 2]);
        }
        let (ratios, square) = (
            [0, 1].map(|mode| self.onset[mode] / self.end[mode]),
            jumps[0].powi(2) + jumps[1].powi(2),
        );
        let mixed = (jumps[0].powi(2) * ratios[0] + jumps[1].powi(2) * ratios[1]) / square;
        let damage = (severity - 1.0) / (severity * (1.0 - mixed));
        let slope = |mode: usize| {
            let by_severity = jumps[mode] / (self.onset[mode].powi(2) * severity.powi(3));
            (by_severity + damage * 2.0 * jumps[mode] * (ratios[mode] - mixed) / square)
                / (1.0 - mixed)
        };
        if damage < 1.0 {
            (damage, [0, 1].map(slope))
        } else {
            (1.0, [0.0; 2])
        }
    }
}

impl JointLaw for DamageFriction {
    type State = Memory;

    fn respond(&self, memory: &Memory, jump: Vector3<f64>) -> Response<Memory> {
        let (
            Bed {
                length,
                normal,
                shear,
            },
            part,
        ) = (self.bed, self.bed.length / PARTS as f64);
        let (mut force, mut tangent, mut state) =
            (Vector3::zeros(), Matrix3::zeros(), Memory::default());
        // The damaged length and the compression on it, each with its gradient.
        let (mut cracked, mut pressed) = ((0.0, Vector3::zeros()), (0.0, Vector3::zeros()));
        for (point, (index, (offset, weight))) in (0..PARTS)
            .flat_map(|index| GAUSS.map(|gauss| (index, gauss)))
            .enumerate()
        {
            let (lever, weight) = (
                Vector3::new(
                    0.0,
                    1.0,
                    part * (index as f64 + 0.5 + offset / 2.0) - length / 2.0,
                ),
                weight * part / 2.0,
            );
            let opening = lever.dot(&jump);
            let (open, shut, is_open) =
                (opening.max(0.0), opening.min(0.0), f64::from(opening > 0.0));
            let (called, slopes) = self
                .cracking
                .map_or((1.0, [0.0; 2]), |cracking| cracking.damage([jump.x, open]));
            let damage = called.max(memory.damage.get(point).copied().unwrap_or(0.0));
            let growth =
                f64::from(called == damage) * (Vector3::x() * slopes[0] + lever * slopes[1]);
            state.damage.push(damage);
            force += lever * normal * weight * (opening - damage * open);
            tangent += lever
                * normal
                * weight
                * (lever * (1.0 - damage * is_open) - growth * open).transpose();
            cracked = (cracked.0 + weight * damage, cracked.1 + weight * growth);
            let bearing = -normal * weight * (growth * shut + lever * damage * (1.0 - is_open));
            pressed = (
                pressed.0 - normal * weight * damage * shut,
                pressed.1 + bearing,
            );
        }
        let (trial, limit) = (
            shear * (jump.x - memory.slip) * cracked.0,
            self.friction * pressed.0,
        );
        let (rubbing, gradient) = match trial.abs() > limit {
            true => (
                trial.signum() * limit,
                trial.signum() * self.friction * pressed.1,
            ),
            false => (
                trial,
                shear * (Vector3::x() * cracked.0 + (jump.x - memory.slip) * cracked.1),
            ),
        };
        state.slip = if trial.abs() > limit {
            jump.x - rubbing / (shear * cracked.0)
        } else {
            memory.slip
        };
        force.x = shear * jump.x * (length - cracked.0) + rubbing;
        tangent.set_row(
            0,
            &(shear * (Vector3::x() * (length - cracked.0) - jump.x * cracked.1) + gradient)
                .transpose(),
        );
        Response {
            force,
            tangent,
            state,
        }
    }
}
