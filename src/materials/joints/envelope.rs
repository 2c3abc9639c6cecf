//! What a whole joint can carry and what it stores, for checks. Nothing here calls a law's own response.
//!
//! A joint of length L whose bond still holds a tension T and a cohesion C carries V, N and M only if
//!
//! ```text
//! N ≤ T      |M| ≤ (2 T − N) L / 2      |V| ≤ C + μ (T − N)
//! ```
//!
//! since the compression on it is at most T − N, and neither that nor the tension acts beyond its ends.

use nalgebra::Vector3;

use super::damage_friction::Memory;
use super::interface::State;
use super::interface::driver::excess;
use super::layered::STRIPS;
use super::{DamageFriction, JointLaw, NoTension, Section};
use crate::numerics::vector::worst;

pub(crate) trait Envelope: JointLaw {
    /// How far the shear, the normal force and the moment are beyond what the joint can carry, as a force.
    fn excess(&self, state: &Self::State, force: Vector3<f64>) -> f64;

    /// The energy that unloading would give back.
    fn stored(&self, state: &Self::State, force: Vector3<f64>, jump: Vector3<f64>) -> f64;
}

/// The excess over the first two conditions.
fn beyond_tension(force: Vector3<f64>, tension: f64, length: f64) -> f64 {
    let pulling = force.y - tension;
    let prising = 2.0 * force.z.abs() / length + force.y - 2.0 * tension;
    worst(worst(pulling, prising), 0.0)
}

impl Envelope for NoTension {
    fn excess(&self, (): &(), force: Vector3<f64>) -> f64 {
        beyond_tension(force, 0.0, self.0.length)
    }

    fn stored(&self, (): &(), force: Vector3<f64>, jump: Vector3<f64>) -> f64 {
        force.dot(&jump) / 2.0
    }
}

impl DamageFriction {
    /// C and T. A point with the damage D keeps (1 − D) / (1 − D (1 − η)) of its strengths, which is most for the
    /// more ductile mode's η.
    fn bond(&self, memory: &Memory) -> [f64; 2] {
        let Some(cracking) = self.cracking else {
            return [0.0; 2];
        };
        let ratio = f64::min(
            cracking.onset[0] / cracking.end[0],
            cracking.onset[1] / cracking.end[1],
        );
        let kept =
            |(damage, share): (f64, f64)| share * (1.0 - damage) / (1.0 - damage * (1.0 - ratio));
        let bonded = self.bed.length * memory.points().map(kept).sum::<f64>();
        [
            self.bed.shear * cracking.onset[0] * bonded,
            self.bed.normal * cracking.onset[1] * bonded,
        ]
    }
}

impl Envelope for DamageFriction {
    fn excess(&self, memory: &Memory, force: Vector3<f64>) -> f64 {
        let [cohesion, tension] = self.bond(memory);
        let sliding = force.x.abs() - cohesion - self.friction * (tension - force.y);
        worst(sliding, beyond_tension(force, tension, self.bed.length))
    }

    /// The cracked part's shear works on the slip less the frictional slip.
    fn stored(&self, memory: &Memory, force: Vector3<f64>, jump: Vector3<f64>) -> f64 {
        let cracked: f64 = memory.points().map(|(damage, share)| damage * share).sum();
        let mean_square_slip =
            (1.0 - cracked) * jump.x.powi(2) + cracked * (jump.x - memory.slip).powi(2);
        (self.bed.shear * self.bed.length * mean_square_slip + force.yz().dot(&jump.yz())) / 2.0
    }
}

/// The mean of a value over a row of points, by Simpson's rule. `value` is also given the place, from −½ to ½.
fn mean(points: &[State], value: impl Fn(&State, f64) -> f64) -> f64 {
    let at = |index: usize| value(&points[index], index as f64 / STRIPS as f64 - 0.5);
    let panel = |middle: usize| at(middle - 1) + 4.0 * at(middle) + at(middle + 1);
    (1..points.len().saturating_sub(1))
        .step_by(2)
        .map(panel)
        .sum::<f64>()
        / (3 * STRIPS) as f64
}

impl Envelope for Section<'_> {
    /// Each point must be within its surface, and together they must make up the joint's forces.
    fn excess(&self, points: &Vec<State>, carried: Vector3<f64>) -> f64 {
        let Self::Layered {
            law, length, force, ..
        } = *self
        else {
            return 0.0;
        };
        let outside = points
            .iter()
            .map(|point| excess(law, point))
            .fold(0.0, worst);

        let shear = force * mean(points, |point, _| point.traction.y);
        let normal = force * mean(points, |point, _| point.traction.x);
        let couple = force * mean(points, |point, place| point.traction.x * place);
        let unexplained = Vector3::new(
            carried.x - shear,
            carried.y - normal,
            carried.z / length - couple,
        );
        worst(force * outside, unexplained.norm())
    }

    fn stored(&self, points: &Vec<State>, carried: Vector3<f64>, jump: Vector3<f64>) -> f64 {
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
    use crate::materials::joints::interface::KINDS;
    use crate::materials::joints::{Bed, Cracking};

    #[test]
    fn a_cracked_joint_cannot_carry_what_a_whole_one_can() {
        let cracking = Some(Cracking {
            onset: [0.1; 2],
            end: [1.0; 2],
        });
        let law = DamageFriction {
            bed: Bed {
                length: 2.0,
                normal: 10.0,
                shear: 10.0,
            },
            friction: 0.5,
            cracking,
        };
        let [whole, cracked] = [0.0, 2.0].map(|opening| {
            law.respond(&Memory::default(), Vector3::y() * opening)
                .state
        });

        for force in [
            Vector3::new(0.0, 1.9, 0.0),
            Vector3::new(0.6, -1.0, 0.0),
            Vector3::new(0.0, -1.0, 1.1),
        ] {
            assert_eq!(law.excess(&whole, force), 0.0);
            assert!(law.excess(&cracked, force) > 0.09);
        }
        assert!(law.excess(&whole, Vector3::new(0.0, 2.1, 0.0)) > 0.09);
    }

    #[test]
    fn a_row_of_points_must_be_within_its_surfaces_and_add_up() {
        let law = (KINDS[0].build)(&KINDS[0].preset("eindhoven-low").unwrap()).unwrap();
        let section = Section::Layered {
            law: &*law,
            length: 100.0,
            force: 1.0,
            millimetres: 1.0,
        };
        let mut found = section.respond(&Vec::new(), Vector3::new(0.001, 0.0, 2e-4));
        assert!(section.excess(&found.state, found.force) < 1e-9);
        assert!(section.excess(&found.state, 1.01 * found.force) > 1e-4);

        found.state[STRIPS].history[0] += 1.0;
        assert!(section.excess(&found.state, found.force) > 0.1);
    }
}
