//! The force method in the plane: every joint's forces as a sum over a few unknowns.
//!
//! A tree of joints ties each block to the ground, and statics determines its forces. Each other
//! joint closes a loop, and its three forces are redundant. The unknowns are those, the links'
//! forces and the loads:
//!
//! ```text
//! x = x_D + load · x_L + Σ redundant · x_r      with  A x_D = −f_D,  A x_L = −f_L,  A x_r = 0
//! ```
//!
//! Forces are scaled as in [`Statics`], and a joint's are its [`EndForces`].

use nalgebra::{Matrix3, Vector3};

use crate::blocks::mechanics::{Dimension, ForceRange, PLANE, Statics, Strength};
use crate::blocks::plane::EndForces;
use crate::numerics::conic::Programme;
use crate::numerics::vector::add_scaled;

/// The first unknowns. The dead load's is always 1, and carries the constants too.
pub(super) const DEAD: usize = 0;
pub(super) const LOAD: usize = 1;
/// This one moves no force. A programme uses it to ease or to tighten its conditions.
pub(super) const SLACK: usize = 2;
/// The redundant forces start here, and the links' follow them.
pub(super) const FIRST_REDUNDANT: usize = 3;

/// A block, and the joint through which it is tied to the ground.
struct Branch {
    first_equation: usize,
    /// The first of the joint's forces.
    first_force: usize,
    /// The joint's forces that put one unit into each of the block's equations.
    inverse: Matrix3<f64>,
}

/// A statically determinate part of the structure that holds every block.
struct Tree {
    /// Its equalities are the rows of A.
    equilibrium: Programme,
    /// From the ground outwards.
    branches: Vec<Branch>,
    /// The joints that are not in the tree. Each closes a loop.
    closing_joints: Vec<usize>,
    /// The number of the forces of all joints and links.
    force_count: usize,
}

pub(super) struct Redundants {
    pub strengths: Vec<Strength>,
    pub link_ranges: Vec<ForceRange>,
    /// The dead load's total, in the unit of force of [`Statics`].
    pub weight: f64,
    /// For each unknown, the forces of all joints and then of all links.
    columns: Vec<Vec<f64>>,
    tree: Tree,
}

impl Redundants {
    /// `unit` is the multiplier that a load of 1 stands for. `None` in space, or unless every block
    /// is tied to the ground through joints that can carry shear.
    pub fn new<const D: usize>(statics: &Statics<D>, unit: f64) -> Option<Self> {
        let system = statics.system;
        let block_count = system.free_blocks().count();
        let has_restraints = statics.equations.len() != D * block_count;
        if Dimension::of::<D>() != Dimension::Plane || has_restraints {
            return None;
        }

        let scaled = |force: f64| force / statics.force_unit;
        let strengths: Vec<Strength> = system
            .joints
            .iter()
            .map(|joint| joint.strength().map_forces(scaled))
            .collect();
        let lacks_strength =
            |strength: &Strength| strength.is_smooth() || strength.compression <= 0.0;
        if strengths.iter().any(lacks_strength) {
            return None;
        }

        let tree = Tree::grow(statics)?;
        let columns = tree.columns(statics, unit);
        if !columns.iter().flatten().all(|force| force.is_finite()) {
            return None;
        }
        Some(Self {
            strengths,
            link_ranges: system
                .links
                .iter()
                .map(|link| link.range.map(scaled))
                .collect(),
            weight: (block_count as f64).sqrt(),
            columns,
            tree,
        })
    }

    pub fn unknown_count(&self) -> usize {
        self.columns.len()
    }

    /// The unknown that is the first link's force.
    pub fn first_link(&self) -> usize {
        self.unknown_count() - self.link_ranges.len()
    }

    /// The forces of all joints and then of all links, for these values of the unknowns.
    pub fn forces(&self, values: &[f64]) -> Vec<f64> {
        let mut forces = vec![0.0; self.tree.force_count];
        for (column, &value) in self.columns.iter().zip(values) {
            // A link that carries nothing need cost no time.
            if value != 0.0 {
                add_scaled(&mut forces, value, column);
            }
        }
        forces
    }

    /// A weighted sum of one joint's forces, as a term for each unknown.
    pub fn terms(&self, joint: usize, weights: EndForces) -> Vec<f64> {
        self.columns
            .iter()
            .map(|column| weights.dot(EndForces::of_joint(column, joint)))
            .collect()
    }

    /// The blocks' velocities u in a mechanism, as the duals of the equations. `rates` has the
    /// joints' plastic flow, as the rate that does work on each of the forces.
    pub fn duals(&self, mut rates: Vec<f64>) -> Vec<f64> {
        let equations = &self.tree.equilibrium.equalities;
        let mut duals = vec![0.0; equations.len()];

        // From the ground outwards, each block moves so that Aᵀu cancels the rates of its own
        // joint. That adds to the rates of the joints beyond it.
        for branch in &self.tree.branches {
            let joint_rates = Vector3::from_fn(|force, _| rates[branch.first_force + force]);
            let block_duals = branch.inverse.tr_mul(&-joint_rates);
            for (equation, &dual) in (branch.first_equation..).zip(block_duals.as_slice()) {
                duals[equation] = dual;
                for &(force, coefficient) in equations.row(equation) {
                    rates[force] += coefficient * dual;
                }
            }
        }
        duals
    }
}

