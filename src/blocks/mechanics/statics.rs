//! Equilibrium and joint yield as rows of a programme, scaled to order one.
//!
//! Each joint has the same number of variables, and the links' forces follow them.

use super::{Action, Forces, Frozen, Screw, System, acting, translations};
use crate::geometry::space::Point3;
use crate::numerics::conic::Programme;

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
    /// Only what grows in proportion to the load, without limit: friction on uncrushable joints.
    Endless,
}

/// The balance of one freedom of a free block.
pub(crate) struct Equation {
    pub block: usize,
    pub freedom: usize,
    /// What it is divided by: for moments the block's radius, and otherwise 1.
    length: f64,
    terms: Vec<(usize, f64)>,
}

pub(crate) struct Statics<'a, const D: usize> {
    pub system: &'a System<'a, D>,
    /// The force that a variable of 1 stands for.
    pub force_unit: f64,
    /// The number of each joint's variables.
    pub width: usize,
    pub equations: Vec<Equation>,
}

impl<'a, const D: usize> Statics<'a, D> {
    pub fn new(system: &'a System<'a, D>) -> Self {
        let (mut equations, mut own) = (Vec::new(), vec![0..0; system.blocks.len()]);
        for (index, block) in system.free_blocks() {
            let start = equations.len();
            equations.extend(
                (0..D)
                    .filter(|&freedom| !block.held[freedom])
                    .map(|freedom| {
                        let length = if freedom < translations(D) {
                            1.0
                        } else {
                            block.radius
                        };
                        Equation {
                            block: index,
                            freedom,
                            length,
                            terms: Vec::new(),
                        }
                    }),
            );
            own[index] = start..equations.len();
        }
        for (variable, index, Action { at, force, couple }) in Self::actions(system) {
            let block = &system.blocks[index];
            let load: Screw<D> = acting(
                force,
                (at - block.centroid) / block.radius,
                couple / block.radius,
            );
            equations[own[index].clone()]
                .iter_mut()
                .for_each(|row| row.terms.push((variable, load[row.freedom])));
        }
        // A joint at the foot of a square wall carries about this much.
        let total = [system.dead(), system.live()]
            .iter()
            .map(|loads| system.total(loads))
            .find(|&sum| sum > 0.0);
        let force_unit = total.unwrap_or(1.0) / (system.free_blocks().count() as f64).sqrt();
        Self {
            system,
            force_unit,
            width: system
                .joints
                .first()
                .map_or(D, |joint| joint.actions().len()),
            equations,
        }
    }

    /// Each variable, with each block that it acts on and what one unit of it puts there.
    pub fn actions(system: &System<D>) -> impl Iterator<Item = (usize, usize, Action)> {
        let joints = system.joints.iter().flat_map(|joint| {
            let [a, b] = joint.blocks();
            let both = move |on_b: Action| {
                vec![
                    (
                        a,
                        Action {
                            force: -on_b.force,
                            couple: -on_b.couple,
                            ..on_b
                        },
                    ),
                    (b, on_b),
                ]
            };
            joint.actions().into_iter().map(both)
        });
        let links = system.links.iter().map(|link| {
            let anchors = link.anchors.iter();
            anchors
                .map(|end| {
                    (
                        end.block,
                        Action {
                            at: end.at,
                            force: end.direction,
                            couple: Point3::zeros(),
                        },
                    )
                })
                .collect()
        });
        let each = joints.chain(links).enumerate();
        each.flat_map(|(variable, actions)| {
            actions
                .into_iter()
                .map(move |(block, action)| (variable, block, action))
        })
    }

    /// The number of the joints' variables.
    pub fn joint_variables(&self) -> usize {
        self.width * self.system.joints.len()
    }

