//! What a whole joint can carry and what it stores, for checks. Nothing here calls a law's own
//! response.
//!
//! A joint of length L whose bond still holds a tension T and a cohesion C carries V, N and M only
//! if
//!
//! ```text
//! N ≤ T      |M| ≤ (2 T − N) L / 2      |V| ≤ C + μ (T − N)
//! ```
//!
//! where μ is its friction. The compression on it is at most T − N, which bounds the friction.
//! Neither that compression nor the tension has an arm of more than L / 2, which bounds M.

use nalgebra::Vector3;

use super::damage_friction::{DamageFriction, DamagedPoint, History};
use super::interface::State;
use super::interface::driver::excess;
use super::law::JointLaw;
use super::layered::{STRIPS, Section, place};
use super::no_tension::NoTension;
use crate::numerics::vector::worst;

pub(crate) trait Envelope: JointLaw {
    /// How far the shear, the normal force and the moment are beyond what the joint can carry, as a
    /// force.
    fn excess(&self, state: &Self::State, force: Vector3<f64>) -> f64;

    /// The energy that unloading would give back.
    fn stored(&self, state: &Self::State, force: Vector3<f64>, jump: Vector3<f64>) -> f64;
}

/// The excess over the conditions on N and on M, where `tension` is T. That on M is divided by
/// L / 2 to make it a force.
fn excess_in_tension(force: Vector3<f64>, tension: f64, length: f64) -> f64 {
    let [_, normal, moment] = force.into();
    let in_pulling = normal - tension;
    let in_bending = 2.0 * moment.abs() / length + normal - 2.0 * tension;
    worst(worst(in_pulling, in_bending), 0.0)
}

impl Envelope for NoTension {
    fn excess(&self, (): &(), force: Vector3<f64>) -> f64 {
        let Self(bed) = self;
        excess_in_tension(force, 0.0, bed.length)
    }

    fn stored(&self, (): &(), force: Vector3<f64>, jump: Vector3<f64>) -> f64 {
        force.dot(&jump) / 2.0
    }
}

/// C and T, as forces.
#[derive(Default)]
struct BondStrength {
    cohesion: f64,
    tension: f64,
}

impl DamageFriction {
    /// A point with the damage D has been as far as Y = 1 / (1 − D (1 − η)) times the jump at the
    /// onset of cracking, and so keeps (1 − D) Y of its strengths. The lesser of the two modes' η
    /// gives the most, and so a bound that holds for any mix of them.
    fn bond_strength(&self, history: &History) -> BondStrength {
        let Some(cracking) = self.cracking else {
            return BondStrength::default();
        };
        let [in_slip, in_opening] = cracking.modes();
        let brittleness = in_slip.brittleness().min(in_opening.brittleness());

        let kept = |DamagedPoint { damage, share }| {
            share * (1.0 - damage) / (1.0 - damage * (1.0 - brittleness))
        };
        let bonded_length = self.bed.length * history.points().map(kept).sum::<f64>();
        BondStrength {
            cohesion: self.bed.shear * in_slip.onset * bonded_length,
            tension: self.bed.normal * in_opening.onset * bonded_length,
        }
    }
}

impl Envelope for DamageFriction {
    fn excess(&self, history: &History, force: Vector3<f64>) -> f64 {
        let [shear, normal, _] = force.into();
        let BondStrength { cohesion, tension } = self.bond_strength(history);
        let in_sliding = shear.abs() - cohesion - self.friction * (tension - normal);
        worst(
            in_sliding,
            excess_in_tension(force, tension, self.bed.length),
        )
    }

    fn stored(&self, history: &History, force: Vector3<f64>, jump: Vector3<f64>) -> f64 {
        // The bonded share of the length is strained by the whole slip u, and the cracked share
        // only by u − p, where p is the frictional slip.
        let slip = jump.x;
        let elastic_slip = slip - history.frictional_slip;
        let cracked: f64 = history
            .points()
            .map(|point| point.damage * point.share)
            .sum();
        let mean_square_slip = (1.0 - cracked) * slip.powi(2) + cracked * elastic_slip.powi(2);
        let twice_shear = self.bed.shear * self.bed.length * mean_square_slip;

        // The normal force and the moment unload along their secants.
        let twice_normal = force.yz().dot(&jump.yz());
        (twice_shear + twice_normal) / 2.0
    }
}

