//! Checks a state of blocks on co-rotational joints by statics, using nothing from the solver's residual.
//!
//! A joint's shear and normal force turn by the mean of its blocks' rotations, and act half way between the two points
//! that met at its middle. Its moment M acts as the couple M cos(ψ/2), for a relative rotation ψ. These, the loads and
//! the props must balance on each free block, in the position that the chosen theory of rotations gives it.
//!
//! The joints together must make no energy. Single ones do make some under the published no-tension law, when they slide
//! while open and then close. That is measured and reported, and does not end the curve.

use nalgebra::{Rotation2, Vector3};

use super::corotational::{Prop, Rotations};
use crate::analyses::pushover::structure::Structure;
use crate::base::certificate::Certificate;
use crate::blocks::plane::Joint;
use crate::geometry::plane::{Point, left};
use crate::materials::ledger::{Account, Ledger};
use crate::numerics::vector::worst;

/// Of a block's centroid, from rest.
#[derive(Clone, Copy)]
pub(crate) struct Movement {
    pub shift: Point,
    pub angle: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct JointRecord {
    /// The slip, the opening and its slope.
    pub jump: Vector3<f64>,
    /// The shear, the normal force and the moment.
    pub force: Vector3<f64>,
    /// By the law's envelope.
    pub excess: f64,
    pub stored: f64,
}

/// A state that claims to be in equilibrium.
pub(crate) struct Standing<'a> {
    pub structure: &'a Structure<'a>,
    pub props: &'a [Prop],
    pub rotations: Rotations,
    pub dead_share: f64,
    pub multiplier: f64,
    pub movements: Vec<Movement>,
    pub joints: Vec<JointRecord>,
}

/// What the check remembers from one state to the next.
pub(crate) struct Audit {
    ledgers: Vec<Ledger<3>>,
    joints: Account,
    /// The most energy that single joints had made at any time.
    created_in_places: f64,
    largest_load: f64,
    largest_work: f64,
}

impl Standing<'_> {
    /// A vector that has turned with a block.
    fn turned(&self, vector: Point, angle: f64) -> Point {
        match self.rotations {
            Rotations::Finite => Rotation2::new(angle) * vector,
            Rotations::Moderate => (1.0 - angle * angle / 2.0) * vector + angle * left(vector),
            Rotations::Small => vector + angle * left(vector),
        }
    }

    /// The same as a lever arm, which each theory takes to one order less.
    fn lever(&self, vector: Point, angle: f64) -> Point {
        match self.rotations {
            Rotations::Finite => Rotation2::new(angle) * vector,
            Rotations::Moderate => vector + angle * left(vector),
            Rotations::Small => vector,
        }
    }

    fn arm(&self, block: usize, at: Point) -> Point {
        at - self.structure.assembly.blocks[block].polygon.centroid
    }

    fn displacement(&self, block: usize, at: Point) -> Point {
        let Movement { shift, angle } = self.movements[block];
        shift + (self.turned(self.arm(block, at), angle) - self.arm(block, at))
    }

    /// A force at a block's point, with its moment about the centroid.
    fn wrench(&self, block: usize, at: Point, force: Point) -> Vector3<f64> {
        force.push(
            self.lever(self.arm(block, at), self.movements[block].angle)
                .perp(&force),
        )
    }

    /// What a joint exerts on each of its blocks.
    fn exerted(&self, joint: &Joint, carried: Vector3<f64>) -> [Vector3<f64>; 2] {
        let [first, second] = joint.blocks;
        let [first_angle, second_angle] = joint.blocks.map(|block| self.movements[block].angle);
        let middle = joint.midpoint();

        // Tension pulls the first block along the normal. Small rotations leave the joint's axes as they were.
        let at_rest = carried.y * joint.normal() - carried.x * joint.tangent();
        let mean_angle = if self.rotations == Rotations::Small {
            0.0
        } else {
            (first_angle + second_angle) / 2.0
        };
        let pull = self.turned(at_rest, mean_angle);

        // Acting half way across the gap, the pull has the same extra moment on both blocks.
        let gap = self.displacement(second, middle) - self.displacement(first, middle);
        let offset = if self.rotations == Rotations::Small {
            0.0
        } else {
            gap.perp(&self.lever(at_rest, mean_angle)) / 2.0
        };
        let half_turn = if self.rotations == Rotations::Finite {
            (second_angle - first_angle) / 2.0
        } else {
            0.0
        };
        let couple = carried.z * half_turn.cos();

        [
            self.wrench(first, middle, pull) + Vector3::z() * (offset + couple),
            self.wrench(second, middle, -pull) + Vector3::z() * (offset - couple),
        ]
    }

    /// The worst out-of-balance force on a block, and the sum of the sizes of the loads. A moment counts as a force at
    /// the block's radius.
    fn imbalance(&self) -> (f64, f64) {
        let assembly = self.structure.assembly;
        let mut sums = vec![Vector3::zeros(); assembly.blocks.len()];
        let mut whole_load = 0.0;

        for load in self.structure.loads() {
            let factor = if load.live {
                self.multiplier
            } else {
                self.dead_share
            };
            sums[load.block] += factor
                * (self.wrench(load.block, load.at, load.force) + Vector3::z() * load.couple);
            let radius = assembly.blocks[load.block].polygon.radius();
            whole_load += factor.abs() * (load.force.norm() + load.couple.abs() / radius);
        }
        for Prop { point, stiffness } in self.props {
            let stretch = self
                .displacement(point.block, point.at)
                .dot(&point.direction);
            sums[point.block] += self.wrench(
                point.block,
                point.at,
                -stiffness * stretch * point.direction,
            );
        }
        for (joint, record) in assembly.joints.iter().zip(&self.joints) {
            for (block, wrench) in joint
                .blocks
                .into_iter()
                .zip(self.exerted(joint, record.force))
            {
                sums[block] += wrench;
            }
        }

        let on_blocks = assembly.free_blocks().map(|(index, block)| {
            let sum = sums[index];
            worst(sum.xy().norm(), sum.z.abs() / block.polygon.radius())
        });
        (on_blocks.fold(0.0, worst), whole_load)
    }
}

