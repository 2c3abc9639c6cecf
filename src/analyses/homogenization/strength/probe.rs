//! Finds the farthest points of a strength domain, and checks each.
//!
//! Every question is one programme, on the domain's own variables x and a few more, t:
//!
//! ```text
//! maximise weights·t,    subject to x admissible,    resultants(x) = Σ tᵢ basisᵢ,    |tᵢ| ≤ cap
//! ```
//!
//! With one direction in the basis, t is the strength along it. With two or three, t is the point
//! at which a line or a plane with normal `weights` touches the domain.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::base::error::{Error, Result};
use crate::base::pool::parallel_map;
use crate::base::progress::Monitor;
use crate::fem::bounds::{Residuals, Stress, Terms};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solver};

/// A direction counts as unlimited only if a checked state also reaches this scaled stress along
/// it.
const FAR: f64 = 1e4;
/// A reach over this share of its cap has got there.
const AT_CAP: f64 = 0.999;
/// A ray is checked at this scaled stress, beside which every finite strength is round-off.
const BEYOND_ALL_STRENGTHS: f64 = 1e12;
/// A scaled strength below this is the solver's round-off about zero.
const ROUND_OFF: f64 = 1e-7;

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
    pub(super) monitor: Monitor<'a>,
    /// The largest residuals of any point found.
    pub(super) worst: Residuals,
    /// The number of points that were left out of a survey because none passed its check.
    pub(super) missed: usize,
}

/// The terms of the programme above.
struct Question<'a> {
    basis: &'a [Stress],
    weights: &'a [f64],
    cap: f64,
    /// The simplex method gives no duals, so it is not tried if they are needed.
    needs_duals: bool,
}

/// An answer that has passed the domain's check.
enum Answer {
    Bounded {
        /// The t of the programme.
        coordinates: Vec<f64>,
        duals: Vec<f64>,
    },
    Unbounded,
}

impl<'a> Question<'a> {
    /// How far the domain reaches along one direction, with no cap.
    fn along(direction: &'a Stress) -> Self {
        Self {
            basis: std::slice::from_ref(direction),
            weights: &[1.0],
            cap: f64::INFINITY,
            needs_duals: false,
        }
    }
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
    pub(super) fn parallel_map<T: Serialize + DeserializeOwned + Send>(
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

        let mut results = Vec::new();
        for (result, worst, missed) in pieces {
            self.worst = self.worst.worse(worst);
            self.missed += missed;
            results.push(result);
        }
        Ok(results)
    }

    pub(super) fn is_exact(&self) -> bool {
        self.domain.is_exact()
    }

    /// The largest λ for which λ·direction is carried, or `None` if there is no limit.
    pub(super) fn strength(&mut self, direction: Stress) -> Result<Option<f64>> {
        let size = direction.amax();
        let unit_direction = direction / size;
        let reach = match self.solve(&Question::along(&unit_direction)) {
            Ok(Answer::Bounded { coordinates, .. }) => coordinates[0],
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            // A programme that is nearly unbounded may fail, or seem to have no limit. With a cap
            // it is well posed, so solve again with one. An answer short of the cap is the
            // strength. At the cap the first outcome stands, whether that was no limit or an error.
            unbounded_or_failed => {
                let capped = self.reach(unit_direction, FAR)?;
                if capped >= AT_CAP * FAR {
                    return unbounded_or_failed.map(|_| None);
                }
                capped
            }
        };
        Ok(Some(if reach < ROUND_OFF { 0.0 } else { reach / size }))
    }

    /// The largest λ, up to `cap`, for which λ·direction is carried.
    pub(super) fn reach(&mut self, direction: Stress, cap: f64) -> Result<f64> {
        Ok(self.farthest(&[direction], &[1.0], cap)?[0])
    }

    /// The t that maximises weights·t, with Σ tᵢ basisᵢ in the domain and no tᵢ beyond ±`cap`.
    pub(super) fn farthest(
        &mut self,
        basis: &[Stress],
        weights: &[f64],
        cap: f64,
    ) -> Result<Vec<f64>> {
        let question = Question {
            basis,
            weights,
            cap,
            needs_duals: false,
        };
        let Answer::Bounded { coordinates, .. } = self.solve(&question)? else {
            return Err(no_checked_field());
        };
        let exact = |value: f64| if value.abs() < ROUND_OFF { 0.0 } else { value };
        Ok(coordinates.into_iter().map(exact).collect())
    }

