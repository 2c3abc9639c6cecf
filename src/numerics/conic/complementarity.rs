//! Branch and bound on complementarity, with microlp solving each node from its parent's basis.
//!
//! The slacks s of one linear programme are paired, row for row, with the multipliers z of the dual
//! of another. A node that has a pair with s·z > 0 has two children: s = 0 in one, and z = 0 in the
//! other.
//!
//! It branches on the pairs themselves and not on binary variables, which would need a bound on
//! every slack and multiplier; none is known, and a guessed one would void the proof.

use microlp::{
    ComparisonOp, Error, OptimizationDirection, Problem, Solution, SolveOutcome, Variable,
};

use super::programme::Programme;
use super::simplex::{FREE, significant};
use crate::base::error::Result;
use crate::base::progress::Monitor;

/// The least cost is proven to within this share.
const PROOF_ACCURACY: f64 = 1e-5;
/// A slack times its multiplier counts as zero below this, in programmes scaled to order one.
const COMPLEMENTARY: f64 = 1e-9;
/// A node is too quick for progress to be reported at each.
const NODES_PER_REPORT: usize = 64;

const NON_NEGATIVE: (f64, f64) = (0.0, f64::INFINITY);
const ZERO: (f64, f64) = (0.0, 0.0);

/// The variables of the primal programme, or of the dual.
struct Variables {
    /// The primal's x, or the dual's y.
    free: Vec<Variable>,
    /// The primal's s, or the dual's z. A branch fixes one of these at zero.
    paired: Vec<Variable>,
}

/// One of a node's two linear programmes, solved.
enum Relaxation {
    Optimal(Solution),
    Infeasible,
    /// microlp could not tell.
    Unknown,
}

impl Relaxation {
    fn new(outcome: std::result::Result<SolveOutcome, Error>) -> Self {
        match outcome {
            Ok(outcome) => outcome.into_solution().map_or(Self::Unknown, Self::Optimal),
            Err(Error::Infeasible) => Self::Infeasible,
            Err(_) => Self::Unknown,
        }
    }

    /// Whether it proves that no pair in this node or its descendants costs less than `cutoff`.
    fn rules_out(&self, cutoff: f64) -> bool {
        match self {
            Self::Optimal(solution) => solution.objective() >= cutoff * (1.0 - PROOF_ACCURACY),
            Self::Infeasible => true,
            Self::Unknown => false,
        }
    }
}

struct Node {
    primal: Relaxation,
    dual: Relaxation,
}

/// Looks for the cheapest pair of a point x of `first` and a dual point (y, z) of `second` that are
/// complementary: in each inequality, the slack s of the one or the multiplier z of the other is
/// zero. A pair's cost is the c·x of `first`. In limit analysis, x is a set of forces, y is a
/// mechanism, and the cost is the load.
///
/// The b·y + h·z of `second` must be a lower bound on the cost of every such pair. That is minus
/// the usual dual objective, so where `second` maximises a load, it is the load that drives the
/// mechanism y. No pair may cost less than zero, since a negative bound is raised to zero.
///
/// Only pairs that cost less than `cutoff` are sought. Each one found is offered to `accept`, as x
/// and y, and if it is accepted its cost becomes the cutoff.
///
/// `usable[i]` is false if inequality i is known to be slack in every pair, so that its z is zero.
/// Inequalities past the end of `usable` count as usable.
///
/// Returns whether the search was complete, which proves that no pair is cheaper than the last
/// cutoff. It stops at `max_nodes`, or at the first node that it cannot settle.
pub(crate) fn least_complementary(
    first: &Programme,
    second: &Programme,
    usable: &[bool],
    mut cutoff: f64,
    max_nodes: usize,
    monitor: Monitor,
    accept: &mut dyn FnMut(&[f64], &[f64]) -> bool,
) -> Result<bool> {
    let (primal_variables, primal) = solve_primal(first);
    let (dual_variables, dual) = solve_dual(second, usable);
    let mut stack = vec![Node { primal, dual }];

    for count in 0..max_nodes {
        let Some(node) = stack.pop() else {
            return Ok(true);
        };
        if count % NODES_PER_REPORT == 0 {
            monitor.report(count as f64 / max_nodes as f64)?;
        }

        if node.primal.rules_out(cutoff) || node.dual.rules_out(cutoff) {
            continue;
        }
        let (Relaxation::Optimal(primal), Relaxation::Optimal(dual)) = (node.primal, node.dual)
        else {
            return Ok(false);
        };

        // Branch on the first row whose s·z is not zero. Neighbouring rows conflict soonest, and of
        // the usual rules this one gave the smallest trees.
        let mut pairs = primal_variables.paired.iter().zip(&dual_variables.paired);
        let failing =
            pairs.find(|&(&s, &z)| primal.var_value(s) * dual.var_value(z) > COMPLEMENTARY);
        if let Some((&slack, &multiplier)) = failing {
            stack.push(Node {
                primal: Relaxation::Optimal(primal.clone()),
                dual: Relaxation::new(dual.clone().fix_var(multiplier, 0.0)),
            });
            stack.push(Node {
                primal: Relaxation::new(primal.fix_var(slack, 0.0)),
                dual: Relaxation::Optimal(dual),
            });
            continue;
        }

        // Every row is complementary. If the caller refuses the point, nothing is proven here.
        let x = values_in(&primal, &primal_variables.free);
        let y = values_in(&dual, &dual_variables.free);
        if !accept(&x, &y) {
            return Ok(false);
        }
        cutoff = primal.objective();
    }
    Ok(false)
}

