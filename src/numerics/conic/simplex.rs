//! microlp, for small linear programmes.

use microlp::{ComparisonOp, Error, OptimizationDirection, Problem, Variable};

use super::programme::{Outcome, Programme, Solution};

/// Round-off from geometry, in a programme scaled to order one. microlp wants each row's
/// coefficients within six orders of one another, so such entries are dropped.
const NEGLIGIBLE: f64 = 1e-9;

pub(super) fn significant(
    terms: &[(usize, f64)],
    variables: &[Variable],
) -> impl Iterator<Item = (Variable, f64)> {
    terms
        .iter()
        .filter(|(_, value)| value.abs() > NEGLIGIBLE)
        .map(|&(index, value)| (variables[index], value))
}

pub(super) fn solve(programme: &Programme) -> Outcome {
    if !programme.cones.is_empty() || !programme.curvatures.is_empty() {
        return Outcome::Stalled;
    }
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let free = (f64::NEG_INFINITY, f64::INFINITY);
    let variables: Vec<_> = programme
        .costs
        .iter()
        .map(|&cost| problem.add_var(cost, free))
        .collect();
    for (rows, sense) in [
        (&programme.equalities, ComparisonOp::Eq),
        (&programme.inequalities, ComparisonOp::Le),
    ] {
        for (terms, bound) in rows.iter() {
            problem.add_constraint(significant(terms, &variables), sense, bound);
        }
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
