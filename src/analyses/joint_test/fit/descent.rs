//! One search for the least sum of squares, by Levenberg (1944) and Marquardt (1963), within a law's limits.
//!
//! The unknowns are the parameters' logarithms, which keeps them positive. With r the residuals and J their slopes,
//! a step minimises |r + J s|² + λ |s|². A trial that the law cannot follow counts as a bad step, not as the end.

use nalgebra::{DMatrix, DVector};

use super::limits::{Limits, Step};
use crate::base::error::Result;
use crate::base::progress::Monitor;

const MAX_ITERATIONS: usize = 80;
/// The changes of a logarithm over which slopes are measured. The wide one sees past the kink that a peak makes as it
/// crosses a measured point.
const NARROW_PROBE: f64 = 1e-4;
const WIDE_PROBE: f64 = 2e-2;
/// The most that a logarithm may change at once.
const STRIDE: f64 = 0.7;
/// λ over the mean of the diagonal of JᵀJ: at first, at the least and at the most.
const FIRST_DAMPING: f64 = 1e-2;
const LEAST_DAMPING: f64 = 1e-9;
const MAX_DAMPING: f64 = 1e4;
/// The factors by which it falls after a good step, and rises after a bad one.
const EASING: f64 = 8.0;
const STIFFENING: f64 = 6.0;
/// A step that lowers the sum of squares by less than this share is no progress.
const STILL: f64 = 1e-5;

/// The residuals for some values. `None` if the law cannot follow the test with them.
pub(super) type Residuals<'a> = &'a dyn Fn(&[f64]) -> Option<Vec<f64>>;

pub(super) struct Search<'a> {
    pub limits: Limits<'a>,
    pub residuals: Residuals<'a>,
    /// A sum of squares that counts as none.
    pub negligible: f64,
}

#[derive(Clone)]
pub(super) struct Trial {
    pub logs: DVector<f64>,
    pub residuals: DVector<f64>,
}

/// Where a search ended.
pub(super) struct Descent {
    pub end: Trial,
    pub out_of_iterations: bool,
}

/// The sum of squares near a trial, to second order.
pub(super) struct Quadratic {
    /// JᵀJ.
    pub normal: DMatrix<f64>,
    /// −Jᵀr.
    downhill: DVector<f64>,
}

impl Trial {
    pub fn squares(&self) -> f64 {
        self.residuals.norm_squared()
    }
}

impl Quadratic {
    /// The fall in the sum of squares that it promises for a step.
    pub fn gain(&self, step: &Step) -> f64 {
        2.0 * self.downhill.dot(&step.change) - step.change.dot(&(&self.normal * &step.change))
    }

    fn step(&self, limits: &Limits, logs: &DVector<f64>, damping: f64) -> Option<Step> {
        let count = logs.len();
        let mean = Some(self.normal.trace() / count as f64)
            .filter(|mean| *mean > 0.0)
            .unwrap_or(1.0);
        let damped = &self.normal + DMatrix::identity(count, count) * (damping * mean);
        limits
            .step(logs, damped, &self.downhill)
            .filter(|step| step.change.amax() <= STRIDE)
    }

    /// The least damped step that is within the stride.
    pub fn longest_step(&self, limits: &Limits, logs: &DVector<f64>) -> Option<Step> {
        let dampings =
            std::iter::successors(Some(LEAST_DAMPING), |damping| Some(damping * STIFFENING));
        dampings
            .take_while(|damping| *damping < MAX_DAMPING)
            .find_map(|damping| self.step(limits, logs, damping))
    }
}

impl Search<'_> {
    pub fn trial(&self, logs: DVector<f64>) -> Option<Trial> {
        let residuals = DVector::from_vec((self.residuals)(logs.map(f64::exp).as_slice())?);
        residuals
            .norm_squared()
            .is_finite()
            .then_some(Trial { logs, residuals })
    }

    pub fn descend(&self, start: Trial, monitor: Monitor) -> Result<Descent> {
        let mut now = start;
        let mut damping = FIRST_DAMPING;
        let mut probe = NARROW_PROBE;

        for iteration in 0..MAX_ITERATIONS {
            monitor.report(iteration as f64 / MAX_ITERATIONS as f64)?;
            let before = now.squares();
            if let Some(better) = self.improve(&now, probe, &mut damping) {
                now = better;
            }

            // Without progress, look once more with wider differences before giving up.
            if before - now.squares() > STILL * before + self.negligible {
                probe = NARROW_PROBE;
            } else if probe == NARROW_PROBE {
                probe = WIDE_PROBE;
                damping = LEAST_DAMPING.sqrt();
            } else {
                return Ok(Descent {
                    end: now,
                    out_of_iterations: false,
                });
            }
        }
        Ok(Descent {
            end: now,
            out_of_iterations: true,
        })
    }

    /// Raises the damping until a step lowers the sum of squares.
    fn improve(&self, from: &Trial, probe: f64, damping: &mut f64) -> Option<Trial> {
        let quadratic = self.probed(from, probe)?;
        while *damping < MAX_DAMPING {
            let step = quadratic.step(&self.limits, &from.logs, *damping);
            let promising = step.filter(|step| quadratic.gain(step) > STILL * from.squares());
            let trial = promising.and_then(|step| self.trial(&from.logs + step.change));
            if let Some(better) = trial.filter(|trial| trial.squares() < from.squares()) {
                *damping = (*damping / EASING).max(LEAST_DAMPING);
                return Some(better);
            }
            *damping *= STIFFENING;
        }
        None
    }

    /// `None` if the law cannot be tried in every direction from there.
    pub fn quadratic(&self, at: &Trial) -> Option<Quadratic> {
        self.probed(at, NARROW_PROBE)
    }

    fn probed(&self, at: &Trial, probe: f64) -> Option<Quadratic> {
        let count = at.logs.len();
        let mut spread = DMatrix::zeros(count, count);
        let mut rises = DMatrix::zeros(at.residuals.len(), count);

        for which in 0..count {
            let sides = [probe, -probe]
                .map(|by| DVector::from_fn(count, |row, _| if row == which { by } else { 0.0 }));
            let moved = |change: &DVector<f64>| self.trial(&at.logs + change);
            let sides_wanted = if probe == WIDE_PROBE { 2 } else { 1 };
            let mut neighbours: Vec<Trial> =
                sides.iter().filter_map(moved).take(sides_wanted).collect();

            // In a corner of two limits a parameter cannot move alone, so the others move with it.
            if neighbours.is_empty() {
                neighbours.extend(
                    sides
                        .iter()
                        .filter_map(|side| moved(&self.limits.nearest(&at.logs, side)?)),
                );
            }
            for neighbour in neighbours {
                let change = neighbour.logs - &at.logs;
                spread += &change * change.transpose();
                rises += (neighbour.residuals - &at.residuals) * change.transpose();
            }
        }

        // The slopes that best explain the neighbours. Away from corners these are plain differences.
        let slopes = rises * spread.cholesky()?.inverse();
        Some(Quadratic {
            normal: slopes.tr_mul(&slopes),
            downhill: -slopes.tr_mul(&at.residuals),
        })
    }
}
