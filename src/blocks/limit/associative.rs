//! Collapse under associative flow (Livesley 1978).
//!
//! The static programme maximises α subject to A x + f_D + α f_L = 0 and yield. The duals of
//! its equations are the blocks' velocities. It is asked only once the dead load alone has been
//! shown to be carried, since a live load may prop up a structure that would otherwise fall.

use super::at_rest::{AtRest, fall_to_show};
use super::certificate::ASSOCIATIVE;
use super::ladder::{first_certified, uncertified};
use super::loading::Loading;
use super::verdict::{Limit, Verdict};
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Forces, Screw, Statics, Strengths, System};
use crate::numerics::conic::{Outcome, Solver};

/// The share of the progress bar that the dead load takes.
const DEAD_LOAD_PROGRESS: f64 = 0.3;
/// Enough to tell which of two models is clearly the weaker.
const ROUGH_ACCURACY: f64 = 1e-2;

impl<const D: usize> Limit<D> {
    /// The verdict under associative flow.
    pub fn associative(system: &System<D>, monitor: Monitor) -> Result<Self> {
        let statics = Statics::new(system);
        let mut solver = Solver::default();
        let dead_part = monitor
            .part(0.0, DEAD_LOAD_PROGRESS)
            .named("Checking the dead load");
        let live_part = monitor.part(DEAD_LOAD_PROGRESS, 1.0);

        match AtRest::solve(&statics, &mut solver, dead_part)? {
            AtRest::Falls(proof) => fall_to_show(&statics, &mut solver, proof, live_part),
            AtRest::Stands(forces, standing) => {
                let limit = under_live_load(&statics, &mut solver, &forces, live_part)?;
                Ok(limit.resting_on(standing))
            }
        }
    }
}

/// The associative multiplier to a few per cent, and unchecked: only for deciding what is worth
/// solving. `None` if no optimum was found, as when the load is unbounded.
pub(crate) fn rough_multiplier<const D: usize>(
    system: &System<D>,
    monitor: Monitor,
) -> Result<Option<f64>> {
    let statics = Statics::new(system);
    let loading = Loading::live(&statics);
    let programme = loading.maximising(&statics, Strengths::Real);
    let optimum = Solver::default().optimum(&programme, ROUGH_ACCURACY, monitor)?;
    Ok(optimum.map(|solution| loading.multiplier(&solution.values)))
}

/// The associative verdict on a structure whose dead load is carried by the forces `at_rest`.
pub(super) fn under_live_load<const D: usize>(
    statics: &Statics<D>,
    solver: &mut Solver,
    at_rest: &Forces<D>,
    monitor: Monitor,
) -> Result<Limit<D>> {
    // Any multiple of no load is carried, by the same forces.
    if !statics.system.has_live_load() {
        return Ok(Limit {
            verdict: Verdict::Unbounded {
                forces: at_rest.clone(),
                increase: statics.no_forces(),
            },
            certificate: Certificate::default(),
            dilation: ASSOCIATIVE,
        });
    }

    let monitor = monitor.named("Finding the collapse load");
    let loading = Loading::live(statics);
    let programme = loading.maximising(statics, Strengths::Real);
    let certify = |outcome| certify_outcome(statics, &loading, at_rest, outcome);
    if let Some(limit) = first_certified(solver, &programme, monitor, certify)? {
        return Ok(limit);
    }

    // The load may be unbounded though no solver's ray passed the check.
    let unbounded = prove_unbounded(statics, solver, &loading, at_rest, monitor)?;
    unbounded.ok_or_else(|| uncertified("the collapse load"))
}

/// The verdict in an outcome of the static programme, if it passes its check.
fn certify_outcome<const D: usize>(
    statics: &Statics<D>,
    loading: &Loading<D>,
    at_rest: &Forces<D>,
    outcome: Outcome,
) -> Option<Limit<D>> {
    match outcome {
        Outcome::Optimal(solution) => {
            // The dead load is carried, so a multiplier below zero is round-off.
            let multiplier = loading.raw_multiplier(&solution.values).max(0.0);
            let forces = statics.forces(&solution.values);
            let velocities = statics.velocities(&solution.duals);
            Limit::checked_collapse(statics.system, multiplier, forces, velocities, ASSOCIATIVE)
        }
        Outcome::Unbounded(ray) => {
            // The ray is a change of forces and load that can be made any number of times.
            let increase = forces_per_multiplier(statics, &ray, loading.raw_multiplier(&ray));
            Limit::checked_unbounded(statics.system, at_rest, increase)
        }
        _ => None,
    }
}

/// Looks directly for forces that carry the live load alone and need no finite strength. Any
/// multiple of them can be added to those `at_rest`, so there is no collapse. `None` if none pass
/// the check.
fn prove_unbounded<const D: usize>(
    statics: &Statics<D>,
    solver: &mut Solver,
    loading: &Loading<D>,
    at_rest: &Forces<D>,
    monitor: Monitor,
) -> Result<Option<Limit<D>>> {
    // One unit of the live load keeps the forces of order one.
    let system = statics.system;
    let live: Vec<Screw<D>> = system
        .live()
        .iter()
        .map(|load| load * loading.unit)
        .collect();
    let mut programme = statics.programme(Strengths::Proportional);
    statics.add_equilibrium(&mut programme, &live, |_| None);

    first_certified(solver, &programme, monitor, |outcome| {
        let Outcome::Optimal(solution) = outcome else {
            return None;
        };
        let increase = forces_per_multiplier(statics, &solution.values, loading.unit);
        Limit::checked_unbounded(system, at_rest, increase)
    })
}

/// The forces for a multiplier of 1, from values that carry `multiplier` times the live load alone.
fn forces_per_multiplier<const D: usize>(
    statics: &Statics<D>,
    values: &[f64],
    multiplier: f64,
) -> Forces<D> {
    let per_multiplier: Vec<f64> = values.iter().map(|value| value / multiplier).collect();
    statics.forces(&per_multiplier)
}
