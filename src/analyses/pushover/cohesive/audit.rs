//! Checks a state of blocks on co-rotational joints by statics, using nothing from the solver's
//! residual.
//!
//! A joint's shear and normal force turn by the mean of its blocks' rotations, and act half way
//! between the two points that met at its middle. Its moment M acts as the couple M cos(ψ/2), for a
//! relative rotation ψ. These, the loads and the props must balance on each free block, in the
//! position that the chosen theory of rotations gives it. A wrench is a force along x and y, and
//! its anticlockwise moment about the block's centroid.
//!
//! The joints together must make no energy. Single ones do make some under the published no-tension
//! law, when they slide while open and then close. That is measured and reported, and does not end
//! the curve.

use nalgebra::{Rotation2, Vector3};

use super::kinematics::Movement;
use super::options::Rotations;
use super::prop::Prop;
use crate::analyses::pushover::structure::{Force, Structure};
use crate::base::certificate::Certificate;
use crate::blocks::plane::Joint;
use crate::geometry::plane::{Point, left};
use crate::materials::ledger::{Account, Ledger};
use crate::numerics::vector::worst;

#[derive(Clone, Copy)]
pub(super) struct JointRecord {
    /// The slip, the opening and its slope.
    pub jump: Vector3<f64>,
    /// The shear, the normal force and the moment.
    pub force: Vector3<f64>,
    /// How far the force is outside the law's envelope.
    pub excess: f64,
    /// The energy that unloading would give back.
    pub stored: f64,
}

/// A state that claims to be in equilibrium.
pub(super) struct Standing<'a> {
    pub structure: &'a Structure<'a>,
    pub props: &'a [Prop],
    pub rotations: Rotations,
    /// The share of the dead load that acts.
    pub dead_share: f64,
    pub multiplier: f64,
    pub movements: Vec<Movement>,
    pub joints: Vec<JointRecord>,
}

/// What the check remembers from one state to the next.
pub(super) struct Audit {
    /// One for each joint.
    ledgers: Vec<Ledger<3>>,
    /// The account of all the joints together, in which what one dissipates offsets what another
    /// makes.
    joints: Account,
    /// The most, at any time, of the sum of the energies that single joints had made from nothing.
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

    /// A vector that has turned with a block, for use as a lever arm. A moment is the derivative of
    /// work by the angle, so the truncated theories keep one order less here than in `turned`.
    fn lever(&self, vector: Point, angle: f64) -> Point {
        match self.rotations {
            Rotations::Finite => Rotation2::new(angle) * vector,
            Rotations::Moderate => vector + angle * left(vector),
            Rotations::Small => vector,
        }
    }

    /// From a block's centroid to one of its points, at rest.
    fn arm(&self, block: usize, at: Point) -> Point {
        at - self.structure.assembly.blocks[block].polygon.centroid
    }

    fn displacement(&self, block: usize, at: Point) -> Point {
        let Movement { shift, angle } = self.movements[block];
        let arm = self.arm(block, at);
        shift + (self.turned(arm, angle) - arm)
    }

    /// A force at a block's point, with its moment about the centroid.
    fn wrench(&self, block: usize, at: Point, force: Point) -> Vector3<f64> {
        let lever = self.lever(self.arm(block, at), self.movements[block].angle);
        force.push(lever.perp(&force))
    }

    /// The wrench that a joint exerts on each of its blocks, when it carries this shear, normal
    /// force and moment.
    fn exerted(&self, joint: &Joint, carried: Vector3<f64>) -> [Vector3<f64>; 2] {
        let [shear, tension, moment]: [f64; 3] = carried.into();
        let [first, second] = joint.blocks;
        let [first_angle, second_angle] = joint.blocks.map(|block| self.movements[block].angle);
        let middle = joint.midpoint();

        // Tension pulls the first block along the normal, and shear pulls it along t, which is
        // minus the joint's `tangent`. Small rotations leave the joint's axes as they were, and its
        // faces together.
        let pull_at_rest = tension * joint.normal() - shear * joint.tangent();
        let mut pull = pull_at_rest;
        let mut moment_of_gap = 0.0;
        if self.rotations != Rotations::Small {
            let mean_angle = (first_angle + second_angle) / 2.0;
            pull = self.turned(pull_at_rest, mean_angle);

            // Acting half way across the gap, the pull has the same extra moment on both blocks.
            let gap = self.displacement(second, middle) - self.displacement(first, middle);
            moment_of_gap = gap.perp(&self.lever(pull_at_rest, mean_angle)) / 2.0;
        }

        // M does work on χ = 2 sin(ψ/2), so its couple is M dχ/dψ. The other theories have χ = ψ.
        let couple = match self.rotations {
            Rotations::Finite => moment * ((second_angle - first_angle) / 2.0).cos(),
            Rotations::Moderate | Rotations::Small => moment,
        };
        [
            self.wrench(first, middle, pull) + Vector3::z() * (moment_of_gap + couple),
            self.wrench(second, middle, -pull) + Vector3::z() * (moment_of_gap - couple),
        ]
    }

    fn factor(&self, load: &Force) -> f64 {
        if load.live {
            self.multiplier
        } else {
            self.dead_share
        }
    }

