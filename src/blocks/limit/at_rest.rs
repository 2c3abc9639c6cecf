//! Whether the dead load alone is carried, and how the blocks fall if it is not.
//!
//! It is carried if some forces x within the joints' strength have A x + f_D = 0. If none have, the
//! programme's proof of that is a mechanism on which the dead load does more work than the joints
//! can absorb (Livesley 1978).

use super::certificate::check_standing;
use super::inertia::inertias;
use super::ladder::{first_certified, uncertified};
use super::verdict::Limit;
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Forces, PLANE, Statics, Strengths, System};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// The natural fall is solved only once, with no finer try to follow, so it is solved finely.
const FALL_ACCURACY: f64 = FINAL_ACCURACY / 10.0;

/// What the dead load alone does.
pub(crate) enum AtRest<const D: usize = PLANE> {
    Stands(Forces<D>, Certificate),
    Falls(Limit<D>),
}

impl<const D: usize> AtRest<D> {
    /// Whether the structure stands. If it falls, the mechanism is the one in which the blocks
    /// really start to move.
    pub fn new(system: &System<D>, monitor: Monitor) -> Result<Self> {
        let statics = Statics::new(system);
        let mut solver = Solver::default();
        match Self::solve(&statics, &mut solver, monitor.part(0.0, 0.5))? {
            Self::Falls(proof) => {
                let fall = fall_to_show(&statics, &mut solver, proof, monitor.part(0.5, 1.0))?;
                Ok(Self::Falls(fall))
            }
            stands => Ok(stands),
        }
    }

    /// Quicker, but a fall is any mechanism that proves it, and is not fit to be shown.
    pub fn with_any_fall(system: &System<D>, monitor: Monitor) -> Result<Self> {
        Self::solve(&Statics::new(system), &mut Solver::default(), monitor)
    }

    /// As [`Self::with_any_fall`], for a caller that goes on with the same statics and solver.
    pub(super) fn solve(
        statics: &Statics<D>,
        solver: &mut Solver,
        monitor: Monitor,
    ) -> Result<Self> {
        let system = statics.system;
        let programme = statics.carrying_dead_load(Strengths::Real);
        let certified = first_certified(solver, &programme, monitor, |outcome| match outcome {
            Outcome::Optimal(solution) => {
                let forces = statics.forces(&solution.values);
                let certificate = check_standing(system, 0.0, &forces)?;
                Some(Self::Stands(forces, certificate))
            }
            Outcome::Infeasible(duals) => {
                Limit::checked_fall(system, statics.velocities(&duals)).map(Self::Falls)
            }
            _ => None,
        })?;
        if let Some(at_rest) = certified {
            return Ok(at_rest);
        }

        // The programme for the natural fall always has a solution, so it may still give a proof.
        let fall = natural_fall(statics, solver, monitor)?;
        fall.map(Self::Falls)
            .ok_or_else(|| uncertified("whether the dead load is carried"))
    }
}

/// The natural fall, or else `proof`, a fall that has passed its check already. The natural one may
/// fail its check on the very edge of standing, but any other is then close to it.
pub(super) fn fall_to_show<const D: usize>(
    statics: &Statics<D>,
    solver: &mut Solver,
    proof: Limit<D>,
    monitor: Monitor,
) -> Result<Limit<D>> {
    let fall = natural_fall(statics, solver, monitor.named("Finding how it falls"))?;
    Ok(fall.unwrap_or(proof))
}

/// Of all the ways to fall, the one in which the blocks start to move: by Gauss's principle, the
/// out-of-balance forces are least in the norm of the inverse masses. `None` if no fall was found
/// that passes its check.
fn natural_fall<const D: usize>(
    statics: &Statics<D>,
    solver: &mut Solver,
    monitor: Monitor,
) -> Result<Option<Limit<D>>> {
    let mut programme = statics.programme(Strengths::Real);

    // Each equation gets a variable for its out-of-balance force over √M, where M is the inertia of
    // its freedom. The cost is one more variable, which a cone keeps above their norm.
    let inertias = inertias(statics);
    let imbalances: Vec<usize> = inertias.iter().map(|_| programme.variable(0.0)).collect();
    let norm = programme.variable(1.0);
    let cone = [norm].into_iter().chain(imbalances.iter().copied());
    programme.cone(cone.map(|variable| ([(variable, 1.0)], 0.0)));
    statics.add_equilibrium(&mut programme, &statics.system.dead(), |row| {
        Some((imbalances[row], inertias[row].sqrt()))
    });

    let outcome = solver.solve(&programme, Method::General, FALL_ACCURACY, monitor)?;
    let Outcome::Optimal(solution) = outcome else {
        return Ok(None);
    };
    let velocities = statics.velocities(&solution.duals);
    Ok(Limit::checked_fall(statics.system, velocities))
}
