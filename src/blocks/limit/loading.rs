//! A constant load and a scaled one, whose factor is the last variable of a programme.
//!
//! ```text
//! A x + constant + load · column = 0
//! ```
//!
//! That variable is called the *load*. It is the multiplier in a unit that makes it of order one.

use super::verdict::Limit;
use crate::blocks::mechanics::{Screw, Statics, Strengths};
use crate::numerics::conic::Programme;

/// A load below this is zero, to the accuracy of the solvers.
const NO_LOAD: f64 = 1e-8;
/// Where the load is written as a constant, its variable idles between zero and this.
const MAX_IDLE_LOAD: f64 = 0.5;

pub(crate) struct Loading<const D: usize> {
    scaled_case: ScaledCase,
    constant: Vec<Screw<D>>,
    /// The scaled load in each equation, per unit of the variable.
    column: Vec<f64>,
    /// The multiplier that a load of 1 stands for.
    pub unit: f64,
    /// What a unit of load is worth when it is maximised. It makes the velocities of order one,
    /// like the forces.
    pub weight: f64,
}

/// The load that the variable scales, and so the one that drives a mechanism.
#[derive(Clone, Copy, PartialEq)]
enum ScaledCase {
    /// A state of collapse counts at any load from 0 up.
    Live,
    /// A state of collapse counts only at a load of 1.
    Dead,
}

impl<const D: usize> Loading<D> {
    /// The dead load, and any multiple of the live load.
    pub fn live(statics: &Statics<D>) -> Self {
        Self::new(statics, ScaledCase::Live)
    }

    /// The dead load alone, but as the scaled load, so that it is what drives a mechanism.
    pub(super) fn dead(statics: &Statics<D>) -> Self {
        Self::new(statics, ScaledCase::Dead)
    }

    fn new(statics: &Statics<D>, scaled_case: ScaledCase) -> Self {
        let system = statics.system;
        let (constant, scaled) = match scaled_case {
            ScaledCase::Live => (system.dead(), system.live()),
            ScaledCase::Dead => (vec![Screw::zeros(); system.blocks.len()], system.dead()),
        };

        // `force_unit` is the total dead load over the root of the number of blocks. So at a load
        // of 1 the scaled case is as large in all as the dead load, if there is one.
        let weight = (system.free_blocks().count() as f64).sqrt();
        let unit = statics.force_unit * weight / system.total(&scaled);
        let column = statics
            .scaled_loads(&scaled)
            .into_iter()
            .map(|load| load * unit)
            .collect();
        Self {
            scaled_case,
            constant,
            column,
            unit,
            weight,
        }
    }

    /// The same case scaled, on other statics of the model.
    pub(super) fn for_statics(&self, statics: &Statics<D>) -> Self {
        Self::new(statics, self.scaled_case)
    }

    /// Whether the dead load alone is to drive the mechanism.
    pub(super) fn is_at_rest(&self) -> bool {
        self.scaled_case == ScaledCase::Dead
    }

    /// The least load at which a state of collapse counts: the whole of the dead load, or none of
    /// the live load.
    pub(super) fn least_load(&self) -> f64 {
        if self.is_at_rest() { 1.0 } else { 0.0 }
    }

    /// The static programme: the greatest load that can be carried.
    pub fn maximising(&self, statics: &Statics<D>, strengths: Strengths) -> Programme {
        let mut programme = statics.programme(strengths);

        // A programme minimises its cost, so the load's is negative.
        let load = programme.variable(-self.weight);
        statics.add_equilibrium(&mut programme, &self.constant, |row| {
            let coefficient = self.column[row];
            (coefficient != 0.0).then_some((load, coefficient))
        });
        programme
    }

    /// A programme with no cost, whose solutions are the forces at any load from the least up to
    /// `cutoff`, which must be higher. At rest only a load of 1 counts, so `cutoff` is not used.
    pub(super) fn up_to(
        &self,
        statics: &Statics<D>,
        strengths: Strengths,
        cutoff: f64,
    ) -> Programme {
        if self.is_at_rest() {
            return self.at_load(statics, strengths, self.least_load());
        }
        let mut programme = self.maximising(statics, strengths);
        let load = load_variable(&programme);
        programme.costs[load] = 0.0;
        programme.bound(load, self.least_load(), cutoff);
        programme
    }

    /// The forces at one load, with no cost. A variable pinned to one value would leave the
    /// programme no interior, so the load is written as a constant and its variable is left idle.
    pub(super) fn at_load(
        &self,
        statics: &Statics<D>,
        strengths: Strengths,
        load: f64,
    ) -> Programme {
        let mut programme = statics.programme(strengths);
        let idle = programme.variable(0.0);
        programme.bound(idle, 0.0, MAX_IDLE_LOAD);

        // The scaled load goes to the right-hand side: A x = −constant − load · column.
        statics.add_equilibrium(&mut programme, &self.constant, |_| None);
        for (bound, coefficient) in programme.equalities.bounds.iter_mut().zip(&self.column) {
            *bound -= load * coefficient;
        }
        programme
    }

    /// The multiple of the live load in these values of a programme's variables. It is exactly 0 at
    /// rest, and for a load that the solvers cannot tell from zero.
    pub(super) fn multiplier(&self, values: &[f64]) -> f64 {
        if self.is_at_rest() || load_in(values) < NO_LOAD {
            0.0
        } else {
            self.raw_multiplier(values)
        }
    }

    /// The multiple of the scaled case in these values, however small, and even if it is negative.
    pub(super) fn raw_multiplier(&self, values: &[f64]) -> f64 {
        load_in(values) * self.unit
    }

    /// The state with the forces and the load in `values`, and the mechanism in `duals`, if it
    /// passes the certificate.
    pub(super) fn checked_state(
        &self,
        statics: &Statics<D>,
        values: &[f64],
        duals: &[f64],
        dilation: f64,
    ) -> Option<Limit<D>> {
        Limit::checked_collapse(
            statics.system,
            self.multiplier(values),
            statics.forces(values),
            statics.velocities(duals),
            dilation,
        )
    }
}

/// The index of the load in a programme that a [`Loading`] made.
pub(super) fn load_variable(programme: &Programme) -> usize {
    programme.costs.len() - 1
}

fn load_in(values: &[f64]) -> f64 {
    values.last().copied().unwrap_or(f64::NAN)
}
