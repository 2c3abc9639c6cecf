//! A constant load and a scaled one, as the last variable of a programme.

use super::certificate::check_collapse;
use super::verdict::{Limit, Verdict};
use crate::blocks::mechanics::{Screw, Statics, Strengths};
use crate::numerics::conic::Programme;

/// A scaled multiplier below this is zero, to the accuracy of the solvers.
const NO_LOAD: f64 = 1e-8;

pub(crate) struct Loading<const D: usize> {
    constant: Vec<Screw<D>>,
    /// The scaled load in each equation, per unit of the variable.
    column: Vec<f64>,
    /// The multiplier that a variable of 1 stands for.
    pub unit: f64,
    /// The variable's cost when it is maximised. It makes the velocities of order one, like the forces.
    pub weight: f64,
    /// The values of the variable at which a state of collapse counts.
    pub range: [f64; 2],
}

impl<const D: usize> Loading<D> {
    /// The dead load, and any multiple of the live load.
    pub fn live(statics: &Statics<D>) -> Self {
        Self::new(
            statics,
            statics.system.dead(),
            &statics.system.live(),
            f64::INFINITY,
        )
    }

    /// The dead load alone, but as the scaled load, so that it is what drives a mechanism.
    pub fn dead(statics: &Statics<D>) -> Self {
        let dead = statics.system.dead();
        Self {
            range: [1.0; 2],
            ..Self::new(statics, vec![Screw::zeros(); dead.len()], &dead, 1.0)
        }
    }

    fn new(statics: &Statics<D>, constant: Vec<Screw<D>>, scaled: &[Screw<D>], most: f64) -> Self {
        let weight = (statics.system.free_blocks().count() as f64).sqrt();
        let unit = statics.force_unit * weight / statics.system.total(scaled);
        let column = statics
            .scaled(scaled)
            .into_iter()
            .map(|load| load * unit)
            .collect();
        Self {
            constant,
            column,
            unit,
            weight,
            range: [0.0, most],
        }
    }

    /// The static programme: the greatest value of the variable that can be carried.
    pub fn maximising(&self, statics: &Statics<D>, strengths: Strengths) -> Programme {
        let mut programme = statics.programme(strengths);
        let variable = programme.variable(-self.weight);
        let term = |row: usize| (self.column[row] != 0.0).then(|| (variable, self.column[row]));
        statics.add_equilibrium(&mut programme, &self.constant, term);
        programme
    }

    /// The same with no cost, and the variable held within a range. If that is a single value,
    /// the load is written as a constant and the variable is left idle below it.
    pub fn within(
        &self,
        statics: &Statics<D>,
        strengths: Strengths,
        [least, most]: [f64; 2],
    ) -> Programme {
        if least < most {
            let mut programme = self.maximising(statics, strengths);
            let variable = programme.costs.len() - 1;
            programme.costs[variable] = 0.0;
            programme.bound(variable, least, most);
            return programme;
        }
        let mut programme = statics.programme(strengths);
        let idle = programme.variable(0.0);
        programme.bound(idle, 0.0, 0.5);
        statics.add_equilibrium(&mut programme, &self.constant, |_| None);
        programme
            .equalities
            .bounds
            .iter_mut()
            .zip(&self.column)
            .for_each(|(bound, load)| *bound -= least * load);
        programme
    }

    pub fn value(&self, values: &[f64]) -> f64 {
        values.last().copied().unwrap_or(f64::NAN)
    }

    /// The multiple of the live load in a state.
    pub fn multiplier(&self, values: &[f64]) -> f64 {
        let dead_only = self.range[0] == self.range[1];
        if dead_only || self.value(values) < NO_LOAD {
            0.0
        } else {
            self.value(values) * self.unit
        }
    }

    /// The state with these forces and this mechanism, if it passes the certificate.
    pub fn state(
        &self,
        statics: &Statics<D>,
        values: &[f64],
        duals: &[f64],
        dilation: f64,
    ) -> Option<Limit<D>> {
        let multiplier = self.multiplier(values);
        let forces = statics.forces(values);
        let velocities = statics.velocities(duals);
        let certificate =
            check_collapse(statics.system, multiplier, &forces, &velocities, dilation)?;
        Some(Limit {
            verdict: Verdict::Collapse {
                multiplier,
                forces,
                velocities,
            },
            certificate,
            dilation,
        })
    }
}
