//! Finds blocks that can simply fall or slide away.
//!
//! A keystone that is wider below than above is held by friction if something squeezes it, so
//! equilibrium exists. If nothing does, it drops with both joints open. That is no state of
//! collapse at any multiplier, so no search among those finds it. Instead the blocks are let go,
//! with friction at first zero. By Gauss's principle their accelerations are
//!
//! ```text
//! min ½ aᵀM a    subject to    A x + f_D = M a,   no tension,   |V| ≤ μ N̄
//! ```
//!
//! and N̄ is then set to the normal forces that came out, until the blocks stay still or N̄ no
//! longer changes. If neither happens, a central path solves for both together.

use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::at_rest::AtRest;
use crate::blocks::limit::certificate::check_accelerating;
use crate::blocks::limit::inertia::{inertial_forces, inertias, mean_weight};
use crate::blocks::limit::verdict::{Limit, Verdict};
use crate::blocks::mechanics::{Screw, Statics, Strengths};
use crate::numerics::conic::{Coupled, FINAL_ACCURACY, Path, Programme, Solution, Solver};

/// Past this many rounds, they are taken to be going in circles.
const MAX_ROUNDS: usize = 30;
/// Most structures are held by the friction of the first few rounds, which is quicker to show than
/// that they are still.
const ROUGH_ROUNDS: usize = 3;
const ROUGH_ACCURACY: f64 = 1e-3;
/// Of forces that are to show that the structure stands: fine enough for them to meet every row.
const STANDING_ACCURACY: f64 = 1e-8;
/// The central paths that are tried draw the forces towards these shares of their typical size.
const PATH_PRESSURES: [f64; 3] = [0.1, 0.01, 1.0];
const MAX_PATH_STEPS: usize = 300;
/// An acceleration under this share of g is the solver's residue: at rest it is only the root of
/// the accuracy.
const STILL: f64 = 2e-3;

/// What the blocks do when they are let go.
pub(super) enum Released<const D: usize> {
    Stays,
    /// Forces that could hold the blocks, with the mechanism by which they fall all the same.
    Falls(Limit<D>),
    Unsettled,
}

/// A way of starting to move that has passed its check.
struct Fall<const D: usize> {
    velocities: Vec<Screw<D>>,
    certificate: Certificate,
}

/// The equations of motion of blocks that start from rest.
struct Dynamics<'a, const D: usize> {
    statics: &'a Statics<'a, D>,
    inertias: Vec<f64>,
    dilation: f64,
}

/// Whether the dead load can be carried with these strengths.
pub(super) fn can_stand<const D: usize>(
    statics: &Statics<D>,
    strengths: Strengths,
    monitor: Monitor,
) -> Result<bool> {
    let programme = statics.carrying_dead_load(strengths);
    let optimum = Solver::default().optimum(&programme, STANDING_ACCURACY, monitor)?;
    Ok(optimum.is_some_and(|solution| programme.admits(&solution.values)))
}

/// Lets the blocks go, with no force locked in.
pub(super) fn release<const D: usize>(
    statics: &Statics<D>,
    dilation: f64,
    monitor: Monitor,
) -> Result<Released<D>> {
    let dynamics = Dynamics {
        statics,
        inertias: inertias(statics),
        dilation,
    };
    let mut solver = Solver::warm();
    let mut programme = dynamics.gauss_programme(Strengths::FrozenAtNoForce { dilation });

    for round in 0..MAX_ROUNDS {
        let is_rough = round < ROUGH_ROUNDS;
        let accuracy = if is_rough {
            ROUGH_ACCURACY
        } else {
            FINAL_ACCURACY
        };
        let Some(solution) = solver.sure_optimum(&programme, accuracy, monitor)? else {
            break;
        };
        let friction = Strengths::Frozen {
            values: &solution.values,
            dilation,
        };

        // Rough accelerations cannot show that the blocks are still. So a rough round asks instead
        // whether the friction of its normal forces is enough to carry the dead load.
        let stays = if is_rough {
            can_stand(statics, friction, monitor)?
        } else {
            dynamics.is_still(&solution)
        };
        if stays {
            return Ok(Released::Stays);
        }
        if !is_rough && let Some(fall) = dynamics.checked_fall(&solution) {
            return dynamics.with_standing_forces(fall, monitor);
        }

        // Solve again, with the friction that these normal forces give.
        programme = dynamics.gauss_programme(friction);
    }

    match dynamics.follow_central_paths(monitor)? {
        Some(fall) => dynamics.with_standing_forces(fall, monitor),
        None => Ok(Released::Unsettled),
    }
}

