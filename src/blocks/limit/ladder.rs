//! Solves a programme by one method after another, until an outcome passes its check.

use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solver};

/// The check judges each block by its own forces, so a light one may need the second, finer try.
const ACCURACIES: [f64; 2] = [FINAL_ACCURACY, FINAL_ACCURACY / 1e3];

/// Gives each outcome to `certify`, and returns the first result that it passes. `None` if it
/// passes none.
pub(super) fn first_certified<T>(
    solver: &mut Solver,
    programme: &Programme,
    monitor: Monitor,
    certify: impl Fn(Outcome) -> Option<T>,
) -> Result<Option<T>> {
    for method in Method::LADDER {
        for accuracy in ACCURACIES {
            let outcome = solver.solve(programme, method, accuracy, monitor)?;
            let has_stalled = matches!(outcome, Outcome::Stalled);
            if let Some(certified) = certify(outcome) {
                return Ok(Some(certified));
            }
            // A method that stalled would do no better at a finer accuracy.
            if has_stalled {
                break;
            }
        }
    }
    Ok(None)
}

/// The error when no outcome passed.
pub(super) fn uncertified(question: &str) -> Error {
    Error::solver(format!(
        "no answer on {question} passed the independent check. The structure may be on the very \
         edge of standing, or its blocks, loads or strengths may differ in size by too many \
         orders of magnitude"
    ))
}
