//! The least and greatest horizontal thrust on a support (Heyman 1966).
//!
//! Each is a programme over the forces that carry the dead load. Its duals are the mechanism that
//! forms as the support gives way or closes in, and the work done on it proves the bound.

use super::certificate::{ASSOCIATIVE, check_collapse, check_endless};
use super::verdict::{Limit, Verdict};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Forces, Screw, Statics, Strengths, System};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// The rightward force on a fixed block.
pub(crate) fn thrust_on(system: &System<3>, support: usize, forces: &Forces) -> f64 {
    system.reactions(forces)[support].x
}

/// The state in which the force on `support` has least of a component along `direction`, which is
/// 1 for rightward and −1 for leftward. `None` if there is no least: the support can push without limit.
pub(crate) fn extreme_thrust(
    system: &System<3>,
    support: usize,
    direction: f64,
    monitor: Monitor,
) -> Result<Option<Limit>> {
    let statics = Statics::new(system);
    let mut programme = statics.programme(Strengths::Real);
    statics.add_equilibrium(&mut programme, &system.dead(), |_| None);
    for (variable, _, action) in Statics::actions(system).filter(|&(_, block, _)| block == support)
    {
        programme.costs[variable] += direction * action.force.x;
    }
    for method in Method::LADDER {
        match Solver::default().solve(&programme, method, FINAL_ACCURACY, monitor)? {
            Outcome::Optimal(solution) => {
                let (forces, mut velocities) = (
                    statics.forces(&solution.values),
                    statics.unscaled_velocities(&solution.duals),
                );
                velocities[support] = direction * Screw::x();
                if let Some(certificate) =
                    check_collapse(system, 0.0, &forces, &velocities, ASSOCIATIVE)
                {
                    let verdict = Verdict::Collapse {
                        multiplier: 0.0,
                        forces,
                        velocities,
                    };
                    return Ok(Some(Limit {
                        verdict,
                        certificate,
                        dilation: ASSOCIATIVE,
                    }));
                }
            }
            Outcome::Unbounded(ray) => {
                let forces = statics.forces(&ray);
                if direction * thrust_on(system, support, &forces) < 0.0
                    && check_endless(system, &forces).is_some()
                {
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
