//! Words for what the independent check of a curve finds.

use super::job::Job;
use crate::base::certificate::{Certificate, TOLERANCE};
use crate::base::words::figure;

/// Energy that a law makes in places gets a warning beyond this share of the work.
const NOTABLE_CREATION: f64 = 5e-3;

/// Why the curve ends, as a clause, from the residuals of that state.
pub(crate) fn reason(failure: &Certificate) -> &'static str {
    if fails(failure.strength) {
        "its next state is beyond the strength, and fails the independent check. A load that is \
         held may be too great"
    } else if fails(failure.dissipation) {
        "its next state fails the independent check, since the law would make energy there. \
         Lower any dilatancy, or try another law"
    } else {
        "its next state fails the independent check of equilibrium. Try other steps"
    }
}

fn fails(residual: Option<f64>) -> bool {
    residual.is_some_and(|residual| residual > TOLERANCE || residual.is_nan())
}

/// Warns if single joints have made a notable share of the work, though the joints together have
/// made no energy.
pub(crate) fn warn_of_creation(job: &mut Job, share: f64) {
    if share > NOTABLE_CREATION {
        let percentage = figure(100.0 * share, 2);
        job.warn(format!(
            "In places the joints' law makes energy, {percentage}% of the work in all, as when a \
             joint that has slid closes again. Compare another law."
        ));
    }
}
