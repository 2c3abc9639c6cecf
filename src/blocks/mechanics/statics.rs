//! Equilibrium and joint yield as rows of a programme, scaled to order one (Livesley 1978).
//!
//! ```text
//! A x + f = 0      one equation for each freedom of a free block that no restraint holds
//! x admissible     each joint's yield conditions, and each link's range
//! ```
//!
//! Each joint has the same number of variables in x, and the links' forces follow them. Forces are
//! divided by a typical joint's force, and a block's moments by its radius too. The duals of the
//! equations are the blocks' velocities.

use std::ops::Range;

use super::dimension::Dimension;
use super::joint::{Action, Frozen};
use super::link::ForceRange;
use super::screw::{Screw, acting};
use super::system::{Forces, System};
use crate::numerics::conic::Programme;
use crate::numerics::vector::set_scaled;

/// Which part of the joints' strength a programme may use.
#[derive(Clone, Copy)]
pub(crate) enum Strengths<'a> {
    Real,
    /// Friction beyond the `dilation` is turned into a fixed cohesion, from the normal forces in
    /// these values of the variables. The mechanisms of such a programme have that dilation.
    Frozen {
        values: &'a [f64],
        dilation: f64,
    },
    /// Frozen with N = 0, which leaves the limit V ≤ C + N tan ψ. The normals to these rows are the
    /// directions in which a mechanism may flow.
    FrozenAtNoForce {
        dilation: f64,
    },
    /// Only what grows in proportion to the load, without limit: friction on uncrushable joints.
    Proportional,
}

/// The balance of one freedom of a free block.
pub(crate) struct Equation {
    pub block: usize,
    pub freedom: usize,
    /// What it is divided by: for moments the block's radius, and otherwise 1.
    pub length: f64,
    /// Each variable that acts on the block, with its coefficient.
    terms: Vec<(usize, f64)>,
}

/// What one unit of a variable puts on one block.
pub(crate) struct UnitAction {
    pub variable: usize,
    pub block: usize,
    pub action: Action,
}

pub(crate) struct Statics<'a, const D: usize> {
    pub system: &'a System<'a, D>,
    /// The force that a variable of 1 stands for.
    pub force_unit: f64,
    pub variables_per_joint: usize,
    /// In the order of the blocks.
    pub equations: Vec<Equation>,
}

impl<'a, const D: usize> Statics<'a, D> {
    pub fn new(system: &'a System<'a, D>) -> Self {
        let first_joint = system.joints.first();
        Self {
            system,
            force_unit: typical_joint_force(system),
            variables_per_joint: first_joint.map_or(D, |joint| joint.actions().len()),
            equations: assemble_equations(system),
        }
    }

    /// Each variable, with each block that it acts on and what one unit of it puts there.
    pub fn actions(system: &System<D>) -> impl Iterator<Item = UnitAction> {
        let mut actions = Vec::new();
        let mut variable = 0;
        for joint in &system.joints {
            let [a, b] = joint.blocks();
            for action in joint.actions() {
                actions.push(UnitAction {
                    variable,
                    block: a,
                    action: action.reaction(),
                });
                actions.push(UnitAction {
                    variable,
                    block: b,
                    action,
                });
                variable += 1;
            }
        }
        for link in &system.links {
            for anchor in &link.anchors {
                actions.push(UnitAction {
                    variable,
                    block: anchor.block,
                    action: Action::force(anchor.at, anchor.direction),
                });
            }
            variable += 1;
        }
        actions.into_iter()
    }

    /// The number of the joints' variables, which is also the index of the first link's.
    pub fn joint_variables(&self) -> usize {
        self.variables_per_joint * self.system.joints.len()
    }

    /// The indices of one joint's variables.
    pub fn variables_of(&self, joint: usize) -> Range<usize> {
        let first = self.variables_per_joint * joint;
        first..first + self.variables_per_joint
    }

