//! The upper bound: the mechanism with the least ratio of net dissipation to live power.
//!
//! It is found through the dual programme, which has one small group of variables at each site:
//! maximise λ subject to Σ Bᵀσ = dead + λ·live, with each σ admissible. The duals are the velocities.

use std::sync::Arc;

use nalgebra::Vector3;

use super::criterion::{Criterion, Stress};
use super::lower::Terms;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solver};
use crate::numerics::vector::dot;

/// A mechanism's own multiplier may exceed the programme's by this share, which only loosens the bound.
const WORK_TOLERANCE: f64 = 1e-2;
/// For the same reason, this is accurate enough.
const ACCURACY: f64 = 1e-7;
/// And this will do if the solver stalls short of that.
const ROUGH_ACCURACY: f64 = 5e-3;
/// A multiplier over this share of its limit has reached it.
const AT_LIMIT: f64 = 0.999;

/// A place where energy is dissipated.
pub(crate) struct Site {
    /// The strain rate times the site's area, for a unit of each unknown that moves it.
    pub rates: Vec<(usize, Vector3<f64>)>,
    /// The stresses that can do work there.
    pub(super) basis: Vec<Stress>,
    pub criterion: Arc<Criterion>,
}

impl Site {
    pub fn rate(&self, velocities: &[f64]) -> Vector3<f64> {
        self.rates
            .iter()
            .map(|(unknown, rate)| rate * velocities[*unknown])
            .sum()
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

/// `None` if no mechanism with a multiplier under `most` was found and passed its check. That does
/// not prove that there is none.
pub(crate) fn least_mechanism(
    sites: &[Site],
    [dead, live]: [&[f64]; 2],
    most: f64,
    monitor: Monitor,
) -> Result<Option<Mechanism>> {
    let mut programme = Programme::default();
    let multiplier = programme.variable(-1.0);
    programme.bound(multiplier, f64::NEG_INFINITY, most);
    let mut rows: Vec<Terms> = vec![Vec::new(); live.len()];
    for Site {
        rates,
        basis,
        criterion,
    } in sites
    {
        let first = criterion.admit(&mut programme, basis);
        for (unknown, rate) in rates {
            rows[*unknown].extend((first..).zip(basis.iter().map(|stress| stress.dot(rate))));
        }
    }
    let scale = |terms: &Terms| {
        terms
            .iter()
            .map(|term| term.1.abs())
            .fold(f64::EPSILON, f64::max)
            .recip()
    };
    for ((terms, dead), &live) in rows.iter().zip(dead).zip(live) {
        let scale = scale(terms);
        let terms = terms
            .iter()
            .copied()
            .chain((live != 0.0).then_some((multiplier, -live)));
        programme.equalities.push(
            terms.map(|(variable, value)| (variable, value * scale)),
            dead * scale,
        );
    }
    let polytopes = sites.iter().all(|site| !site.criterion.vertices.is_empty());
    let (mut solver, accuracy) = if polytopes {
        (Solver::for_duals(), ACCURACY)
    } else {
        (Solver::default(), FINAL_ACCURACY)
    };

    // Where round-off stalls the fast method, it has usually passed a good mechanism on the way.
    // Stopping there is far quicker than changing method.
    let mut attempts = Method::LADDER.map(|method| (method, accuracy)).to_vec();
    if polytopes {
        attempts.insert(1, (Method::Structured, ROUGH_ACCURACY));
    }

    for (method, accuracy) in attempts {
        let Outcome::Optimal(solution) = solver.solve(&programme, method, accuracy, monitor)?
        else {
            continue;
        };
        // At the limit, the duals belong to the limit and not to a mechanism.
        if solution.values[multiplier] >= AT_LIMIT * most {
            break;
        }

        let mut velocities: Vec<f64> = solution
            .duals
            .iter()
            .zip(&rows)
            .map(|(dual, terms)| -dual * scale(terms))
            .collect();
        let (power, found) = (dot(live, &velocities), solution.values[multiplier]);
        velocities
            .iter_mut()
            .for_each(|velocity| *velocity /= power);
        let dissipation: f64 = sites
            .iter()
            .map(|site| site.criterion.dissipation(&site.rate(&velocities)))
            .sum();
        let own = if polytopes {
            dissipation - dot(dead, &velocities)
        } else {
            found
        };
        let work_balance = (own - found).abs() / own.abs().max(1.0);
        if power > 0.0 && work_balance <= WORK_TOLERANCE {
            return Ok(Some(Mechanism {
                multiplier: own,
                velocities,
                work_balance,
            }));
        }
    }
    Ok(None)
}
