//! Refines a mesh until its answer settles, and estimates the error that is left.
//!
//! If each level leaves a share r of the error, what remains after a change δ is δ·r/(1 − r).

use std::ops::RangeInclusive;

use crate::base::error::Result;
use crate::base::progress::Monitor;

/// The default mesh is refined until its estimated error is below this.
pub(crate) const TARGET_ERROR: f64 = 0.005;
/// At the corners of bonded units, each level leaves well under this share of the error.
const USUAL_RATE: f64 = 0.5;
/// The most that a measured rate is taken to be. It also stands in until there are two changes to
/// measure it from.
const SLOWEST_RATE: f64 = 0.9;

/// How the share r of the error that each level leaves is found.
#[derive(Clone, Copy)]
pub(crate) enum ConvergenceRate {
    /// That of bonded units.
    Assumed,
    /// From two successive changes. A gap in a stiff unit that ends on soft mortar is more
    /// singular than a crack, so no rate can be assumed for it.
    Measured,
}

impl ConvergenceRate {
    /// The number of coarser levels that a level's error is estimated from.
    fn levels_needed(self) -> u32 {
        match self {
            Self::Assumed => 1,
            Self::Measured => 2,
        }
    }

    /// The error left after a `change` from one level to the next. `previous_change` is the one
    /// before it, or zero if there was none. A measured rate is kept between the usual and the
    /// slowest.
    fn remaining_error(self, change: f64, previous_change: f64) -> f64 {
        let rate = match self {
            Self::Assumed => USUAL_RATE,
            Self::Measured if change < SLOWEST_RATE * previous_change => {
                USUAL_RATE.max(change / previous_change)
            }
            Self::Measured => SLOWEST_RATE,
        };
        change * rate / (1.0 - rate)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Refined<T> {
    pub solution: T,
    /// The relative error that is left, estimated on the high side.
    pub error: f64,
}

impl<T> Refined<T> {
    /// The first of `levels` that is within [`TARGET_ERROR`], or else the last. `change_between`
    /// compares a solution with the next finer one.
    pub fn new(
        levels: RangeInclusive<u32>,
        rate: ConvergenceRate,
        monitor: Monitor,
        solve: impl Fn(u32, Monitor) -> Result<T>,
        change_between: impl Fn(&T, &T) -> f64,
    ) -> Result<Self> {
        let (min_level, max_level) = levels.into_inner();
        let solve_level = |level: u32| {
            let monitor = monitor
                .named("Solving the cell")
                .step(level as usize, max_level as usize + 1);
            monitor.report(0.0)?;
            solve(level, monitor)
        };

        // Start low enough to have an estimate of the error by the first of the `levels`.
        let mut level = min_level.saturating_sub(rate.levels_needed());
        let mut coarser = solve_level(level)?;
        let mut previous_change = 0.0;
        loop {
            level += 1;
            let solution = solve_level(level)?;
            let change = change_between(&coarser, &solution);
            let error = rate.remaining_error(change, previous_change);
            if level >= max_level || (level >= min_level && error <= TARGET_ERROR) {
                return Ok(Self { solution, error });
            }

            coarser = solution;
            previous_change = change;
        }
    }
}
