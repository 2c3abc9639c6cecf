//! Judges whether the end of a search is a fit, and how well the curve determines its values.
//!
//! With n residuals r and p parameters, the variance is s² = |r|² / (n − p), and the covariance of
//! the parameters' logarithms is s² (JᵀJ)⁻¹.

use nalgebra::DMatrix;

use super::levenberg_marquardt::{Descent, Quadratic, Search, Trial};
use super::limits::Limits;
use super::result::FitStatus;
use crate::materials::joints::interface::Fault;
use crate::numerics::vector::largest;

/// A residual under this share of the measured peak is within the error of the test's own steps.
pub(super) const RESOLUTION: f64 = 2e-4;
/// A root mean square within this factor of the scatter leaves nothing to explain.
const WITHIN_SCATTER: f64 = 1.3;
/// Beyond the scatter, a good fit misses by at most these shares of the measured peak: overall, and
/// at that peak.
const MAX_MISFIT_OVERALL: f64 = 0.03;
const MAX_MISFIT_AT_PEAK: f64 = 0.1;
/// Scatter can raise the highest reading by about this many standard deviations.
const OUTLIER: f64 = 3.0;
/// The median size of the difference of two normal errors, over the standard deviation of one:
/// 0.6745 √2.
const MEDIAN_DIFFERENCE: f64 = 0.954;
/// This share of its trace, and at least the second number, is added to the diagonal of JᵀJ. That
/// leaves a parameter with no effect a huge error, in place of a singular matrix.
const REGULARIZATION: f64 = 1e-14;
const MIN_REGULARIZATION: f64 = 1e-200;

pub(super) struct Fitted {
    pub values: Vec<f64>,
    /// Each as a share of its value. Huge for one that the curve does not determine. Empty away
    /// from a free minimum.
    pub standard_errors: Vec<f64>,
    pub status: FitStatus,
    /// The limit that holds the values back.
    pub limit: Option<Fault>,
}

impl Fitted {
    fn new(end: &Trial, status: FitStatus) -> Self {
        Self {
            values: end.logs.iter().map(|log| log.exp()).collect(),
            standard_errors: Vec::new(),
            status,
            limit: None,
        }
    }

    pub fn is_fit(&self) -> bool {
        self.status == FitStatus::Converged
    }
}

pub(super) struct Judge<'a> {
    search: &'a Search<'a>,
    /// The tractions, in their order along the curve.
    measured: &'a [f64],
    /// The largest of them in size.
    peak: f64,
}

impl<'a> Judge<'a> {
    pub fn new(search: &'a Search<'a>, measured: &'a [f64]) -> Self {
        Self {
            search,
            measured,
            peak: largest(measured),
        }
    }

    pub fn verdict(&self, descent: &Descent) -> Fitted {
        let end = &descent.end;
        let freedoms = end.residuals.len().saturating_sub(end.logs.len()).max(1);
        let variance = end.squares() / freedoms as f64;
        let min_variance = (RESOLUTION * self.peak).powi(2);

        // Moving the values by one standard error changes the sum of squares by the variance. A
        // gain below that, plus the error of the test's own steps at each reading, means nothing.
        let worthwhile_gain = variance + min_variance * end.residuals.len() as f64;

        // It is a minimum if no step within the limits promises a worthwhile gain.
        let Some(quadratic) = self.search.quadratic(end) else {
            return unfinished(descent);
        };
        let allowed = quadratic.longest_step(&self.search.limits, &end.logs);
        let Some(allowed) = allowed.filter(|step| quadratic.gain(step) <= worthwhile_gain) else {
            return unfinished(descent);
        };

        // A limit matters only if there is something to gain beyond it.
        if allowed.limit.is_some()
            && let Some(unlimited) = quadratic.longest_step(&Limits::NONE, &end.logs)
            && quadratic.gain(&unlimited) > worthwhile_gain
        {
            return Fitted {
                limit: allowed.limit,
                ..Fitted::new(end, FitStatus::AtLimit)
            };
        }

        let status = if self.is_poor(end) {
            FitStatus::Poor
        } else {
            FitStatus::Converged
        };
        Fitted {
            standard_errors: standard_errors(&quadratic, variance.max(min_variance)),
            ..Fitted::new(end, status)
        }
    }

    /// Whether the residuals are no more than the noise of the readings, or the error of the steps.
    pub fn leaves_only_scatter(&self, trial: &Trial) -> bool {
        root_mean_square(trial) <= (WITHIN_SCATTER * scatter(trial)).max(RESOLUTION * self.peak)
    }

    fn is_poor(&self, trial: &Trial) -> bool {
        // With few readings a misfit looks like scatter, so no more than `max_misfit` is put down
        // to scatter. The two are independent, so they add in squares.
        let max_misfit = MAX_MISFIT_OVERALL * self.peak;
        let scatter = scatter(trial).min(max_misfit);
        let misses_overall = root_mean_square(trial) > max_misfit.hypot(WITHIN_SCATTER * scatter);

        // A long tail can hide a missed peak from the mean, so the peak is judged too.
        let readings = self.measured.iter().zip(&trial.residuals);
        let by_law: Vec<f64> = readings
            .map(|(measured, residual)| measured - residual)
            .collect();
        let peak_error = (largest(&by_law) - self.peak).abs();
        let misses_peak = peak_error > MAX_MISFIT_AT_PEAK * self.peak + OUTLIER * scatter;

        misses_overall || misses_peak
    }
}

/// The verdict on a search that ended short of a minimum.
fn unfinished(descent: &Descent) -> Fitted {
    let status = if descent.out_of_iterations {
        FitStatus::IterationLimit
    } else {
        FitStatus::Stalled
    };
    Fitted::new(&descent.end, status)
}

/// The standard deviation of the noise in a curve. Differences of neighbours leave out any smooth
/// misfit.
fn scatter(trial: &Trial) -> f64 {
    let neighbours = trial.residuals.as_slice().windows(2);
    let mut differences: Vec<f64> = neighbours.map(|pair| (pair[1] - pair[0]).abs()).collect();
    differences.sort_by(f64::total_cmp);

    let median = differences.get(differences.len() / 2);
    median.map_or(0.0, |median| median / MEDIAN_DIFFERENCE)
}

fn root_mean_square(trial: &Trial) -> f64 {
    (trial.squares() / trial.residuals.len() as f64).sqrt()
}

/// The roots of the diagonal of the covariance. They are errors of logarithms, and so shares of the
/// values.
fn standard_errors(quadratic: &Quadratic, variance: f64) -> Vec<f64> {
    let normal_matrix = &quadratic.normal_matrix;
    let count = normal_matrix.nrows();
    let regularization = (REGULARIZATION * normal_matrix.trace()).max(MIN_REGULARIZATION);
    let regularized = normal_matrix + DMatrix::identity(count, count) * regularization;

    let Some(factor) = regularized.cholesky() else {
        return vec![f64::MAX; count];
    };
    let covariance = factor.inverse() * variance;
    covariance
        .diagonal()
        .iter()
        .map(|variance| variance.sqrt())
        .collect()
}