impl<const D: usize> Dynamics<'_, D> {
    /// The programme whose duals are the accelerations a. Each equation gets a variable for −√M a,
    /// which costs half its square. So the equations are A x + f_D = M a, and the cost is ½ aᵀM a.
    fn gauss_programme(&self, strengths: Strengths) -> Programme {
        let mut programme = self.statics.programme(strengths);
        let force_count = programme.costs.len();
        let variable_count = force_count + self.inertias.len();
        programme.costs.resize(variable_count, 0.0);
        programme.curvatures = vec![0.0; variable_count];
        programme.curvatures[force_count..].fill(1.0);

        let dead = self.statics.system.dead();
        self.statics.add_equilibrium(&mut programme, &dead, |row| {
            Some((force_count + row, self.inertias[row].sqrt()))
        });
        programme
    }

    /// Whether every point's acceleration is a negligible share of g.
    fn is_still(&self, solution: &Solution) -> bool {
        let statics = self.statics;
        let accelerations = statics.unscaled_velocities(&solution.duals);
        let top_acceleration = statics.system.top_speed(&accelerations);

        // Masses are shares of the mean, so g is the mean weight in the programme's unit of force.
        let mean_weight = mean_weight(statics.system);
        let weight = if mean_weight > 0.0 {
            mean_weight
        } else {
            statics.force_unit
        };
        top_acceleration * statics.force_unit / weight < STILL
    }

    /// The fall in a solution, if the blocks move and it passes its check. It does so only once the
    /// friction that was assumed is that of the forces found.
    fn checked_fall(&self, solution: &Solution) -> Option<Fall<D>> {
        if self.is_still(solution) {
            return None;
        }
        let statics = self.statics;
        let forces = statics.forces(&solution.values);
        let inertial = inertial_forces(statics, &self.inertias, &solution.duals);
        let velocities = statics.velocities(&solution.duals);
        let certificate = check_accelerating(
            statics.system,
            &forces,
            &inertial,
            &velocities,
            self.dilation,
        )?;
        Some(Fall {
            velocities,
            certificate,
        })
    }

    /// Solves for the friction and the accelerations together, for when the rounds do not settle.
    /// `None` if no path ends in a fall that passes its check.
    fn follow_central_paths(&self, monitor: Monitor) -> Result<Option<Fall<D>>> {
        // A coupled programme must have a load as its last variable. Here that is in no equation.
        let with_idle_load = |strengths: Strengths| {
            let mut programme = self.gauss_programme(strengths);
            let idle = programme.variable(1.0);
            programme.bound(idle, 0.0, f64::INFINITY);
            programme
        };
        let limits = with_idle_load(Strengths::Real);
        let flow = with_idle_load(Strengths::FrozenAtNoForce {
            dilation: self.dilation,
        });
        let Some(coupled) = Coupled::new(&limits, &flow, 0.0) else {
            return Ok(None);
        };

        for pressure in PATH_PRESSURES {
            let Some(mut path) = Path::new(&coupled, &|_| pressure, &|_| 1.0) else {
                break;
            };
            let fall = path.finish(MAX_PATH_STEPS, monitor, |iterate| {
                self.checked_fall(&coupled.solution(iterate))
            })?;
            if fall.is_some() {
                return Ok(fall);
            }
        }
        Ok(None)
    }

    /// Reports a fall as a collapse at a multiplier of zero. Such a verdict needs forces in
    /// equilibrium, which those of the fall are not, so forces that could have held the blocks are
    /// found for it.
    fn with_standing_forces(&self, fall: Fall<D>, monitor: Monitor) -> Result<Released<D>> {
        let at_rest = AtRest::with_any_fall(self.statics.system, monitor)?;
        let AtRest::Stands(forces, standing) = at_rest else {
            return Ok(Released::Unsettled);
        };
        Ok(Released::Falls(Limit {
            verdict: Verdict::Collapse {
                multiplier: 0.0,
                forces,
                velocities: fall.velocities,
            },
            certificate: standing.and(fall.certificate),
            dilation: self.dilation,
        }))
    }
}
