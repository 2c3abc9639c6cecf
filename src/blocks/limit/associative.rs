//! Collapse under associative flow (Livesley 1978).
//!
//! The static programme maximises α subject to A x + f_D + α f_L = 0 and yield. The duals of
//! its equations are the blocks' velocities. It is asked only once the dead load alone has been
//! shown to be carried, since a live load may prop up a structure that would otherwise fall.

use super::certificate::{
    ASSOCIATIVE, check_collapse, check_endless, check_falling, check_standing,
};
use super::loading::Loading;
use super::loose::inertias;
use super::verdict::{Limit, Verdict};
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Forces, Screw, Statics, Strengths, System};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solver};

/// What the dead load alone does.
pub(crate) enum AtRest<const D: usize = 3> {
    Stands(Forces<D>, Certificate),
    Falls(Limit<D>),
}

struct Ladder<'a, const D: usize> {
    statics: Statics<'a, D>,
    solver: Solver,
}

impl<const D: usize> AtRest<D> {
    /// A fall is the one with which the blocks really start to move.
    pub fn of(system: &System<D>, monitor: Monitor) -> Result<Self> {
        let mut ladder = Ladder::new(system);
        match ladder.dead_load(monitor.part(0.0, 0.5))? {
            Self::Falls(proof) => ladder
                .true_fall(proof, monitor.part(0.5, 1.0))
                .map(Self::Falls),
            stands => Ok(stands),
        }
    }

    /// Quicker, but a fall is any mechanism that proves it, and is not fit to be shown.
    pub fn with_any_fall(system: &System<D>, monitor: Monitor) -> Result<Self> {
        Ladder::new(system).dead_load(monitor)
    }

    /// The associative verdict, given this one on the dead load.
    pub(super) fn loaded(self, system: &System<D>, monitor: Monitor) -> Result<Limit<D>> {
        Ladder::new(system).after(self, monitor)
    }
}

impl<const D: usize> Limit<D> {
    pub fn associative(system: &System<D>, monitor: Monitor) -> Result<Self> {
        let mut ladder = Ladder::new(system);
        let at_rest = ladder.dead_load(monitor.part(0.0, 0.3).named("Checking the dead load"))?;
        ladder.after(at_rest, monitor.part(0.3, 1.0))
    }
}

/// The associative multiplier to a few per cent, and unchecked: only for deciding what is worth solving.
pub(crate) fn rough_multiplier<const D: usize>(
    system: &System<D>,
    monitor: Monitor,
) -> Result<Option<f64>> {
    const ACCURACY: f64 = 1e-2;
    let statics = Statics::new(system);
    let loading = Loading::live(&statics);
    let found = Solver::default().optimum(
        &loading.maximising(&statics, Strengths::Real),
        ACCURACY,
        monitor,
    )?;
    Ok(found.map(|solution| loading.multiplier(&solution.values)))
}

impl<'a, const D: usize> Ladder<'a, D> {
    fn new(system: &'a System<D>) -> Self {
        Self {
            statics: Statics::new(system),
            solver: Solver::default(),
        }
    }

    fn after(&mut self, at_rest: AtRest<D>, monitor: Monitor) -> Result<Limit<D>> {
        match at_rest {
            AtRest::Falls(fall) => self.true_fall(fall, monitor),
            AtRest::Stands(forces, standing) => {
                let limit = self.live_load(&forces, monitor.named("Finding the collapse load"))?;
                Ok(Limit {
                    certificate: limit.certificate.and(standing),
                    ..limit
                })
            }
        }
    }

    /// Tries each method until `accept` passes an outcome.
    fn first_certified<T>(
        &mut self,
        programme: &Programme,
        monitor: Monitor,
        accept: impl Fn(&Self, Outcome) -> Option<T>,
    ) -> Result<Option<T>> {
        for method in Method::LADDER {
            for accuracy in [FINAL_ACCURACY, FINAL_ACCURACY / 1e3] {
                let outcome = self.solver.solve(programme, method, accuracy, monitor)?;
                let stalled = matches!(outcome, Outcome::Stalled);
                if let Some(accepted) = accept(self, outcome) {
                    return Ok(Some(accepted));
                } else if stalled {
                    break;
                }
            }
        }
        Ok(None)
    }

    fn dead_load(&mut self, monitor: Monitor) -> Result<AtRest<D>> {
        let system = self.statics.system;
        let mut programme = self.statics.programme(Strengths::Real);
        self.statics
            .add_equilibrium(&mut programme, &system.dead(), |_| None);
        let found = self.first_certified(&programme, monitor, |ladder, outcome| match outcome {
            Outcome::Optimal(solution) => {
                let forces = ladder.statics.forces(&solution.values);
                check_standing(system, 0.0, &forces)
                    .map(|certificate| AtRest::Stands(forces, certificate))
            }
            Outcome::Infeasible(duals) => ladder.falling(&duals).map(AtRest::Falls),
            _ => None,
        })?;
        match found {
            Some(at_rest) => Ok(at_rest),
            None => self
                .natural_fall(monitor)?
                .map(AtRest::Falls)
                .ok_or_else(|| unsettled("whether the dead load is carried")),
        }
    }