    /// A programme with the joints' variables and yield conditions, and as yet no equilibrium.
    pub fn programme(&self, strengths: Strengths) -> Programme {
        let mut programme = Programme::default();
        let strength_scale = match strengths {
            // Under a load that grows without limit, every finite strength becomes negligible.
            Strengths::Proportional => 0.0,
            _ => self.force_unit.recip(),
        };

        let no_force = vec![0.0; self.variables_per_joint];
        for (index, joint) in self.system.joints.iter().enumerate() {
            let frozen = match strengths {
                Strengths::Real | Strengths::Proportional => None,
                Strengths::Frozen { values, dilation } => Some(Frozen {
                    values: &values[self.variables_of(index)],
                    dilation,
                }),
                Strengths::FrozenAtNoForce { dilation } => Some(Frozen {
                    values: &no_force,
                    dilation,
                }),
            };
            joint.add_yield(&mut programme, strength_scale, frozen);
        }

        for link in &self.system.links {
            let ForceRange { least, greatest } = link.range;
            let force = programme.variable(0.0);
            programme.bound(force, least * strength_scale, greatest * strength_scale);
        }
        programme
    }

    /// A programme with no cost, whose solutions are the forces that carry the dead load.
    pub fn carrying_dead_load(&self, strengths: Strengths) -> Programme {
        let mut programme = self.programme(strengths);
        self.add_equilibrium(&mut programme, &self.system.dead(), |_| None);
        programme
    }

    /// Adds the equations A x + `constant` = 0, where `constant` is a load on each block.
    /// `extra_term` takes an equation's index, and may give one more variable for it, with its
    /// coefficient.
    pub fn add_equilibrium(
        &self,
        programme: &mut Programme,
        constant: &[Screw<D>],
        extra_term: impl Fn(usize) -> Option<(usize, f64)>,
    ) {
        let loads = self.scaled_loads(constant);
        for (row, equation) in self.equations.iter().enumerate() {
            let terms = equation.terms.iter().copied().chain(extra_term(row));
            programme.equalities.push(terms, -loads[row]);
        }
    }

    /// One load for each block, as it enters the equations.
    pub fn scaled_loads(&self, loads: &[Screw<D>]) -> Vec<f64> {
        self.equations
            .iter()
            .map(|row| loads[row.block][row.freedom] / row.length / self.force_unit)
            .collect()
    }

    /// The derivative of the work that friction dissipates, Σ (μ − tan ψ) N |slip|, with respect to
    /// each of the joints' variables, at these `values`. The mechanism u is the `duals` of the
    /// equations.
    pub fn friction_costs(&self, duals: &[f64], values: &[f64], dilation: f64) -> Vec<f64> {
        // By virtual work, the rates that do work on the variables are Aᵀu.
        let mut rates = vec![0.0; self.joint_variables() + self.system.links.len()];
        for (equation, dual) in self.equations.iter().zip(duals) {
            for &(variable, coefficient) in &equation.terms {
                rates[variable] += coefficient * dual;
            }
        }

        let mut costs = vec![0.0; self.joint_variables()];
        for (index, joint) in self.system.joints.iter().enumerate() {
            let variables = self.variables_of(index);
            let frozen = Frozen {
                values: &values[variables.clone()],
                dilation,
            };
            let joint_rates = &rates[variables.clone()];
            joint.friction_costs(joint_rates, frozen, self.force_unit, &mut costs[variables]);
        }
        costs
    }

    /// The same derivative if every joint slid at a speed of 1. As costs, these add up to
    /// Σ (μ − tan ψ) N.
    pub fn pressure_costs(&self, dilation: f64) -> Vec<f64> {
        let mut costs = vec![0.0; self.joint_variables()];
        for (index, joint) in self.system.joints.iter().enumerate() {
            let friction = joint.strength().dissipative_friction(dilation);
            let joint_costs = &mut costs[self.variables_of(index)];
            set_scaled(joint_costs, friction, joint.normal_force_weights());
        }
        costs
    }

