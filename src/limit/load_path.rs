//! The state of collapse reached by raising the load from rest (Orduña & Lourenço 2005).
//!
//! Rigid blocks do not fix their forces, so the joints are given a vanishing elasticity: at rest
//! the forces are those of least complementary energy, and each rise in load changes them by as
//! little energy as it can. Within a step, friction is frozen at the last normal forces, so that
//! sliding locks in no force by dilation. Each step goes half way to the load that this friction
//! could carry. Where that is no further, the nearest certified state is taken.

use super::descent::{Descent, Pair, SEARCH_ACCURACY};
use crate::assembly::Strengths;
use crate::error::Result;
use crate::optimize::Solver;

const MOST_STEPS: usize = 12;
/// The path has ended when friction can carry less than this share more.
const ARRIVED: f64 = 4e-3;
const ACCURACY: f64 = 1e-4;
const SETTLING_ROUNDS: usize = 18;

pub(super) struct LoadPath {
    solver: Solver,
    /// The programme's variables at the present load.
    pub values: Vec<f64>,
}

impl LoadPath {
    pub fn at_rest(descent: &Descent) -> Result<Option<Self>> {
        let mut path = Self { solver: Solver::warm(), values: Vec::new() };
        Ok(path.nearest(descent, Strengths::Real, 0.0)?.map(|values| Self { values, ..path }))
    }

    /// Follows the path, never past `ceiling`, to a pair that may or may not be closed.
    pub fn follow(&mut self, descent: &mut Descent, ceiling: f64) -> Result<Option<Pair>> {
        let (whole, mut load, mut duals) = (descent.monitor, 0.0, None);
        for step in 0..MOST_STEPS {
            descent.monitor = whole.step(step, MOST_STEPS + 2);
            let Some(frozen) = descent.mechanism(&self.values, SEARCH_ACCURACY)? else { break };
            let reach = descent.loading.value(&frozen.values).min(ceiling);
            duals = Some(frozen.duals);
            if reach - load <= ARRIVED * reach {
                break;
            }
            load = (load + reach) / 2.0;
            let from = self.values.clone();
            let Some(values) =
                self.nearest(descent, Strengths::Frozen { values: &from, dilation: descent.dilation }, load)?
            else {
                break;
            };
            self.values = values;
        }
        descent.monitor = whole.part(MOST_STEPS as f64 / (MOST_STEPS + 2) as f64, 1.0);
        let Some(duals) = duals else { return Ok(None) };
        match descent.descend(duals, 1e3, f64::INFINITY)? {
            Some(pair) if pair.is_nearly_closed() => Ok(Some(pair)),
            _ => descent.settle(self.values.clone(), SETTLING_ROUNDS),
        }
    }

    /// The forces at `load` that differ from the present ones by the least energy.
    fn nearest(&mut self, descent: &Descent, strengths: Strengths, load: f64) -> Result<Option<Vec<f64>>> {
        let assembly = descent.statics.assembly;
        let mut programme = descent.loading.within(descent.statics, strengths, [load; 2]);
        let count = programme.costs.len();
        let mean = assembly.joints.iter().map(|joint| joint.half_length()).sum::<f64>() / assembly.joints.len() as f64;
        let joints = assembly
            .joints
            .iter()
            .enumerate()
            .map(|(index, joint)| (3 * index..3 * index + 3, mean / joint.half_length()));
        let links = (3 * assembly.joints.len()..count - 1).map(|variable| (variable..variable + 1, 1.0));
        for (variables, compliance) in joints.chain(links) {
            // energy ≥ ‖change‖² is ‖(energy − 1, 2·change)‖ ≤ energy + 1.
            let energy = programme.variable(compliance);
            let changes =
                variables.map(|variable| ([(variable, 2.0)], -2.0 * self.values.get(variable).unwrap_or(&0.0)));
            programme.cone([([(energy, 1.0)], 1.0), ([(energy, 1.0)], -1.0)].into_iter().chain(changes));
        }
        Ok(self
            .solver
            .optimum(&programme, ACCURACY, descent.monitor)?
            .map(|solution| solution.values[..count].to_vec()))
    }
}
