//! microlp, for small linear programmes.

use microlp::{ComparisonOp, Error, OptimizationDirection, Problem, Variable};

use super::programme::{Outcome, Programme, Solution, Term};

/// Round-off from geometry, in a programme scaled to order one. microlp wants each row's
/// coefficients within six orders of one another, so such entries are dropped.
const NEGLIGIBLE: f64 = 1e-9;

/// The range of a variable with no bounds.
pub(super) const FREE: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);

/// The terms that are not negligible, on microlp's variables.
pub(super) fn significant(
    terms: &[Term],
    variables: &[Variable],
) -> impl Iterator<Item = (Variable, f64)> {
    terms
        .iter()
        .filter(|(_, value)| value.abs() > NEGLIGIBLE)
        .map(|&(index, value)| (variables[index], value))
}

/// A programme that is not linear is [`Outcome::Stalled`].
pub(super) fn solve(programme: &Programme) -> Outcome {
    if !programme.cones.is_empty() || !programme.curvatures.is_empty() {
        return Outcome::Stalled;
    }

    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<_> = programme
        .costs
        .iter()
        .map(|&cost| problem.add_var(cost, FREE))
        .collect();
    for (terms, bound) in programme.equalities.iter() {
        problem.add_constraint(significant(terms, &variables), ComparisonOp::Eq, bound);
    }
    for (terms, bound) in programme.inequalities.iter() {
        problem.add_constraint(significant(terms, &variables), ComparisonOp::Le, bound);
    }

    match problem.solve().map(|outcome| outcome.into_solution()) {
        Ok(Ok(solution)) => {
            let values = variables
                .iter()
                .map(|&variable| solution.var_value(variable))
                .collect();
            Outcome::Optimal(Solution {
                values,
                duals: Vec::new(),
            })
        }
        Err(Error::Infeasible) => Outcome::Infeasible(Vec::new()),
        Err(Error::Unbounded) => Outcome::Unbounded(Vec::new()),
        _ => Outcome::Stalled,
    }
}
