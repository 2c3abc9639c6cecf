//! The force method in the plane: every joint's forces as a sum over a few unknowns.
//!
//! A tree of joints ties each block to the ground, and statics determines its forces. Each other joint closes a loop,
//! and its three forces are redundant. The unknowns are those, the links' forces and the loads. Forces are scaled as in
//! [`Statics`], and a joint's are the normal forces at its two ends and the shear.

use nalgebra::{Matrix3, Vector3};

use crate::blocks::mechanics::{Statics, Strength};
use crate::numerics::conic::Programme;
use crate::numerics::vector::add_scaled;

/// The first unknowns. The dead load's is always 1, and carries the constants too. The spare one moves no force.
pub(super) const DEAD: usize = 0;
pub(super) const LOAD: usize = 1;
pub(super) const SPARE: usize = 2;
/// The redundant forces start here, and the links' follow them.
pub(super) const FIRST_REDUNDANT: usize = 3;

/// A block, and the joint through which it is tied to the ground.
struct Branch {
    first_equation: usize,
    joint: usize,
    /// The joint's forces that put one unit into each of the block's equations.
    inverse: Matrix3<f64>,
}

pub(super) struct Redundants {
    pub strengths: Vec<Strength>,
    pub link_ranges: Vec<[f64; 2]>,
    /// The dead load's total.
    pub weight: f64,
    /// For each unknown, the forces of all joints and then of all links.
    columns: Vec<Vec<f64>>,
    equilibrium: Programme,
    /// From the ground outwards.
    tree: Vec<Branch>,
}

impl Redundants {
    /// `unit` is the multiplier that a load of 1 stands for. `None` in space, or unless every block is tied to the
    /// ground through joints that can carry shear.
    pub fn new<const D: usize>(statics: &Statics<D>, unit: f64) -> Option<Self> {
        let system = statics.system;
        if D != 3 || statics.equations.len() != 3 * system.free_blocks().count() {
            return None;
        }

        let scaled = |Strength {
                          friction,
                          cohesion,
                          tension,
                          compression,
                      }| Strength {
            friction,
            cohesion: cohesion / statics.force_unit,
            tension: tension / statics.force_unit,
            compression: compression / statics.force_unit,
        };
        let mut ring = Self {
            strengths: system
                .joints
                .iter()
                .map(|joint| scaled(joint.strength()))
                .collect(),
            link_ranges: system
                .links
                .iter()
                .map(|link| link.range.map(|end| end / statics.force_unit))
                .collect(),
            weight: (system.free_blocks().count() as f64).sqrt(),
            columns: Vec::new(),
            equilibrium: Programme::default(),
            tree: Vec::new(),
        };
        if ring
            .strengths
            .iter()
            .any(|strength| strength.is_smooth() || strength.compression <= 0.0)
        {
            return None;
        }
        statics.add_equilibrium(&mut ring.equilibrium, &system.dead(), |_| None);
        let closing = ring.grow_tree(statics)?;

        let dead = statics.scaled(&system.dead());
        let live = statics.scaled(&system.live());
        let none = vec![0.0; dead.len()];
        ring.add_unknown(&dead, 1.0, None);
        ring.add_unknown(&live, if system.has_live_load() { unit } else { 0.0 }, None);
        ring.add_unknown(&none, 0.0, None);
        let links = statics.joint_variables()..statics.joint_variables() + system.links.len();
        for force in closing
            .iter()
            .flat_map(|joint| 3 * joint..3 * joint + 3)
            .chain(links)
        {
            ring.add_unknown(&none, 0.0, Some(force));
        }
        ring.columns
            .iter()
            .flatten()
            .all(|force| force.is_finite())
            .then_some(ring)
    }

    /// Takes joints outwards from the fixed blocks, and returns those that are left over.
    fn grow_tree<const D: usize>(&mut self, statics: &Statics<D>) -> Option<Vec<usize>> {
        let system = statics.system;
        let mut is_tied: Vec<bool> = system.blocks.iter().map(|block| block.fixed).collect();
        let mut left: Vec<usize> = (0..system.joints.len()).collect();
        let pairs: Vec<[usize; 2]> = system.joints.iter().map(|joint| joint.blocks()).collect();

        while let Some(place) = left
            .iter()
            .position(|&joint| is_tied[pairs[joint][0]] != is_tied[pairs[joint][1]])
        {
            let joint = left.remove(place);
            let block = pairs[joint][usize::from(is_tied[pairs[joint][0]])];
            is_tied[block] = true;

            let first_equation = statics
                .equations
                .partition_point(|equation| equation.block < block);
            let mut own = Matrix3::zeros();
            for freedom in 0..3 {
                let terms = self.equilibrium.equalities.row(first_equation + freedom);
                for &(force, value) in terms.iter().filter(|(force, _)| force / 3 == joint) {
                    own[(freedom, force % 3)] = value;
                }
            }
            self.tree.push(Branch {
                first_equation,
                joint,
                inverse: own.try_inverse()?,
            });
        }
        is_tied.iter().all(|&is_tied| is_tied).then_some(left)
    }

    /// Adds the forces that balance `share` of the loads, and one unit of a force outside the tree.
    fn add_unknown(&mut self, loads: &[f64], share: f64, unit_force: Option<usize>) {
        let mut forces = vec![0.0; 3 * self.strengths.len() + self.link_ranges.len()];
        if let Some(force) = unit_force {
            forces[force] = 1.0;
        }

        for branch in self.tree.iter().rev() {
            let imbalance = Vector3::from_fn(|freedom, _| {
                let equation = branch.first_equation + freedom;
                let terms = self.equilibrium.equalities.row(equation).iter();
                terms.fold(share * loads[equation], |sum, &(force, value)| {
                    sum + value * forces[force]
                })
            });
            forces[3 * branch.joint..][..3]
                .copy_from_slice((branch.inverse * -imbalance).as_slice());
        }
        self.columns.push(forces);
    }

    pub fn unknowns(&self) -> usize {
        self.columns.len()
    }

    pub fn first_link(&self) -> usize {
        self.unknowns() - self.link_ranges.len()
    }

    /// The forces of all joints and then of all links.
    pub fn forces(&self, values: &[f64]) -> Vec<f64> {
        let mut forces = vec![0.0; self.columns[DEAD].len()];
        for (column, &value) in self
            .columns
            .iter()
            .zip(values)
            .filter(|(_, value)| **value != 0.0)
        {
            add_scaled(&mut forces, value, column);
        }
        forces
    }

    /// A weighted sum of one joint's forces, as a term for each unknown.
    pub fn terms(&self, joint: usize, [first, second, shear]: [f64; 3]) -> Vec<f64> {
        let term = |own: &[f64]| first * own[0] + second * own[1] + shear * own[2];
        self.columns
            .iter()
            .map(|column| term(&column[3 * joint..][..3]))
            .collect()
    }

    /// The duals of the equations in a mechanism, from the rates at which it yields against each of the forces.
    pub fn duals(&self, mut rates: Vec<f64>) -> Vec<f64> {
        let mut duals = vec![0.0; self.equilibrium.equalities.len()];
        for branch in &self.tree {
            let own = branch.inverse.tr_mul(&-Vector3::from_fn(|force, _| {
                rates[3 * branch.joint + force]
            }));
            for (equation, &dual) in (branch.first_equation..).zip(own.as_slice()) {
                duals[equation] = dual;
                for &(force, value) in self.equilibrium.equalities.row(equation) {
                    rates[force] += value * dual;
                }
            }
        }
        duals
    }
}
