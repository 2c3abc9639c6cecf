//! Refines a mesh until its answer settles, and estimates the error that is left.
//!
//! If each level leaves a share r of the error, what remains after a change δ is δ·r/(1 − r).

use std::ops::RangeInclusive;

use super::cell::{ElasticCell, relative_difference};
use super::problem::CellProblem;
use crate::base::error::Result;
use crate::base::progress::Monitor;

/// The default mesh is refined until its estimated error is below this.
pub(crate) const TARGET_ERROR: f64 = 0.005;
const FINEST_LEVEL: u32 = 6;
/// At the corners of bonded units, each level leaves well under this share of the error.
const USUAL_RATE: f64 = 0.5;
/// A gap in a stiff unit that ends on soft mortar is more singular than a crack, so its rate is
/// measured. This stands in until it can be.
const SLOWEST_RATE: f64 = 0.9;

#[derive(Debug, Clone)]
pub(crate) struct Refined<T> {
    pub solution: T,
    /// On the high side.
    pub error: f64,
}

impl<T> Refined<T> {
    /// The first of `levels` that is within [`TARGET_ERROR`], or else the last. `change` compares a
    /// solution with the next finer one.
    pub fn new(
        levels: RangeInclusive<u32>,
        measure_rate: bool,
        monitor: Monitor,
        solve: impl Fn(u32, Monitor) -> Result<T>,
        change: impl Fn(&T, &T) -> f64,
    ) -> Result<Self> {
        let (least, most) = levels.into_inner();
        let solve = |level: u32| {
            let monitor = monitor
                .named("Solving the cell")
                .step(level as usize, most as usize + 1);
            monitor.report(0.0).and_then(|()| solve(level, monitor))
        };
        let mut level = least.saturating_sub(1 + u32::from(measure_rate));
        let (mut coarser, mut last_change) = (solve(level)?, 0.0);
        loop {
            level += 1;
            let solution = solve(level)?;
            let change = change(&coarser, &solution);
            let rate = match measure_rate {
                true if change < SLOWEST_RATE * last_change => USUAL_RATE.max(change / last_change),
                true => SLOWEST_RATE,
                false => USUAL_RATE,
            };
            let error = change * rate / (1.0 - rate);
            if level >= most || (level >= least && error <= TARGET_ERROR) {
                return Ok(Self { solution, error });
            }
            (coarser, last_change) = (solution, change);
        }
    }
}

impl Refined<ElasticCell> {
    /// Solves at `level`, or if none is given refines as far as is needed.
    pub fn cell(problem: CellProblem, level: Option<u32>, monitor: Monitor) -> Result<Self> {
        Self::new(
            level.map_or(1..=FINEST_LEVEL, |level| level..=level),
            problem.materials.unfilled(),
            monitor,
            |level, _| ElasticCell::new(problem, level),
            |coarse, fine| relative_difference(&coarse.stiffness, &fine.stiffness),
        )
    }
}
