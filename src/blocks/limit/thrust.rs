//! The least and greatest horizontal thrust on a support (Heyman 1966).
//!
//! ```text
//! min ±H(x)    subject to    A x + f_D = 0  and yield
//! ```
//!
//! H is the force on the support, positive to the right. The duals are the mechanism that forms as
//! the support gives way or closes in, and the work done on it proves the bound.

use super::certificate::{ASSOCIATIVE, check_unbounded};
use super::verdict::Limit;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Forces, PLANE, Screw, Statics, Strengths, System, UnitAction};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// The rightward force on a fixed block.
pub(crate) fn thrust_on(system: &System<PLANE>, support: usize, forces: &Forces) -> f64 {
    system.reactions(forces)[support].x
}

/// The state in which the force on `support` has least of a component along `direction`, which is 1
/// for rightward and −1 for leftward. `None` if there is no least: the support can push without
/// limit. The system must have no live load.
pub(crate) fn extreme_thrust(
    system: &System<PLANE>,
    support: usize,
    direction: f64,
    monitor: Monitor,
) -> Result<Option<Limit>> {
    // Each variable costs what it adds to the thrust.
    let statics = Statics::new(system);
    let mut programme = statics.carrying_dead_load(Strengths::Real);
    for UnitAction {
        variable,
        block,
        action,
    } in Statics::actions(system)
    {
        if block == support {
            programme.costs[variable] += direction * action.force.x;
        }
    }

    for method in Method::LADDER {
        match Solver::default().solve(&programme, method, FINAL_ACCURACY, monitor)? {
            Outcome::Optimal(solution) => {
                // The duals are the blocks' velocities when the support moves at a speed of 1.
                let mut velocities = statics.unscaled_velocities(&solution.duals);
                velocities[support] = direction * Screw::x();
                let forces = statics.forces(&solution.values);
                let limit = Limit::checked_collapse(system, 0.0, forces, velocities, ASSOCIATIVE);
                if limit.is_some() {
                    return Ok(limit);
                }
            }
            Outcome::Unbounded(ray) => {
                // Any multiple of these forces can be locked in.
                let forces = statics.forces(&ray);
                let lowers_cost = direction * thrust_on(system, support, &forces) < 0.0;
                if lowers_cost && check_unbounded(system, &forces).is_some() {
                    return Ok(None);
                }
            }
            _ => {}
        }
    }
    Err(Error::solver(
        "no bound on the thrust passed the independent check",
    ))
}