impl Audit {
    pub fn new(joints: usize) -> Self {
        Self {
            ledgers: vec![Ledger::default(); joints],
            joints: Account::default(),
            created_in_places: 0.0,
            largest_load: f64::MIN_POSITIVE,
            largest_work: f64::MIN_POSITIVE,
        }
    }

    /// The energy that single joints have made, whatever the others dissipate, as a share of the work.
    pub fn share_created(&self) -> f64 {
        self.created_in_places / self.largest_work
    }

    /// The residuals of the next state, relative to the largest load and the largest work so far.
    pub fn check(&mut self, standing: &Standing) -> Certificate {
        let (imbalance, whole_load) = standing.imbalance();
        let excess = standing
            .joints
            .iter()
            .map(|joint| joint.excess)
            .fold(0.0, worst);
        self.largest_load = self.largest_load.max(whole_load);

        let mut work = 0.0;
        for (ledger, joint) in self.ledgers.iter_mut().zip(&standing.joints) {
            work += ledger.enter(joint.force, joint.jump, joint.stored);
        }
        self.joints
            .enter(work, standing.joints.iter().map(|joint| joint.stored).sum());
        self.created_in_places = self
            .created_in_places
            .max(self.ledgers.iter().map(Ledger::created).sum());
        self.largest_work = self
            .largest_work
            .max(self.ledgers.iter().map(Ledger::work).sum());

        Certificate {
            equilibrium: Some(imbalance / self.largest_load),
            strength: Some(excess / self.largest_load),
            dissipation: Some(self.joints.created() / self.largest_work),
            ..Certificate::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::pushover::structure::Contact;

    /// A block at rest whose joint carries its weight.
    fn checked(corrupt: impl Fn(&mut Standing)) -> Certificate {
        let assembly = crate::testing::assembly(
            serde_json::json!({ "template": { "type": "block", "width": 1, "height": 2 } }),
        );
        let contact = |_| Contact {
            friction: 0.0,
            compression: 0.0,
            normal_stiffness: 0.0,
            shear_stiffness: 0.0,
        };
        let structure = Structure::new(
            &assembly,
            Vec::new(),
            Vec::new(),
            &contact,
            vec![1e-6; assembly.blocks.len()],
        );
        let weight: f64 = assembly.free_blocks().map(|(_, block)| block.weight).sum();
        let joint = JointRecord {
            jump: -1e-3 * Vector3::y(),
            force: -weight * Vector3::y(),
            excess: 0.0,
            stored: 5e-4 * weight,
        };

        let mut standing = Standing {
            structure: &structure,
            props: &[],
            rotations: Rotations::Finite,
            dead_share: 1.0,
            multiplier: 0.0,
            movements: vec![
                Movement {
                    shift: Point::zeros(),
                    angle: 0.0
                };
                assembly.blocks.len()
            ],
            joints: vec![joint],
        };
        corrupt(&mut standing);
        Audit::new(1).check(&standing)
    }

    #[test]
    fn a_corrupted_state_fails() {
        assert!(checked(|_| ()).passed().is_some());
        assert!(checked(|state| state.joints[0].force.y *= 1.01).equilibrium > Some(1e-3));
        assert!(checked(|state| state.joints[0].force.z = 1.0).equilibrium > Some(1e-3));
        assert!(
            checked(|state| state.movements.iter_mut().for_each(|own| own.angle = 0.01))
                .equilibrium
                > Some(1e-3)
        );
        assert!(checked(|state| state.joints[0].excess = 1.0).strength > Some(1e-3));
        assert!(checked(|state| state.joints[0].stored *= 3.0).dissipation > Some(1e-3));
        assert!(
            checked(|state| state.joints[0].force.x = f64::NAN)
                .passed()
                .is_none()
        );
    }
}
