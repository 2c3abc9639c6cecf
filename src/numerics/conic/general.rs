//! Clarabel: the fallback for any programme, and the reference in tests.
//!
//! It takes all the constraints as one system A x + s = b, with s in a list of cones. Our
//! equalities come first, then the inequalities, and then the second-order cones.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT};

use super::programme::{Outcome, Programme, Solution};

/// What Clarabel adds to its matrix's diagonal. This is its own default.
const REGULARISATION: f64 = 1e-8;
/// The second attempt adds less, in case that was what stalled the first.
const LIGHT_REGULARISATION: f64 = 1e-10;

/// Whether Clarabel rescales the rows and columns first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Equilibration {
    On,
    Off,
}

pub(super) fn solve(programme: &Programme, accuracy: f64, equilibration: Equilibration) -> Outcome {
    let (matrix, bounds) = stacked_constraints(programme);
    let Ok(mut solver) = DefaultSolver::new(
        &curvature_matrix(programme),
        &programme.costs,
        &matrix,
        &bounds,
        &cone_list(programme),
        settings(accuracy, equilibration),
    ) else {
        return Outcome::Stalled;
    };
    solver.solve();

    let values = solver.solution.x;
    let mut duals = solver.solution.z;
    duals.truncate(programme.equalities.len());

    // A near optimum is a candidate like any other, which callers check. Some callers take a claim
    // that there is no optimum without a check, so "almost infeasible" counts as a stall.
    match solver.solution.status {
        SolverStatus::Solved | SolverStatus::AlmostSolved => {
            Outcome::Optimal(Solution { values, duals })
        }
        SolverStatus::PrimalInfeasible => Outcome::Infeasible(duals),
        SolverStatus::DualInfeasible => Outcome::Unbounded(values),
        _ => Outcome::Stalled,
    }
}

/// Clarabel's A and b.
fn stacked_constraints(programme: &Programme) -> (CscMatrix, Vec<f64>) {
    let constraints = (programme.equalities.iter())
        .chain(programme.inequalities.iter())
        .chain(programme.cone_rows.iter());

    let mut rows = Vec::new();
    let mut columns = Vec::new();
    let mut values = Vec::new();
    let mut bounds = Vec::new();
    for (row, (terms, bound)) in constraints.enumerate() {
        for &(column, value) in terms.iter().filter(|(_, value)| *value != 0.0) {
            rows.push(row);
            columns.push(column);
            values.push(value);
        }
        bounds.push(bound);
    }

    let variables = programme.costs.len();
    let matrix = CscMatrix::new_from_triplets(bounds.len(), variables, rows, columns, values);
    (matrix, bounds)
}

fn curvature_matrix(programme: &Programme) -> CscMatrix {
    let size = programme.costs.len();
    let curvatures = programme.curvatures.clone();
    let diagonal: Vec<usize> = (0..curvatures.len()).collect();
    CscMatrix::new_from_triplets(size, size, diagonal.clone(), diagonal, curvatures)
}

fn cone_list(programme: &Programme) -> Vec<SupportedConeT<f64>> {
    let mut cones = vec![
        SupportedConeT::ZeroConeT(programme.equalities.len()),
        SupportedConeT::NonnegativeConeT(programme.inequalities.len()),
    ];
    for cone in &programme.cones {
        cones.push(SupportedConeT::SecondOrderConeT(cone.len()));
    }
    cones
}

fn settings(accuracy: f64, equilibration: Equilibration) -> DefaultSettings<f64> {
    DefaultSettings {
        verbose: false,
        tol_feas: accuracy,
        tol_gap_abs: accuracy,
        tol_gap_rel: accuracy,
        equilibrate_enable: equilibration == Equilibration::On,
        static_regularization_constant: match equilibration {
            Equilibration::On => REGULARISATION,
            Equilibration::Off => LIGHT_REGULARISATION,
        },
        ..DefaultSettings::default()
    }
}
