//! Fits a law's parameters to a curve from several starts, and judges whether what was found is a fit.

use nalgebra::{DMatrix, DVector};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use schemars::JsonSchema;
use serde::Serialize;

use super::descent::{Descent, Quadratic, Residuals, Search, Trial};
use super::limits::{Limits, Refusal};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::materials::joints::interface::Fault;
use crate::numerics::vector::largest;

/// The searches after the first, if that leaves more than scatter. They end once this many more agree on a fit.
const MAX_RESTARTS: usize = 12;
const AGREEMENTS: usize = 3;
/// Each sets out from the best of this many draws, whose logarithms are within `SPREAD` of the first start's.
const DRAWS: usize = 12;
const SPREAD: f64 = 6.0;
/// Two sums of squares within this share of each other are of one minimum.
const ALIKE: f64 = 1e-2;
/// A residual under this share of the measured peak is within the error of the test's own steps.
const EXACT: f64 = 2e-4;
/// A root mean square within this factor of the scatter leaves nothing to explain.
const WITHIN_SCATTER: f64 = 1.3;
/// Beyond the scatter, a good fit misses by at most these shares of the measured peak: overall, and at that peak.
const POOR_OVERALL: f64 = 0.03;
const POOR_AT_PEAK: f64 = 0.1;
/// Scatter can raise the highest reading by about this many standard deviations.
const OUTLIER: f64 = 3.0;
/// The median size of the difference of two normal errors, over their standard deviation.
const MEDIAN_DIFFERENCE: f64 = 0.954;

/// How a fit ended. Only `converged` is a fit; otherwise the values are just the best that were found.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FitStatus {
    /// At a minimum, where the law follows the curve.
    Converged,
    /// At a minimum, where the law still misses the curve.
    Poor,
    /// The curve asks for values beyond a limit of the law.
    AtLimit,
    /// No step helped, though this is no minimum.
    Stalled,
    IterationLimit,
}

pub(crate) struct Fitting<'a> {
    pub start: &'a [f64],
    /// The tractions, in their order along the curve.
    pub measured: &'a [f64],
    pub refusal: Refusal<'a>,
    /// The measured less the law's tractions.
    pub residuals: Residuals<'a>,
}

pub(crate) struct Fitted {
    pub values: Vec<f64>,
    /// Each as a share of its value. Huge for one that the curve does not determine. Empty away from a free minimum.
    pub standard_errors: Vec<f64>,
    pub status: FitStatus,
    /// The limit that holds the values back.
    pub limit: Option<Fault>,
}

/// The standard deviation of the noise in a curve. Differences of neighbours leave out any smooth misfit.
fn scatter(trial: &Trial) -> f64 {
    let mut differences: Vec<f64> = trial
        .residuals
        .as_slice()
        .windows(2)
        .map(|at| (at[1] - at[0]).abs())
        .collect();
    differences.sort_by(f64::total_cmp);
    differences
        .get(differences.len() / 2)
        .map_or(0.0, |median| median / MEDIAN_DIFFERENCE)
}

fn root_mean_square(trial: &Trial) -> f64 {
    (trial.squares() / trial.residuals.len() as f64).sqrt()
}