    /// Runs `find` for a survey that can do without its point. If no field passes its check, counts
    /// the miss and gives `None` in place of the error.
    pub(super) fn unless_missed<T>(
        &mut self,
        find: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        match find(self) {
            Err(Error::Solver(_)) => {
                self.missed += 1;
                Ok(None)
            }
            found => found.map(Some),
        }
    }

    /// The duals at the strength along a direction. Those of the three resultants come last.
    pub(super) fn duals(&mut self, direction: Stress) -> Result<Vec<f64>> {
        let question = Question {
            needs_duals: true,
            ..Question::along(&direction)
        };
        match self.solve(&question)? {
            Answer::Bounded { duals, .. } => Ok(duals),
            Answer::Unbounded => Err(no_checked_field()),
        }
    }

    /// Tries each method in turn, until one's answer passes the domain's check.
    fn solve(&mut self, question: &Question) -> Result<Answer> {
        let programme = self.programme_for(question);
        let tries_simplex = self.is_exact() && !question.needs_duals;
        let simplex = tries_simplex.then_some(Method::Simplex);

        for method in simplex.into_iter().chain(Method::LADDER) {
            match self
                .solver
                .solve(&programme, method, FINAL_ACCURACY, self.monitor)?
            {
                Outcome::Optimal(solution) => {
                    let residuals = self.residuals(&solution.values, question);
                    if residuals.pass() {
                        self.worst = self.worst.worse(residuals);
                        let coordinates = solution.values[self.first_coordinate()..].to_vec();
                        return Ok(Answer::Bounded {
                            coordinates,
                            duals: solution.duals,
                        });
                    }
                }
                Outcome::Unbounded(ray) if self.is_checked_ray(&ray, question) => {
                    return Ok(Answer::Unbounded);
                }
                _ => {}
            }
        }
        Err(no_checked_field())
    }

    /// The coordinates t follow the domain's own variables.
    fn first_coordinate(&self) -> usize {
        self.domain.programme().costs.len()
    }

    fn programme_for(&self, question: &Question) -> Programme {
        let mut programme = self.domain.programme().clone();

        // The programme minimises, so each t costs minus its weight.
        for weight in question.weights {
            let coordinate = programme.variable(-weight);
            programme.bound(coordinate, -question.cap, question.cap);
        }

        // resultants(x) − Σ tᵢ basisᵢ = 0
        for (component, terms) in self.domain.resultants().iter().enumerate() {
            let coefficients = question.basis.iter().map(|direction| -direction[component]);
            let reached = (self.first_coordinate()..).zip(coefficients);
            programme
                .equalities
                .push(terms.iter().copied().chain(reached), 0.0);
        }
        programme
    }

    /// The domain's check that the x among `values` give the point that their t claim.
    fn residuals(&self, values: &[f64], question: &Question) -> Residuals {
        let terms = question
            .basis
            .iter()
            .zip(&values[self.first_coordinate()..]);
        let point = terms
            .map(|(direction, &coordinate)| direction * coordinate)
            .sum();
        self.domain.residuals(values, &point)
    }

    /// Whether a solver's `ray`, a direction in which it claims that the programme is unbounded, is
    /// borne out: a state far along it must pass the domain's own check.
    fn is_checked_ray(&self, ray: &[f64], question: &Question) -> bool {
        // The gain is the rate of weights·t along the ray. The simplex method gives an empty ray,
        // whose gain of zero rejects it. No ray is believed if t has a cap.
        let coordinates = ray.iter().skip(self.first_coordinate());
        let gain: f64 = coordinates
            .zip(question.weights)
            .map(|(t, weight)| t * weight)
            .sum();
        if !(question.cap.is_infinite() && gain > 0.0 && gain.is_finite()) {
            return false;
        }

        let far_state: Vec<f64> = ray
            .iter()
            .map(|value| value / gain * BEYOND_ALL_STRENGTHS)
            .collect();
        self.residuals(&far_state, question).pass()
    }
}

fn no_checked_field() -> Error {
    Error::solver(
        "no stress field in the cell passed its check; \
         bring its sizes or its strengths closer together",
    )
}