    pub fn no_forces(&self) -> Forces<D> {
        Forces {
            joints: vec![Screw::zeros(); self.system.joints.len()],
            links: vec![0.0; self.system.links.len()],
        }
    }

    /// The forces that these values of the variables stand for, in the model's units.
    pub fn forces(&self, values: &[f64]) -> Forces<D> {
        let joint_values = values.chunks(self.variables_per_joint);
        let joints = self
            .system
            .joints
            .iter()
            .zip(joint_values)
            .map(|(joint, values)| joint.resultant(values) * self.force_unit)
            .collect();

        let link_values = &values[self.joint_variables()..][..self.system.links.len()];
        let links = link_values
            .iter()
            .map(|value| value * self.force_unit)
            .collect();
        Forces { joints, links }
    }

    /// The values under these forces of the variables that press and bend each joint, which are all
    /// that frozen friction depends on. The rest are left at zero.
    pub fn pressures(&self, forces: &Forces<D>) -> Vec<f64> {
        let mut values = vec![0.0; self.joint_variables()];
        for (index, joint) in self.system.joints.iter().enumerate() {
            let pressures = joint.pressures(&forces.joints[index]);
            let joint_values = &mut values[self.variables_of(index)];
            set_scaled(joint_values, self.force_unit.recip(), &pressures);
        }
        values
    }

    /// The mechanism in the duals of the equations. A moment's equation was divided by the block's
    /// radius, so its dual is the spin times that radius.
    pub fn unscaled_velocities(&self, duals: &[f64]) -> Vec<Screw<D>> {
        let mut velocities = vec![Screw::zeros(); self.system.blocks.len()];
        for (row, dual) in self.equations.iter().zip(duals) {
            velocities[row.block][row.freedom] = dual / row.length;
        }
        velocities
    }

    /// The same, scaled so that its top speed is 1.
    pub fn velocities(&self, duals: &[f64]) -> Vec<Screw<D>> {
        let velocities = self.unscaled_velocities(duals);
        let top_speed = self.system.top_speed(&velocities).max(f64::MIN_POSITIVE);
        velocities
            .into_iter()
            .map(|velocity| velocity / top_speed)
            .collect()
    }
}

/// About what a joint at the foot of a square wall carries: the whole load, shared among the root
/// of the number of blocks. The load is the dead one if there is any.
fn typical_joint_force<const D: usize>(system: &System<D>) -> f64 {
    let whole_load = [system.total_dead(), system.total_live()]
        .into_iter()
        .find(|&total| total > 0.0)
        .unwrap_or(1.0);
    whole_load / (system.free_blocks().count() as f64).sqrt()
}

/// The rows of A.
fn assemble_equations<const D: usize>(system: &System<D>) -> Vec<Equation> {
    // A support or a restraint gives whatever reaction is needed, so its freedoms have no equation.
    let mut equations = Vec::new();
    let mut rows_of_block = vec![0..0; system.blocks.len()];
    for (block, body) in system.free_blocks() {
        let first_row = equations.len();
        for freedom in (0..D).filter(|&freedom| !body.held[freedom]) {
            let is_force = Dimension::of::<D>().is_translation(freedom);
            equations.push(Equation {
                block,
                freedom,
                length: if is_force { 1.0 } else { body.radius },
                terms: Vec::new(),
            });
        }
        rows_of_block[block] = first_row..equations.len();
    }

    // Moments are taken about the centroid, and divided by the radius to be of the forces' order.
    for UnitAction {
        variable,
        block,
        action,
    } in Statics::actions(system)
    {
        let body = &system.blocks[block];
        let arm = (action.at - body.centroid) / body.radius;
        let load: Screw<D> = acting(action.force, arm, action.couple / body.radius);
        for equation in &mut equations[rows_of_block[block].clone()] {
            equation.terms.push((variable, load[equation.freedom]));
        }
    }
    equations
}
