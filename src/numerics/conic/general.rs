//! Clarabel: the fallback for any programme, and the reference in tests.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT};

use super::programme::{Outcome, Programme, Solution};

pub(super) fn solve(programme: &Programme, accuracy: f64, equilibrate: bool) -> Outcome {
    let Programme {
        costs,
        curvatures,
        equalities,
        inequalities,
        cone_rows,
        cones,
    } = programme;
    let (mut rows, mut columns, mut values, mut bounds) = (vec![], vec![], vec![], vec![]);
    for (terms, bound) in equalities
        .iter()
        .chain(inequalities.iter())
        .chain(cone_rows.iter())
    {
        for &(column, value) in terms.iter().filter(|(_, value)| *value != 0.0) {
            rows.push(bounds.len());
            columns.push(column);
            values.push(value);
        }
        bounds.push(bound);
    }
    let matrix = CscMatrix::new_from_triplets(bounds.len(), costs.len(), rows, columns, values);
    let mut kinds = vec![
        SupportedConeT::ZeroConeT(equalities.len()),
        SupportedConeT::NonnegativeConeT(inequalities.len()),
    ];
    kinds.extend(
        cones
            .iter()
            .map(|cone| SupportedConeT::SecondOrderConeT(cone.len())),
    );
    let settings = DefaultSettings {
        verbose: false,
        tol_feas: accuracy,
        tol_gap_abs: accuracy,
        tol_gap_rel: accuracy,
        equilibrate_enable: equilibrate,
        static_regularization_constant: if equilibrate { 1e-8 } else { 1e-10 },
        ..DefaultSettings::default()
    };
    let diagonal: Vec<_> = (0..curvatures.len()).collect();
    let quadratic = CscMatrix::new_from_triplets(
        costs.len(),
        costs.len(),
        diagonal.clone(),
        diagonal,
        curvatures.clone(),
    );
    let Ok(mut solver) = DefaultSolver::new(&quadratic, costs, &matrix, &bounds, &kinds, settings)
    else {
        return Outcome::Stalled;
    };
    solver.solve();
    let (values, mut duals) = (solver.solution.x, solver.solution.z);
    duals.truncate(equalities.len());

    // A near optimum is a candidate like any other, which callers check. A claim that there is no optimum is
    // sometimes believed as it is, so "almost" is not enough for one.
    match solver.solution.status {
        SolverStatus::Solved | SolverStatus::AlmostSolved => {
            Outcome::Optimal(Solution { values, duals })
        }
        SolverStatus::PrimalInfeasible => Outcome::Infeasible(duals),
        SolverStatus::DualInfeasible => Outcome::Unbounded(values),
        _ => Outcome::Stalled,
    }
}
