//! Repeats a search from several starts, since a softening curve has false minima.

use nalgebra::DVector;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::levenberg_marquardt::{Descent, Residuals, Search, Trial};
use super::limits::{Limits, Refusal};
use super::verdict::{Fitted, Judge, RESOLUTION};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::vector::largest;

/// The most searches after the first. They are needed unless the first leaves only the scatter of
/// the readings.
const MAX_RESTARTS: usize = 12;
/// They end once this many further searches have found the best minimum again, if it is a fit.
const AGREEMENTS: usize = 3;
/// Each sets out from the best of this many draws.
const DRAWS: usize = 12;
/// The logarithms of a draw are within this of the first start's.
const SPREAD: f64 = 6.0;
/// Two sums of squares within this share of each other are of one minimum.
const SAME_MINIMUM: f64 = 1e-2;

pub(super) struct Problem<'a> {
    pub start: &'a [f64],
    /// The tractions, in their order along the curve.
    pub measured: &'a [f64],
    pub refusal: Refusal<'a>,
    /// The measured less the law's tractions.
    pub residuals: Residuals<'a>,
}

impl Problem<'_> {
    /// `None` if the law cannot follow the test from any start.
    pub fn solve(&self, monitor: Monitor) -> Result<Option<Fitted>> {
        // The search goes on far below the resolution, so that its end is a clear minimum.
        let negligible_residual = RESOLUTION * RESOLUTION * largest(self.measured);
        let search = Search {
            limits: Limits {
                refusal: self.refusal,
            },
            residuals: self.residuals,
            negligible: negligible_residual.powi(2) * self.measured.len() as f64,
        };
        let judge = Judge::new(&search, self.measured);

        let start = DVector::from_column_slice(self.start).map(f64::ln);
        let Some(mut best) = best_descent(&search, &judge, &start, monitor)? else {
            return Ok(None);
        };
        restore_idle_parameters(&search, &start, &mut best.end);
        Ok(Some(judge.verdict(&best)))
    }
}

/// Searches from the given start, and then from random ones until a fit is beyond doubt.
fn best_descent(
    search: &Search,
    judge: &Judge,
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
            random_start(search, start, &mut random)
        };
        let Some(from) = from else { continue };
        let found = search.descend(from, monitor)?;

        // A lower minimum replaces the best. Finding the same one again is evidence for it.
        let least = best
            .as_ref()
            .map_or(f64::INFINITY, |best| best.end.squares());
        if found.end.squares() < (1.0 - SAME_MINIMUM) * least {
            best = Some(found);
            agreements = 0;
        } else if found.end.squares() < (1.0 + SAME_MINIMUM) * least {
            agreements += 1;
        }

        if let Some(best) = &best
            && (agreements >= AGREEMENTS || judge.leaves_only_scatter(&best.end))
            && judge.verdict(best).is_fit()
        {
            break;
        }
    }
    Ok(best)
}

/// The best of some random values around the start, each brought within the law's limits.
fn random_start(search: &Search, start: &DVector<f64>, random: &mut Pcg32) -> Option<Trial> {
    let draw = |_| {
        // Squaring the share keeps most values near, since a start is seldom far out in all of
        // them.
        let wanted = DVector::from_fn(start.len(), |_, _| {
            let share: f64 = random.random_range(-1.0..1.0);
            SPREAD * share * share.abs()
        });
        search.trial(start + search.limits.nearest_step(start, &wanted)?)
    };
    (0..DRAWS)
        .filter_map(draw)
        .min_by(|a, b| a.squares().total_cmp(&b.squares()))
}

/// A restart moves even those parameters that have no effect on the curve. Each goes back to its
/// given value if that makes the fit no worse.
fn restore_idle_parameters(search: &Search, start: &DVector<f64>, best: &mut Trial) {
    for parameter in 0..start.len() {
        let mut logs = best.logs.clone();
        logs[parameter] = start[parameter];
        if let Some(restored) = search.trial(logs)
            && restored.squares() <= best.squares() + search.negligible
        {
            *best = restored;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::joint_test::fit::result::FitStatus;

    /// Fits a level curve at 2, from a start at 1, by a law that cannot follow the test above
    /// `ceiling`.
    fn fit_level_curve(ceiling: f64) -> Fitted {
        let residuals = |values: &[f64]| (values[0] <= ceiling).then(|| vec![2.0 - values[0]; 20]);
        let problem = Problem {
            start: &[1.0],
            measured: &[2.0; 20],
            refusal: &|_| None,
            residuals: &residuals,
        };
        problem.solve(Monitor::silent()).unwrap().unwrap()
    }

    #[test]
    fn a_search_that_cannot_go_on_is_a_stall() {
        let free = fit_level_curve(3.0);
        assert!(free.is_fit());
        assert!((free.values[0] - 2.0).abs() < 1e-6);

        let blocked = fit_level_curve(1.5);
        assert_eq!(blocked.status, FitStatus::Stalled);
        assert!(blocked.standard_errors.is_empty());
    }
}
