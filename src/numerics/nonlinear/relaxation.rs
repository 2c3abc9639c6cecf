//! Crosses a snap by viscous relaxation.
//!
//! Each creep solves r(u) + d (u − a) = 0, where the anchor a is the end of the last creep. A large
//! drag d keeps u near a, so that a solution is close by even where r = 0 has none.

use super::control::Plan;
use super::corrector::Corrector;
use super::problem::{Drag, Problem};
use super::settings::{Iteration, Relaxation};
use super::stop::Failure;
use super::trial::{Equilibrium, Trial};
use crate::base::progress::Monitor;

/// Holds a plan's constraint, and creeps from its guess to an equilibrium with no drag. Each creep
/// is committed, so the materials keep what happens to them on the way.
pub(super) fn relax(
    problem: &mut impl Problem,
    corrector: &mut Corrector,
    iteration: Iteration,
    relaxation: Relaxation,
    plan: Plan,
    monitor: Monitor,
) -> Result<Equilibrium, Failure> {
    let rest_tolerance = relaxation.rest_tolerance * corrector.tolerance;
    let mut anchor = plan.guess;
    let mut stiffness = relaxation.first_drag * problem.reference_stiffness(&anchor);

    for _ in 0..relaxation.max_creeps {
        monitor.report(0.0).map_err(|_| Failure::Cancelled)?;

        let creep = Plan {
            constraint: plan.constraint,
            guess: anchor.clone(),
        };
        let drag = Drag {
            stiffness,
            anchor: &anchor.unknowns,
        };

        // After a creep that fails, more drag keeps the next one nearer to the anchor.
        let Ok(crept) = corrector.converge(problem, iteration, creep, Some(drag)) else {
            stiffness *= relaxation.drag_rise;
            continue;
        };
        problem.commit(&crept.point);

        // The snap is over once the point is in equilibrium without the drag. Until then, creep on
        // from here against less of it.
        if let Ok(undamped) = Trial::new(problem, crept.point.clone(), None)
            && undamped.imbalance().is_within(rest_tolerance)
        {
            return Ok(undamped.into_equilibrium(crept.iterations));
        }
        anchor = crept.point;
        stiffness /= relaxation.drag_fall;
    }
    Err(Failure::StillCreeping)
}
