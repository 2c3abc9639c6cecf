//! Finds the farthest points of a strength domain, and checks each.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::base::error::{Error, Result};
use crate::base::pool::parallel_map;
use crate::base::progress::Monitor;
use crate::fem::bounds::{Residuals, Stress, Terms};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solution, Solver};

/// A direction counts as unlimited only if a checked state also reaches this far along it.
const FAR: f64 = 1e4;
/// A ray is checked at this scaled stress, beside which every finite strength is round-off.
const BEYOND_ALL_STRENGTHS: f64 = 1e12;
/// A scaled strength below this is the solver's round-off about zero.
const NOTHING: f64 = 1e-7;

/// A convex set of three resultants, as the image of a programme's feasible points.
pub(crate) trait Domain: Sync {
    fn programme(&self) -> &Programme;
    fn resultants(&self) -> &[Terms; 3];
    /// Whether the programme is small and linear, so that the simplex method gives exact corners.
    fn is_exact(&self) -> bool;
    /// Checks, without the programme, that `values` are admissible and give these resultants.
    fn residuals(&self, values: &[f64], resultants: &Stress) -> Residuals;
}

pub(crate) struct Probe<'a> {
    domain: &'a dyn Domain,
    solver: Solver,
    pub monitor: Monitor<'a>,
    /// The largest residuals of any point found.
    pub worst: Residuals,
    /// The number of points that were left out of a survey because none passed its check.
    pub missed: usize,
}

impl<'a> Probe<'a> {
    pub fn new(domain: &'a dyn Domain, monitor: Monitor<'a>) -> Self {
        Self {
            domain,
            solver: Solver::for_values(),
            monitor,
            worst: Residuals::default(),
            missed: 0,
        }
    }

    /// Does pieces of work through the pool, each with a probe of its own.
    pub fn parallel_map<T: Serialize + DeserializeOwned + Send>(
        &mut self,
        count: usize,
        monitor: Monitor,
        work: impl Fn(usize, &mut Probe) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let domain = self.domain;
        let pieces = parallel_map(count, monitor, |index, monitor| {
            let mut probe = Probe::new(domain, monitor);
            Ok((work(index, &mut probe)?, probe.worst, probe.missed))
        })?;
        let note = |(found, worst, missed): (T, Residuals, usize)| {
            (self.worst, self.missed) = (self.worst.worse(worst), self.missed + missed);
            found
        };
        Ok(pieces.into_iter().map(note).collect())
    }

    pub fn is_exact(&self) -> bool {
        self.domain.is_exact()
    }

    /// The largest λ for which λ·direction is carried, or `None` if there is no limit.
    pub fn strength(&mut self, direction: Stress) -> Result<Option<f64>> {
        let (size, basis) = (direction.amax(), [direction / direction.amax()]);
        let reach = match self.solve(&basis, &[1.0], f64::INFINITY, self.is_exact()) {
            Ok(Some((reach, _))) => reach[0],
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            doubt => match self.farthest(&basis, &[1.0], FAR)?[0] {
                reach if reach < 0.999 * FAR => reach,
                _ => return doubt.map(|_| None),
            },
        };
        Ok(Some(if reach < NOTHING { 0.0 } else { reach / size }))
    }

    /// The t that maximises weights·t, with Σ tᵢ basisᵢ in the domain and no tᵢ beyond ±`cap`.
    pub fn farthest(&mut self, basis: &[Stress], weights: &[f64], cap: f64) -> Result<Vec<f64>> {
        let (reach, _) = self
            .solve(basis, weights, cap, self.is_exact())?
            .ok_or_else(failure)?;
        Ok(reach
            .into_iter()
            .map(|reach| if reach.abs() < NOTHING { 0.0 } else { reach })
            .collect())
    }

    /// Counts a point that failed its check, for a survey that can do without it.
    pub fn unless_missed<T>(
        &mut self,
        find: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let found = find(self);
        let missed = matches!(found, Err(Error::Solver(_)));
        self.missed += usize::from(missed);
        if missed { Ok(None) } else { found.map(Some) }
    }

    /// The duals at the strength along a direction. Those of the three resultants come last.
    pub(super) fn duals(&mut self, direction: Stress) -> Result<Vec<f64>> {
        Ok(self
            .solve(&[direction], &[1.0], f64::INFINITY, false)?
            .ok_or_else(failure)?
            .1
            .duals)
    }

    /// `None` if there is no limit, as a checked ray shows.
    fn solve(
        &mut self,
        basis: &[Stress],
        weights: &[f64],
        cap: f64,
        simplex: bool,
    ) -> Result<Option<(Vec<f64>, Solution)>> {
        let mut programme = self.domain.programme().clone();
        let first = programme.costs.len();
        for weight in weights {
            let reach = programme.variable(-weight);
            programme.bound(reach, -cap, cap);
        }
        for (component, terms) in self.domain.resultants().iter().enumerate() {
            let reached = (first..).zip(basis.iter().map(|direction| -direction[component]));
            programme
                .equalities
                .push(terms.iter().copied().chain(reached), 0.0);
        }
        for method in simplex
            .then_some(Method::Simplex)
            .into_iter()
            .chain(Method::LADDER)
        {
            match self
                .solver
                .solve(&programme, method, FINAL_ACCURACY, self.monitor)?
            {
                Outcome::Optimal(solution) => {
                    let reach = solution.values[first..].to_vec();
                    let resultants = basis
                        .iter()
                        .zip(&reach)
                        .map(|(direction, reach)| direction * *reach)
                        .sum();
                    let residuals = self.domain.residuals(&solution.values, &resultants);
                    if residuals.pass() {
                        self.worst = self.worst.worse(residuals);
                        return Ok(Some((reach, solution)));
                    }
                }
                Outcome::Unbounded(ray)
                    if cap.is_infinite() && self.is_ray(&ray, basis, weights) =>
                {
                    return Ok(None);
                }
                _ => {}
            }
        }
        Err(failure())
    }

    /// Whether a state far along a solver's `ray` passes the domain's own check. The ray's last
    /// values are its reach along each of `basis`. The simplex method gives no values at all.
    fn is_ray(&self, ray: &[f64], basis: &[Stress], weights: &[f64]) -> bool {
        let first = self.domain.programme().costs.len();
        let gain: f64 = ray
            .iter()
            .skip(first)
            .zip(weights)
            .map(|(reach, weight)| reach * weight)
            .sum();
        if !(gain > 0.0 && gain.is_finite()) {
            return false;
        }

        let values: Vec<f64> = ray
            .iter()
            .map(|value| value / gain * BEYOND_ALL_STRENGTHS)
            .collect();
        let resultants = basis
            .iter()
            .zip(&values[first..])
            .map(|(direction, reach)| direction * *reach)
            .sum();
        self.domain.residuals(&values, &resultants).pass()
    }
}

fn failure() -> Error {
    Error::solver(
        "no stress field in the cell passed its check; bring its sizes or its strengths closer together",
    )
}