    fn falling(&self, duals: &[f64]) -> Option<Limit<D>> {
        let velocities = self.statics.velocities(duals);
        let certificate = check_falling(self.statics.system, &velocities)?;
        Some(Limit {
            verdict: Verdict::Unstable { velocities },
            certificate,
            dilation: ASSOCIATIVE,
        })
    }

    /// On the very edge of standing the natural fall may fail its check. Any `proof` is then close to it.
    fn true_fall(&mut self, proof: Limit<D>, monitor: Monitor) -> Result<Limit<D>> {
        Ok(self
            .natural_fall(monitor.named("Finding how it falls"))?
            .unwrap_or(proof))
    }

    /// Of all the ways to fall, the one in which the blocks start to move: by Gauss's principle,
    /// the out-of-balance forces are least in the norm of the inverse masses.
    fn natural_fall(&mut self, monitor: Monitor) -> Result<Option<Limit<D>>> {
        let system = self.statics.system;
        let mut programme = self.statics.programme(Strengths::Real);
        let inertia: Vec<_> = inertias(&self.statics)
            .iter()
            .map(|own| (programme.variable(0.0), own.sqrt()))
            .collect();
        let norm = programme.variable(1.0);
        programme.cone(
            [norm]
                .into_iter()
                .chain(inertia.iter().map(|term| term.0))
                .map(|variable| ([(variable, 1.0)], 0.0)),
        );
        self.statics
            .add_equilibrium(&mut programme, &system.dead(), |row| Some(inertia[row]));
        Ok(
            match self
                .solver
                .solve(&programme, Method::General, FINAL_ACCURACY / 10.0, monitor)?
            {
                Outcome::Optimal(solution) => self.falling(&solution.duals),
                _ => None,
            },
        )
    }

    fn live_load(&mut self, at_rest: &Forces<D>, monitor: Monitor) -> Result<Limit<D>> {
        let system = self.statics.system;
        if !system.has_live_load() {
            let verdict = Verdict::Unbounded {
                forces: at_rest.clone(),
                increase: self.statics.no_forces(),
            };
            return Ok(Limit {
                verdict,
                certificate: Certificate::default(),
                dilation: ASSOCIATIVE,
            });
        }
        let loading = Loading::live(&self.statics);
        let (programme, unit) = (
            loading.maximising(&self.statics, Strengths::Real),
            loading.unit,
        );
        let unbounded = |increase: Forces<D>| {
            let certificate = check_endless(system, &increase)?;
            Some(Limit {
                verdict: Verdict::Unbounded {
                    forces: at_rest.clone(),
                    increase,
                },
                certificate,
                dilation: ASSOCIATIVE,
            })
        };
        let multiplier_in = |values: &[f64]| values.last().map_or(f64::NAN, |value| value * unit);
        let found = self.first_certified(&programme, monitor, |ladder, outcome| match outcome {
            Outcome::Optimal(solution) => {
                let multiplier = multiplier_in(&solution.values).max(0.0);
                let forces = ladder.statics.forces(&solution.values);
                let velocities = ladder.statics.velocities(&solution.duals);
                check_collapse(system, multiplier, &forces, &velocities, ASSOCIATIVE).map(
                    |certificate| Limit {
                        verdict: Verdict::Collapse {
                            multiplier,
                            forces,
                            velocities,
                        },
                        certificate,
                        dilation: ASSOCIATIVE,
                    },
                )
            }
            Outcome::Unbounded(ray) => {
                let per_multiplier: Vec<f64> = ray
                    .iter()
                    .map(|value| value / multiplier_in(&ray))
                    .collect();
                unbounded(ladder.statics.forces(&per_multiplier))
            }
            _ => None,
        })?;
        if let Some(limit) = found {
            return Ok(limit);
        }
        let mut programme = self.statics.programme(Strengths::Endless);
        let live: Vec<Screw<D>> = system.live().iter().map(|load| load * unit).collect();
        self.statics
            .add_equilibrium(&mut programme, &live, |_| None);
        let found = self.first_certified(&programme, monitor, |ladder, outcome| {
            let Outcome::Optimal(solution) = outcome else {
                return None;
            };
            unbounded(
                ladder.statics.forces(
                    &solution
                        .values
                        .iter()
                        .map(|value| value / unit)
                        .collect::<Vec<_>>(),
                ),
            )
        })?;
        found.ok_or_else(|| unsettled("the collapse load"))
    }
}

fn unsettled(question: &str) -> Error {
    Error::solver(format!(
        "no answer on {question} passed the independent check. The structure may be on the very edge of standing, \
         or its blocks, loads or strengths may differ in size by too many orders of magnitude"
    ))
}