fn values_in(solution: &Solution, variables: &[Variable]) -> Vec<f64> {
    variables.iter().map(|&v| solution.var_value(v)).collect()
}

/// Minimises c·x subject to A x = b and G x + s = h, with s ≥ 0.
fn solve_primal(programme: &Programme) -> (Variables, Relaxation) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let free: Vec<_> = (programme.costs.iter())
        .map(|&cost| problem.add_var(cost, FREE))
        .collect();
    let paired: Vec<_> = (0..programme.inequalities.len())
        .map(|_| problem.add_var(0.0, NON_NEGATIVE))
        .collect();

    for (terms, bound) in programme.equalities.iter() {
        problem.add_constraint(significant(terms, &free), ComparisonOp::Eq, bound);
    }
    for ((terms, bound), &slack) in programme.inequalities.iter().zip(&paired) {
        let with_slack = significant(terms, &free).chain([(slack, 1.0)]);
        problem.add_constraint(with_slack, ComparisonOp::Eq, bound);
    }
    (Variables { free, paired }, Relaxation::new(problem.solve()))
}

/// Minimises b·y + h·z, but no lower than zero, subject to Aᵀy + Gᵀz = −c with z ≥ 0. Rows that are
/// not `usable` have z = 0.
fn solve_dual(programme: &Programme, usable: &[bool]) -> (Variables, Relaxation) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let free: Vec<_> = (0..programme.equalities.len())
        .map(|_| problem.add_var(0.0, FREE))
        .collect();
    let mut paired = Vec::new();
    for row in 0..programme.inequalities.len() {
        let is_usable = usable.get(row).copied().unwrap_or(true);
        paired.push(problem.add_var(0.0, if is_usable { NON_NEGATIVE } else { ZERO }));
    }
    let multipliers = [&free[..], &paired[..]].concat();

    // Each column of the programme is a row of its dual.
    let mut columns = vec![Vec::new(); programme.costs.len()];
    let mut bounds = Vec::new();
    let rows = (programme.equalities.iter()).chain(programme.inequalities.iter());
    for (row, (terms, bound)) in rows.enumerate() {
        for &(column, value) in terms {
            columns[column].push((row, value));
        }
        bounds.push((row, bound));
    }
    for (column, cost) in columns.iter().zip(&programme.costs) {
        problem.add_constraint(significant(column, &multipliers), ComparisonOp::Eq, -cost);
    }

    // The objective is a variable above both b·y + h·z and zero, so it is never unbounded.
    let objective = problem.add_var(1.0, NON_NEGATIVE);
    let excess = significant(&bounds, &multipliers).chain([(objective, -1.0)]);
    problem.add_constraint(excess, ComparisonOp::Le, 0.0);
    (Variables { free, paired }, Relaxation::new(problem.solve()))
}
