//! The upper bound: the mechanism with the least ratio of net dissipation to live power
//! (Sloan & Kleeman 1995).
//!
//! ```text
//! minimise Σ π(B u) − dead·u,    subject to live·u = 1
//! ```
//!
//! B u is the strain rate at a site, and π is the most power that an admissible stress does on it.
//! The mechanism is found through the dual programme, which has one small group of variables at
//! each site, and whose duals are the velocities u:
//!
//! ```text
//! maximise λ,    subject to Σ Bᵀσ = dead + λ·live, with each σ admissible
//! ```

use std::sync::Arc;

use super::criterion::Criterion;
use super::loading::LoadCases;
use super::stress::{StrainRate, Stress};
use super::terms::Terms;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solution, Solver};
use crate::numerics::vector::dot;

/// A mechanism's own multiplier may exceed the programme's by this share, which only loosens the
/// bound.
const WORK_TOLERANCE: f64 = 1e-2;
/// The accuracy asked of the solver where the multiplier is recomputed from the velocities. There
/// too, an error only loosens the bound.
const ACCURACY: f64 = 1e-7;
/// The accuracy that will do if the solver stalls short of that.
const ROUGH_ACCURACY: f64 = 5e-3;
/// A multiplier over this share of its limit has reached it.
const AT_LIMIT: f64 = 0.999;

/// A place where energy is dissipated.
pub(crate) struct Site {
    /// The strain rate times the site's area, for a unit of each unknown that moves it.
    pub(super) rates: Vec<(usize, StrainRate)>,
    /// The stresses that can do work there.
    pub(super) basis: Vec<Stress>,
    pub criterion: Arc<Criterion>,
}

impl Site {
    /// The strain rate times the site's area.
    pub fn rate(&self, velocities: &[f64]) -> StrainRate {
        self.rates
            .iter()
            .map(|(unknown, rate)| rate * velocities[*unknown])
            .sum()
    }

    /// The power that it dissipates, if its criterion is a polytope.
    pub fn dissipation(&self, velocities: &[f64]) -> f64 {
        self.criterion.dissipation(&self.rate(velocities))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Mechanism {
    /// For polytopes, recomputed from the velocities alone, so that it is an upper bound whatever
    /// the solver did.
    pub multiplier: f64,
    /// Scaled so that the live load's power is 1.
    pub velocities: Vec<f64>,
    /// The relative difference between that multiplier and the programme's.
    pub work_balance: f64,
}

/// The mechanism with the least multiplier. `forces` are the loads' powers for a unit of each
/// unknown, and `max_multiplier` may be infinite.
///
/// `None` if no mechanism with a multiplier under `max_multiplier` was found and passed its check.
/// That does not prove that there is none.
pub(crate) fn least_mechanism(
    sites: &[Site],
    forces: &LoadCases<Vec<f64>>,
    max_multiplier: f64,
    monitor: Monitor,
) -> Result<Option<Mechanism>> {
    let dual = DualProgramme::new(sites, forces, max_multiplier);
    let (mut solver, attempts) = dual.solver_and_attempts();
    for (method, accuracy) in attempts {
        let outcome = solver.solve(&dual.programme, method, accuracy, monitor)?;
        let Outcome::Optimal(solution) = outcome else {
            continue;
        };
        // If `max_multiplier` is what stops λ, no strength does, and the duals are not a mechanism.
        if solution.values[dual.multiplier] >= AT_LIMIT * max_multiplier {
            break;
        }
        if let Some(mechanism) = dual.checked_mechanism(&solution) {
            return Ok(Some(mechanism));
        }
    }
    Ok(None)
}

struct DualProgramme<'a> {
    sites: &'a [Site],
    forces: &'a LoadCases<Vec<f64>>,
    programme: Programme,
    /// The variable that is λ.
    multiplier: usize,
    /// What each unknown's equation was multiplied by.
    row_scales: Vec<f64>,
    /// Whether every criterion is a polytope, so that the dissipation can be recomputed.
    all_polytopes: bool,
}

impl<'a> DualProgramme<'a> {
    fn new(sites: &'a [Site], forces: &'a LoadCases<Vec<f64>>, max_multiplier: f64) -> Self {
        let mut programme = Programme::default();

        // The solver minimises, so λ is given a cost of −1.
        let multiplier = programme.variable(-1.0);
        programme.bound(multiplier, f64::NEG_INFINITY, max_multiplier);

        // Σ Bᵀσ has a row for each unknown.
        let mut rows: Vec<Terms> = vec![Vec::new(); forces.live.len()];
        for site in sites {
            let first = site.criterion.add_stress(&mut programme, &site.basis);
            for (unknown, rate) in &site.rates {
                let powers = site.basis.iter().map(|stress| stress.dot(rate));
                rows[*unknown].extend((first..).zip(powers));
            }
        }

        // Triangles differ widely in size, so each row is divided by its largest term in σ.
        let mut row_scales = Vec::new();
        for (unknown, mut row) in rows.into_iter().enumerate() {
            let sizes = row.iter().map(|(_, value)| value.abs());
            let scale = sizes.fold(f64::EPSILON, f64::max).recip();
            if forces.live[unknown] != 0.0 {
                row.push((multiplier, -forces.live[unknown]));
            }
            let scaled = row
                .into_iter()
                .map(|(variable, value)| (variable, value * scale));
            programme
                .equalities
                .push(scaled, forces.dead[unknown] * scale);
            row_scales.push(scale);
        }

        let all_polytopes = sites.iter().all(|site| site.criterion.is_polytope());
        Self {
            sites,
            forces,
            programme,
            multiplier,
            row_scales,
            all_polytopes,
        }
    }

    /// A solver, and the methods to try with it in turn, each with the accuracy to ask of it.
    fn solver_and_attempts(&self) -> (Solver, Vec<(Method, f64)>) {
        if !self.all_polytopes {
            let attempts = Method::LADDER.map(|method| (method, FINAL_ACCURACY));
            return (Solver::default(), attempts.into());
        }

        // Where round-off stalls the fast method, it has usually passed a good mechanism on the
        // way. Stopping there is far quicker than changing method.
        let mut attempts = Method::LADDER.map(|method| (method, ACCURACY)).to_vec();
        attempts.insert(1, (Method::Structured, ROUGH_ACCURACY));
        (Solver::for_duals(), attempts)
    }

    /// The mechanism in a solution's duals, if the live load drives it and its work balances.
    fn checked_mechanism(&self, solution: &Solution) -> Option<Mechanism> {
        // Undo each row's scaling. In the solver's convention the duals are minus the velocities.
        let duals = solution.duals.iter().zip(&self.row_scales);
        let mut velocities: Vec<f64> = duals.map(|(dual, scale)| -dual * scale).collect();
        let live_power = dot(&self.forces.live, &velocities);
        for velocity in &mut velocities {
            *velocity /= live_power;
        }

        // With live·u = 1, the multiplier is the dissipation less the dead load's power. A curved
        // criterion has no corners to find its dissipation from, so there the solver's value
        // stands.
        let optimum = solution.values[self.multiplier];
        let multiplier = if self.all_polytopes {
            let dissipation: f64 = self
                .sites
                .iter()
                .map(|site| site.dissipation(&velocities))
                .sum();
            dissipation - dot(&self.forces.dead, &velocities)
        } else {
            optimum
        };

        let work_balance = (multiplier - optimum).abs() / multiplier.abs().max(1.0);
        let passes = live_power > 0.0 && work_balance <= WORK_TOLERANCE;
        passes.then_some(Mechanism {
            multiplier,
            velocities,
            work_balance,
        })
    }
}