    /// The sum of the sizes of the loads. A couple counts as a force at its block's radius.
    fn whole_load(&self) -> f64 {
        let mut sum = 0.0;
        for load in self.structure.loads() {
            let radius = self.structure.assembly.blocks[load.block].polygon.radius();
            sum += self.factor(&load).abs() * (load.force.norm() + load.couple.abs() / radius);
        }
        sum
    }

    /// The sum of the wrenches on each block.
    fn resultants(&self) -> Vec<Vector3<f64>> {
        let assembly = self.structure.assembly;
        let mut sums = vec![Vector3::zeros(); assembly.blocks.len()];

        for load in self.structure.loads() {
            let wrench = self.wrench(load.block, load.at, load.force) + Vector3::z() * load.couple;
            sums[load.block] += self.factor(&load) * wrench;
        }

        for Prop { point, stiffness } in self.props {
            let stretch = self
                .displacement(point.block, point.at)
                .dot(&point.direction);
            let force = -stiffness * stretch * point.direction;
            sums[point.block] += self.wrench(point.block, point.at, force);
        }

        for (joint, record) in assembly.joints.iter().zip(&self.joints) {
            let [first, second] = joint.blocks;
            let [on_first, on_second] = self.exerted(joint, record.force);
            sums[first] += on_first;
            sums[second] += on_second;
        }
        sums
    }

    /// The worst out-of-balance force on a free block. A moment counts as a force at its radius.
    fn imbalance(&self) -> f64 {
        let resultants = self.resultants();
        let on_blocks = self.structure.assembly.free_blocks().map(|(index, block)| {
            let force = resultants[index].xy().norm();
            let moment = resultants[index].z.abs();
            worst(force, moment / block.polygon.radius())
        });
        on_blocks.fold(0.0, worst)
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

    /// The energy that single joints have made, whatever the others dissipate, as a share of the
    /// work.
    pub fn share_created(&self) -> f64 {
        self.created_in_places / self.largest_work
    }

    /// The residuals of the next state, relative to the largest load and the largest work so far.
    pub fn check(&mut self, standing: &Standing) -> Certificate {
        self.largest_load = self.largest_load.max(standing.whole_load());
        self.enter_work(&standing.joints);

        let excesses = standing.joints.iter().map(|joint| joint.excess);
        Certificate {
            equilibrium: Some(standing.imbalance() / self.largest_load),
            strength: Some(excesses.fold(0.0, worst) / self.largest_load),
            dissipation: Some(self.joints.created() / self.largest_work),
            ..Certificate::default()
        }
    }

    /// Enters the joints' next states in their accounts of energy.
    fn enter_work(&mut self, joints: &[JointRecord]) {
        let mut work = 0.0;
        for (ledger, joint) in self.ledgers.iter_mut().zip(joints) {
            work += ledger.enter(joint.force, joint.jump, joint.stored);
        }
        let stored = joints.iter().map(|joint| joint.stored).sum();
        self.joints.enter(work, stored);

        let created = self.ledgers.iter().map(Ledger::created).sum();
        let work_since_rest = self.ledgers.iter().map(Ledger::work).sum();
        self.created_in_places = self.created_in_places.max(created);
        self.largest_work = self.largest_work.max(work_since_rest);
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::analyses::pushover::structure::Contact;

    /// The check of a block at rest whose joint carries its weight, after a change to that state.
    fn checked(corrupt: impl Fn(&mut Standing)) -> Certificate {
        let block = json!({ "type": "block", "width": 1, "height": 2 });
        let assembly = crate::testing::assembly(json!({ "template": block }));
        let contact = |_| Contact {
            friction: 0.0,
            compression: 0.0,
            normal_stiffness: 0.0,
            shear_stiffness: 0.0,
        };
        let tolerances = vec![1e-6; assembly.blocks.len()];
        let structure = Structure::new(&assembly, Vec::new(), Vec::new(), &contact, tolerances);

        let weight: f64 = assembly.free_blocks().map(|(_, block)| block.weight).sum();
        let closure = 1e-3;
        let joint = JointRecord {
            jump: -closure * Vector3::y(),
            force: -weight * Vector3::y(),
            excess: 0.0,
            stored: weight * closure / 2.0,
        };

        let mut standing = Standing {
            structure: &structure,
            props: &[],
            rotations: Rotations::Finite,
            dead_share: 1.0,
            multiplier: 0.0,
            movements: vec![Movement::default(); assembly.blocks.len()],
            joints: vec![joint],
        };
        corrupt(&mut standing);
        Audit::new(1).check(&standing)
    }

    #[test]
    fn a_corrupted_state_fails() {
        assert!(checked(|_| ()).passed().is_some());

        let too_heavy = checked(|state| state.joints[0].force.y *= 1.01);
        let off_centre = checked(|state| state.joints[0].force.z = 1.0);
        let tilted = checked(|state| {
            for movement in &mut state.movements {
                movement.angle = 0.01;
            }
        });
        for unbalanced in [too_heavy, off_centre, tilted] {
            assert!(unbalanced.equilibrium > Some(1e-3));
        }

        assert!(checked(|state| state.joints[0].excess = 1.0).strength > Some(1e-3));
        assert!(checked(|state| state.joints[0].stored *= 3.0).dissipation > Some(1e-3));
        let undefined = checked(|state| state.joints[0].force.x = f64::NAN);
        assert!(undefined.passed().is_none());
    }
}