impl Fitting<'_> {
    /// `None` if the law cannot follow the test from any start.
    pub fn run(&self, monitor: Monitor) -> Result<Option<Fitted>> {
        let negligible = (EXACT * EXACT * self.peak()).powi(2) * self.measured.len() as f64;
        let search = Search {
            limits: Limits(self.refusal),
            residuals: self.residuals,
            negligible,
        };
        let start = DVector::from_column_slice(self.start).map(f64::ln);
        let Some(mut best) = self.best_descent(&search, &start, monitor)? else {
            return Ok(None);
        };

        // A restart moves even those parameters that the curve says nothing of. They go back to what was given.
        for which in 0..start.len() {
            let mut logs = best.end.logs.clone();
            logs[which] = start[which];
            if let Some(restored) = search
                .trial(logs)
                .filter(|it| it.squares() <= best.end.squares() + negligible)
            {
                best.end = restored;
            }
        }
        Ok(Some(self.judged(&search, &best)))
    }

    fn peak(&self) -> f64 {
        largest(self.measured)
    }

    /// A softening curve has false minima, so a search that leaves more than scatter is tried again from elsewhere.
    fn best_descent(
        &self,
        search: &Search,
        start: &DVector<f64>,
        monitor: Monitor,
    ) -> Result<Option<Descent>> {
        let mut random = Pcg32::seed_from_u64(0);
        let mut best: Option<Descent> = None;
        let mut agreements = 0;

        for attempt in 0..=MAX_RESTARTS {
            let monitor = monitor.step(attempt, MAX_RESTARTS + 1);
            monitor.report(0.0)?;
            let from = if attempt == 0 {
                search.trial(start.clone())
            } else {
                drawn(search, start, &mut random)
            };
            let Some(from) = from else { continue };
            let found = search.descend(from, monitor)?;

            let least = best
                .as_ref()
                .map_or(f64::INFINITY, |best| best.end.squares());
            if found.end.squares() < (1.0 - ALIKE) * least {
                best = Some(found);
                agreements = 0;
            } else if found.end.squares() < (1.0 + ALIKE) * least {
                agreements += 1;
            }

            let settled = |best: &&Descent| agreements >= AGREEMENTS || self.explains(&best.end);
            if best
                .as_ref()
                .filter(settled)
                .is_some_and(|best| self.judged(search, best).is_fit())
            {
                break;
            }
        }
        Ok(best)
    }

    fn explains(&self, trial: &Trial) -> bool {
        root_mean_square(trial) <= (WITHIN_SCATTER * scatter(trial)).max(EXACT * self.peak())
    }

    /// A long tail can hide a missed peak from the mean, so the peak is judged too.
    fn is_poor(&self, trial: &Trial) -> bool {
        let peak = self.peak();
        let own: Vec<f64> = self
            .measured
            .iter()
            .zip(&trial.residuals)
            .map(|(read, miss)| read - miss)
            .collect();

        // With few readings a misfit looks like scatter, so only so much is put down to that.
        let scatter = scatter(trial).min(POOR_OVERALL * peak);
        let misses_overall =
            root_mean_square(trial) > (POOR_OVERALL * peak).hypot(WITHIN_SCATTER * scatter);
        let misses_peak = (largest(&own) - peak).abs() > POOR_AT_PEAK * peak + OUTLIER * scatter;
        misses_overall || misses_peak
    }

    /// The end of a search is a minimum if no step promises to gain more than one standard error is worth.
    fn judged(
        &self,
        search: &Search,
        Descent {
            end,
            out_of_iterations,
        }: &Descent,
    ) -> Fitted {
        let values = end.logs.iter().map(|log| log.exp()).collect();
        let status = if *out_of_iterations {
            FitStatus::IterationLimit
        } else {
            FitStatus::Stalled
        };
        let unfinished = Fitted {
            values,
            standard_errors: Vec::new(),
            status,
            limit: None,
        };

        let freedoms = end.residuals.len().saturating_sub(end.logs.len()).max(1);
        let variance = end.squares() / freedoms as f64;
        let resolution = (EXACT * self.peak()).powi(2);
        let worthwhile = variance + resolution * end.residuals.len() as f64;

        let Some(quadratic) = search.quadratic(end) else {
            return unfinished;
        };
        let allowed = quadratic.longest_step(&search.limits, &end.logs);
        let Some(allowed) = allowed.filter(|step| quadratic.gain(step) <= worthwhile) else {
            return unfinished;
        };

        // A limit matters only if there is something to gain beyond it.
        let unlimited = quadratic.longest_step(&Limits(&|_| None), &end.logs);
        if allowed.limit.is_some()
            && unlimited.is_some_and(|step| quadratic.gain(&step) > worthwhile)
        {
            return Fitted {
                status: FitStatus::AtLimit,
                limit: allowed.limit,
                ..unfinished
            };
        }

        let status = if self.is_poor(end) {
            FitStatus::Poor
        } else {
            FitStatus::Converged
        };
        Fitted {
            status,
            standard_errors: standard_errors(&quadratic, variance.max(resolution)),
            ..unfinished
        }
    }
}

impl Fitted {
    pub fn is_fit(&self) -> bool {
        self.status == FitStatus::Converged
    }
}

/// The best of some random values around the start, each brought within the law's limits.
fn drawn(search: &Search, start: &DVector<f64>, random: &mut Pcg32) -> Option<Trial> {
    let draw = |_| {
        // Most values stay near, since a start is seldom far out in all of them.
        let wanted = DVector::from_fn(start.len(), |_, _| {
            let share: f64 = random.random_range(-1.0..1.0);
            SPREAD * share * share.abs()
        });
        search.trial(start + search.limits.nearest(start, &wanted)?)
    };
    (0..DRAWS)
        .filter_map(draw)
        .min_by(|a, b| a.squares().total_cmp(&b.squares()))
}

/// The roots of the diagonal of the variance times (JᵀJ)⁻¹.
fn standard_errors(Quadratic { normal, .. }: &Quadratic, variance: f64) -> Vec<f64> {
    // The floor leaves a parameter with no effect a huge error.
    let count = normal.nrows();
    let floor = DMatrix::identity(count, count) * (1e-14 * normal.trace()).max(1e-200);
    let covariance = (normal + floor)
        .cholesky()
        .map(|factor| factor.inverse() * variance);
    (0..count)
        .map(|which| {
            covariance
                .as_ref()
                .map_or(f64::MAX, |all| all[(which, which)].sqrt())
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A level curve at 2, from a start at 1, by a law that cannot follow the test above `ceiling`.
    fn level(ceiling: f64) -> Fitted {
        let residuals = |values: &[f64]| (values[0] <= ceiling).then(|| vec![2.0 - values[0]; 20]);
        let fitting = Fitting {
            start: &[1.0],
            measured: &[2.0; 20],
            refusal: &|_| None,
            residuals: &residuals,
        };
        fitting.run(Monitor::silent()).unwrap().unwrap()
    }

    #[test]
    fn a_search_that_cannot_go_on_is_a_stall() {
        assert!(level(3.0).is_fit() && (level(3.0).values[0] - 2.0).abs() < 1e-6);
        assert_eq!(level(1.5).status, FitStatus::Stalled);
        assert!(level(1.5).standard_errors.is_empty());
    }
}