/// The mean of a value over a row of points, by Simpson's rule. `value` is also given the point's
/// place, from −½ to ½.
fn mean(points: &[State], value: impl Fn(&State, f64) -> f64) -> f64 {
    let at = |index: usize| value(&points[index], place(index));
    let panel = |middle: usize| at(middle - 1) + 4.0 * at(middle) + at(middle + 1);
    let middles = (1..points.len().saturating_sub(1)).step_by(2);
    middles.map(panel).sum::<f64>() / (3 * STRIPS) as f64
}

impl Envelope for Section<'_> {
    fn excess(&self, points: &Vec<State>, carried: Vector3<f64>) -> f64 {
        // An elastic section has no strength to exceed. In a layered one, `force` is the joint's
        // force under 1 MPa, and so turns a traction into a force.
        let Self::Layered {
            law, length, force, ..
        } = *self
        else {
            return 0.0;
        };

        // Each point must be within its surface.
        let outside = points
            .iter()
            .map(|point| excess(law, point))
            .fold(0.0, worst);

        // Together they must make up the forces that the joint is said to carry. The moment is
        // compared as M / L, a couple at the joint's ends.
        let shear = force * mean(points, |point, _| point.traction.y);
        let normal = force * mean(points, |point, _| point.traction.x);
        let couple = force * mean(points, |point, place| point.traction.x * place);
        let residual = Vector3::new(
            carried.x - shear,
            carried.y - normal,
            carried.z / length - couple,
        );
        worst(force * outside, residual.norm())
    }

    fn stored(&self, points: &Vec<State>, carried: Vector3<f64>, jump: Vector3<f64>) -> f64 {
        // A point's energy is in MPa mm. `force` and `millimetres` bring it to the model's units.
        match *self {
            Self::Elastic(_) => carried.dot(&jump) / 2.0,
            Self::Layered {
                law,
                force,
                millimetres,
                ..
            } => force * mean(points, |point, _| law.stored(point)) / millimetres,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::materials::joints::damage_friction::Cracking;
    use crate::materials::joints::interface::KINDS;
    use crate::materials::joints::law::Bed;

    #[test]
    fn a_cracked_joint_cannot_carry_what_a_whole_one_can() {
        // Whole, it holds a tension and a cohesion of 2.
        let law = DamageFriction {
            bed: Bed {
                length: 2.0,
                normal: 10.0,
                shear: 10.0,
            },
            friction: 0.5,
            cracking: Some(Cracking {
                onset: [0.1; 2],
                end: [1.0; 2],
            }),
        };
        let opened_by = |opening: f64| {
            law.respond(&History::default(), Vector3::y() * opening)
                .state
        };
        let whole = opened_by(0.0);
        let cracked = opened_by(2.0);

        let pulled = Vector3::new(0.0, 1.9, 0.0);
        let sheared = Vector3::new(0.6, -1.0, 0.0);
        let bent = Vector3::new(0.0, -1.0, 1.1);
        for force in [pulled, sheared, bent] {
            assert_eq!(law.excess(&whole, force), 0.0);
            assert!(law.excess(&cracked, force) > 0.09);
        }
        assert!(law.excess(&whole, Vector3::new(0.0, 2.1, 0.0)) > 0.09);
    }

    #[test]
    fn a_row_of_points_must_be_within_its_surfaces_and_add_up() {
        let lourenco = KINDS[0];
        let law = (lourenco.build)(&lourenco.preset("eindhoven-low").unwrap()).unwrap();
        let section = Section::Layered {
            law: &*law,
            length: 100.0,
            force: 1.0,
            millimetres: 1.0,
        };
        let mut found = section.respond(&Vec::new(), Vector3::new(0.001, 0.0, 2e-4));
        assert!(section.excess(&found.state, found.force) < 1e-9);
        assert!(section.excess(&found.state, 1.01 * found.force) > 1e-4);

        // The edge that is in tension cannot carry that with the history of a wide crack.
        let cracked = law.step(&State::default(), Vector3::x()).unwrap();
        found.state[STRIPS].history = cracked.history;
        assert!(section.excess(&found.state, found.force) > 0.1);
    }
}