impl Tree {
    /// Takes joints outwards from the fixed blocks. `None` unless they reach every block.
    fn grow<const D: usize>(statics: &Statics<D>) -> Option<Self> {
        let system = statics.system;
        let mut equilibrium = Programme::default();
        statics.add_equilibrium(&mut equilibrium, &system.dead(), |_| None);

        let blocks_of: Vec<[usize; 2]> = system.joints.iter().map(|joint| joint.blocks()).collect();
        let mut is_tied: Vec<bool> = system.blocks.iter().map(|block| block.fixed).collect();
        let mut unused: Vec<usize> = (0..system.joints.len()).collect();
        let mut branches = Vec::new();

        // Each joint between a tied block and a loose one ties the loose one.
        while let Some(position) = unused.iter().position(|&joint| {
            let [a, b] = blocks_of[joint];
            is_tied[a] != is_tied[b]
        }) {
            let joint = unused.remove(position);
            let [a, b] = blocks_of[joint];
            let block = if is_tied[a] { b } else { a };
            is_tied[block] = true;
            branches.push(Branch::new(statics, &equilibrium, block, joint)?);
        }

        if is_tied.contains(&false) {
            return None;
        }
        Some(Self {
            equilibrium,
            branches,
            closing_joints: unused,
            force_count: statics.joint_variables() + system.links.len(),
        })
    }

    /// The forces for one unit of each unknown, in their order. `unit` is the multiplier that a
    /// load of 1 stands for.
    fn columns<const D: usize>(&self, statics: &Statics<D>, unit: f64) -> Vec<Vec<f64>> {
        let system = statics.system;
        let no_forces = || vec![0.0; self.force_count];
        let no_loads = vec![0.0; statics.equations.len()];

        // With no live load, its unit is infinite.
        let live_factor = if system.has_live_load() { unit } else { 0.0 };
        let dead = statics.scaled_loads(&system.dead());
        let live = statics.scaled_loads(&system.live());
        let live: Vec<f64> = live.iter().map(|load| live_factor * load).collect();

        let mut columns = vec![Vec::new(); FIRST_REDUNDANT];
        columns[DEAD] = self.balanced(no_forces(), &dead);
        columns[LOAD] = self.balanced(no_forces(), &live);
        columns[SLACK] = self.balanced(no_forces(), &no_loads);

        // Each redundant force, and each link's, is set to 1 in turn and balanced by the tree
        // alone.
        let joint_forces = self
            .closing_joints
            .iter()
            .flat_map(|&joint| statics.variables_of(joint));
        let link_forces = statics.joint_variables()..self.force_count;
        for redundant in joint_forces.chain(link_forces) {
            let mut forces = no_forces();
            forces[redundant] = 1.0;
            columns.push(self.balanced(forces, &no_loads));
        }
        columns
    }

    /// Completes `forces`, which are zero in the tree, with those of the tree that balance them and
    /// the `loads`.
    fn balanced(&self, mut forces: Vec<f64>, loads: &[f64]) -> Vec<f64> {
        // From the tips inwards, each block has only its own joint's forces left to find.
        for branch in self.branches.iter().rev() {
            let imbalance = Vector3::from_fn(|freedom, _| {
                let equation = branch.first_equation + freedom;
                let mut sum = loads[equation];
                for &(force, coefficient) in self.equilibrium.equalities.row(equation) {
                    sum += coefficient * forces[force];
                }
                sum
            });
            let joint_forces = branch.inverse * -imbalance;
            forces[branch.first_force..][..EndForces::COUNT]
                .copy_from_slice(joint_forces.as_slice());
        }
        forces
    }
}

impl Branch {
    /// `None` if the joint's forces cannot balance every load on the block.
    fn new<const D: usize>(
        statics: &Statics<D>,
        equilibrium: &Programme,
        block: usize,
        joint: usize,
    ) -> Option<Self> {
        let first_equation = statics
            .equations
            .partition_point(|equation| equation.block < block);
        let joint_forces = statics.variables_of(joint);

        // The part of A in this block's rows and this joint's columns.
        let mut coefficients = Matrix3::zeros();
        for freedom in 0..PLANE {
            for &(force, coefficient) in equilibrium.equalities.row(first_equation + freedom) {
                if joint_forces.contains(&force) {
                    coefficients[(freedom, force - joint_forces.start)] = coefficient;
                }
            }
        }
        Some(Self {
            first_equation,
            first_force: joint_forces.start,
            inverse: coefficients.try_inverse()?,
        })
    }
}
