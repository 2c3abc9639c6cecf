//! Corrects a guess until it is in equilibrium.

use super::control::Plan;
use super::line_search::line_search;
use super::problem::{Drag, Problem};
use super::settings::Iteration;
use super::stop::Failure;
use super::trial::{Equilibrium, Trial};

pub(super) struct Corrector {
    pub tolerance: f64,
    /// All the corrections so far, those of failed steps too.
    pub iterations: usize,
}

impl Corrector {
    /// The equilibrium near a plan's guess. It is left as the problem's last trial, uncommitted.
    pub fn converge(
        &mut self,
        problem: &mut impl Problem,
        iteration: Iteration,
        plan: Plan,
        drag: Option<Drag>,
    ) -> Result<Equilibrium, Failure> {
        let mut trial = Trial::new(problem, plan.guess, drag)?;
        let mut iterations = 0;
        loop {
            let imbalance = trial.imbalance();
            let border = plan.constraint.border(&trial.point);
            if imbalance.is_within(self.tolerance) && plan.constraint.is_met(border.as_ref()) {
                return Ok(trial.into_equilibrium(iterations));
            }
            if !imbalance.force.is_finite() {
                return Err(Failure::NotFinite);
            }
            if iterations == iteration.max_iterations {
                return Err(Failure::TooManyIterations);
            }

            self.iterations += 1;
            let matrix = trial.problem.tangent(iteration.stiffness)?;
            let correction = matrix.correction(&trial.residual, border.as_ref())?;
            line_search(iteration.line_search, &mut trial, &correction, iterations)?;
            iterations += 1;
        }
    }
}
