//! Branch and bound on complementarity, with microlp solving each node from its parent's basis.
//!
//! It branches on the pairs themselves and not on binary variables, which would need a bound on
//! every slack and multiplier; none is known, and a guessed one would void the proof.

use microlp::{
    ComparisonOp, Error, OptimizationDirection, Problem, Solution, SolveOutcome, Variable,
};

use super::programme::Programme;
use super::simplex::significant;
use crate::base::error::Result;
use crate::base::progress::Monitor;

/// The least cost is proven to within this share.
const PROOF_ACCURACY: f64 = 1e-5;
/// A slack times its multiplier counts as zero below this, in programmes scaled to order one.
const COMPLEMENTARY: f64 = 1e-9;

/// A solved linear programme with a variable for each pair, which a branch may fix at zero.
struct Side {
    /// The primal's own variables, or the dual's y.
    free: Vec<Variable>,
    paired: Vec<Variable>,
}

/// `None` if infeasible, and an error if microlp could not tell.
type Solved = std::result::Result<Option<Solution>, ()>;

fn solved(outcome: std::result::Result<SolveOutcome, Error>) -> Solved {
    match outcome {
        Ok(outcome) => outcome.into_solution().map(Some).map_err(drop),
        Err(Error::Infeasible) => Ok(None),
        Err(_) => Err(()),
    }
}

const FREE: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);
const POSITIVE: (f64, f64) = (0.0, f64::INFINITY);

/// The programme with a slack for each inequality.
fn primal(programme: &Programme) -> (Side, Solved) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let free: Vec<_> = programme
        .costs
        .iter()
        .map(|&cost| problem.add_var(cost, FREE))
        .collect();
    let paired: Vec<_> = programme
        .inequalities
        .iter()
        .map(|_| problem.add_var(0.0, POSITIVE))
        .collect();
    for (terms, bound) in programme.equalities.iter() {
        problem.add_constraint(significant(terms, &free), ComparisonOp::Eq, bound);
    }
    for ((terms, bound), &slack) in programme.inequalities.iter().zip(&paired) {
        problem.add_constraint(
            significant(terms, &free).chain([(slack, 1.0)]),
            ComparisonOp::Eq,
            bound,
        );
    }
    (Side { free, paired }, solved(problem.solve()))
}

/// Aᵀy + Gᵀz = −c with z ≥ 0, minimising b·y + h·z, but no lower than zero. Rows that are not `usable` have z = 0.
fn dual(programme: &Programme, usable: &[bool]) -> (Side, Solved) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let free: Vec<_> = programme
        .equalities
        .iter()
        .map(|_| problem.add_var(0.0, FREE))
        .collect();
    let range = |row: usize| {
        if usable.get(row) == Some(&false) {
            (0.0, 0.0)
        } else {
            POSITIVE
        }
    };
    let paired: Vec<_> = (0..programme.inequalities.len())
        .map(|row| problem.add_var(0.0, range(row)))
        .collect();
    let variables = [&free[..], &paired[..]].concat();
    let (mut columns, mut bounds) = (vec![Vec::new(); programme.costs.len()], Vec::new());
    for (row, (terms, bound)) in programme
        .equalities
        .iter()
        .chain(programme.inequalities.iter())
        .enumerate()
    {
        terms
            .iter()
            .for_each(|&(column, value)| columns[column].push((row, value)));
        bounds.push((row, bound));
    }
    for (column, cost) in columns.iter().zip(&programme.costs) {
        problem.add_constraint(significant(column, &variables), ComparisonOp::Eq, -cost);
    }
    let level = problem.add_var(1.0, POSITIVE);
    problem.add_constraint(
        significant(&bounds, &variables).chain([(level, -1.0)]),
        ComparisonOp::Le,
        0.0,
    );
    (Side { free, paired }, solved(problem.solve()))
}

/// Looks for the least cost of a point of `first` whose slacks are complementary to the
/// multipliers of a dual point of `second`, row for row. The dual objective of `second` must be a
/// lower bound on the cost of every such pair. Each pair found below the best so far is offered to
/// `accept`, as the primal values and the dual y. `usable` is false for any of the first rows that is known to be slack.
///
/// Returns whether the search was complete. It stops at `most_nodes`, or at the first node that it cannot settle.
pub(crate) fn least_complementary(
    first: &Programme,
    second: &Programme,
    usable: &[bool],
    mut cutoff: f64,
    most_nodes: usize,
    monitor: Monitor,
    accept: &mut dyn FnMut(&[f64], &[f64]) -> bool,
) -> Result<bool> {
    let ((primal, primal_root), (dual, dual_root)) = (primal(first), dual(second, usable));
    let values = |solution: &Solution, variables: &[Variable]| {
        variables
            .iter()
            .map(|&v| solution.var_value(v))
            .collect::<Vec<_>>()
    };
    let mut stack = vec![[primal_root, dual_root]];
    for node in 0..most_nodes {
        let Some(sides) = stack.pop() else {
            return Ok(true);
        };
        if node % 64 == 0 {
            monitor.report(node as f64 / most_nodes as f64)?;
        }
        let beaten = |side: &Solved| matches!(side, Ok(side) if side.as_ref().is_none_or(|s| s.objective() >= cutoff * (1.0 - PROOF_ACCURACY)));
        if sides.iter().any(beaten) {
            continue;
        }
        let [Ok(Some(x)), Ok(Some(z))] = sides else {
            return Ok(false);
        };
        // Always the first pair that fails. Neighbouring rows conflict soonest, and of the usual
        // rules this one gave the smallest trees.
        match primal
            .paired
            .iter()
            .zip(&dual.paired)
            .find(|&(&s, &m)| x.var_value(s) * z.var_value(m) > COMPLEMENTARY)
        {
            Some((&slack, &multiplier)) => {
                stack.push([
                    Ok(Some(x.clone())),
                    solved(z.clone().fix_var(multiplier, 0.0)),
                ]);
                stack.push([solved(x.fix_var(slack, 0.0)), Ok(Some(z))]);
            }
            None if accept(&values(&x, &primal.free), &values(&z, &dual.free)) => {
                cutoff = x.objective()
            }
            None => return Ok(false),
        }
    }
    Ok(false)
}