    /// A programme with the joints' variables and yield conditions, and as yet no equilibrium.
    pub fn programme(&self, strengths: Strengths) -> Programme {
        let mut programme = Programme::default();
        let per_force = if matches!(strengths, Strengths::Endless) {
            0.0
        } else {
            self.force_unit.recip()
        };
        for (index, joint) in self.system.joints.iter().enumerate() {
            let frozen = match strengths {
                Strengths::Frozen { values, dilation } => Some(Frozen {
                    values: &values[self.width * index..],
                    dilation,
                }),
                _ => None,
            };
            joint.add_yield(&mut programme, per_force, frozen);
        }
        for link in &self.system.links {
            let variable = programme.variable(0.0);
            programme.bound(
                variable,
                link.range[0] * per_force,
                link.range[1] * per_force,
            );
        }
        programme
    }

    /// The slope of friction's work against each joint's variables, on the mechanism in `duals` and near `values`.
    pub fn friction_costs(&self, duals: &[f64], values: &[f64], dilation: f64) -> Vec<f64> {
        let mut rates = vec![0.0; self.joint_variables() + self.system.links.len()];
        for (equation, dual) in self.equations.iter().zip(duals) {
            equation
                .terms
                .iter()
                .for_each(|&(variable, value)| rates[variable] += value * dual);
        }
        let mut costs = vec![0.0; self.joint_variables()];
        let each = costs
            .chunks_mut(self.width)
            .zip(rates.chunks(self.width).zip(values.chunks(self.width)));
        for (joint, (costs, (rates, values))) in self.system.joints.iter().zip(each) {
            joint.friction_costs(rates, Frozen { values, dilation }, self.force_unit, costs);
        }
        costs
    }

    /// Likewise, if every joint slid at a speed of 1.
    pub fn pressure_costs(&self, dilation: f64) -> Vec<f64> {
        let mut costs = vec![0.0; self.joint_variables()];
        for (joint, costs) in self.system.joints.iter().zip(costs.chunks_mut(self.width)) {
            crate::numerics::vector::set_scaled(
                costs,
                joint.strength().rubbing(dilation),
                joint.pressing(),
            );
        }
        costs
    }

    /// One load for each block, as it enters the equations.
    pub fn scaled(&self, loads: &[Screw<D>]) -> Vec<f64> {
        self.equations
            .iter()
            .map(|row| loads[row.block][row.freedom] / row.length / self.force_unit)
            .collect()
    }

    /// Adds the equations: joint forces + `constant` + `extra(equation)` = 0.
    pub fn add_equilibrium(
        &self,
        programme: &mut Programme,
        constant: &[Screw<D>],
        extra: impl Fn(usize) -> Option<(usize, f64)>,
    ) {
        for (row, (equation, load)) in self.equations.iter().zip(self.scaled(constant)).enumerate()
        {
            programme
                .equalities
                .push(equation.terms.iter().copied().chain(extra(row)), -load);
        }
    }

    pub fn no_forces(&self) -> Forces<D> {
        Forces {
            joints: vec![Screw::zeros(); self.system.joints.len()],
            links: vec![0.0; self.system.links.len()],
        }
    }

    pub fn forces(&self, values: &[f64]) -> Forces<D> {
        let System { joints, links, .. } = self.system;
        let links = values[self.joint_variables()..][..links.len()]
            .iter()
            .map(|value| value * self.force_unit);
        let joints = joints.iter().zip(values.chunks(self.width));
        Forces {
            joints: joints
                .map(|(joint, own)| joint.resultant(own) * self.force_unit)
                .collect(),
            links: links.collect(),
        }
    }

    /// The joints' variables under these forces, as far as they set the friction. The rest are zero.
    pub fn pressures(&self, forces: &Forces<D>) -> Vec<f64> {
        let mut values = vec![0.0; self.joint_variables()];
        for ((joint, force), own) in self
            .system
            .joints
            .iter()
            .zip(&forces.joints)
            .zip(values.chunks_mut(self.width))
        {
            crate::numerics::vector::set_scaled(
                own,
                self.force_unit.recip(),
                &joint.pressures(force),
            );
        }
        values
    }

    /// The mechanism in the duals of the equations.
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
        let top = self.system.top_speed(&velocities).max(f64::MIN_POSITIVE);
        velocities
            .into_iter()
            .map(|velocity| velocity / top)
            .collect()
    }
}
