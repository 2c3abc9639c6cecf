//! One search for the least sum of squares, by Levenberg (1944) and Marquardt (1963), within a
//! law's limits.
//!
//! The unknowns are the parameters' logarithms, which keeps them positive. With r the residuals and
//! J their slopes, a step minimises |r + J s|² + λ |s|². A trial that the law cannot follow counts
//! as a bad step, not as the end.

use nalgebra::{DMatrix, DVector};

use super::limits::{Limits, Step};
use crate::base::error::Result;
use crate::base::progress::Monitor;

const MAX_ITERATIONS: usize = 80;
/// The changes of a logarithm over which slopes are measured.
const NARROW_PROBE: f64 = 1e-4;
const WIDE_PROBE: f64 = 2e-2;
/// The most that a logarithm may change at once.
const MAX_STEP: f64 = 0.7;
/// λ over the mean of the diagonal of JᵀJ: at first, at the least and at the most.
const FIRST_DAMPING: f64 = 1e-2;
const MIN_DAMPING: f64 = 1e-9;
const MAX_DAMPING: f64 = 1e4;
/// The factors by which it falls after a good step, and rises after a bad one.
const DAMPING_FALL: f64 = 8.0;
const DAMPING_RISE: f64 = 6.0;
/// A step that lowers the sum of squares by less than this share is no progress.
const MIN_PROGRESS: f64 = 1e-5;

/// How slopes are measured.
#[derive(Clone, Copy, PartialEq)]
enum Probe {
    /// To one side.
    Narrow,
    /// To both sides, and far enough to see past the kink that a peak makes as it crosses a
    /// measured point.
    Wide,
}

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
    /// The logarithms of the parameters.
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
    pub normal_matrix: DMatrix<f64>,
    /// −Jᵀr.
    downhill: DVector<f64>,
}

impl Trial {
    pub fn squares(&self) -> f64 {
        self.residuals.norm_squared()
    }
}

impl Quadratic {
    /// The fall in the sum of squares that it promises for a step s: |r|² − |r + J s|².
    pub fn gain(&self, step: &Step) -> f64 {
        2.0 * self.downhill.dot(&step.change)
            - step.change.dot(&(&self.normal_matrix * &step.change))
    }

    /// The step that minimises |r + J s|² + λ |s|² within the limits, where λ is `damping` times
    /// the mean of the diagonal of JᵀJ. `None` if the limits allow no step, or it is longer than
    /// `MAX_STEP`.
    fn step(&self, limits: &Limits, logs: &DVector<f64>, damping: f64) -> Option<Step> {
        let count = logs.len();
        let mean_diagonal = self.normal_matrix.trace() / count as f64;
        let scale = if mean_diagonal > 0.0 {
            mean_diagonal
        } else {
            1.0
        };
        let damped = &self.normal_matrix + DMatrix::identity(count, count) * (damping * scale);

        let step = limits.best_step(logs, damped, &self.downhill)?;
        (step.change.amax() <= MAX_STEP).then_some(step)
    }

    /// The least damped step that is no longer than `MAX_STEP`.
    pub fn longest_step(&self, limits: &Limits, logs: &DVector<f64>) -> Option<Step> {
        let mut damping = MIN_DAMPING;
        while damping < MAX_DAMPING {
            if let Some(step) = self.step(limits, logs, damping) {
                return Some(step);
            }
            damping *= DAMPING_RISE;
        }
        None
    }
}

impl Search<'_> {
    /// `None` if the law cannot follow the test there.
    pub fn trial(&self, logs: DVector<f64>) -> Option<Trial> {
        let residuals = DVector::from_vec((self.residuals)(logs.map(f64::exp).as_slice())?);
        residuals
            .norm_squared()
            .is_finite()
            .then_some(Trial { logs, residuals })
    }

    /// Steps downhill from `start` until neither kind of probe finds progress, or the iterations
    /// run out.
    pub fn descend(&self, start: Trial, monitor: Monitor) -> Result<Descent> {
        let mut current = start;
        let mut damping = FIRST_DAMPING;
        let mut probe = Probe::Narrow;

        for iteration in 0..MAX_ITERATIONS {
            monitor.report(iteration as f64 / MAX_ITERATIONS as f64)?;
            let before = current.squares();
            if let Some(better) = self.improve(&current, probe, &mut damping) {
                current = better;
            }

            // Without progress, look once more with wider differences before giving up. The failed
            // steps may have raised the damping to its limit, so it starts low again.
            if before - current.squares() > MIN_PROGRESS * before + self.negligible {
                probe = Probe::Narrow;
            } else if probe == Probe::Narrow {
                probe = Probe::Wide;
                damping = MIN_DAMPING.sqrt();
            } else {
                return Ok(Descent {
                    end: current,
                    out_of_iterations: false,
                });
            }
        }
        Ok(Descent {
            end: current,
            out_of_iterations: true,
        })
    }

    /// Raises the damping until a step lowers the sum of squares. `None` if no step does, or the
    /// slopes cannot be measured.
    fn improve(&self, from: &Trial, probe: Probe, damping: &mut f64) -> Option<Trial> {
        let quadratic = self.probed_quadratic(from, probe)?;
        while *damping < MAX_DAMPING {
            // A trial runs the whole test, so it is made only for a step that promises progress.
            if let Some(step) = quadratic.step(&self.limits, &from.logs, *damping)
                && quadratic.gain(&step) > MIN_PROGRESS * from.squares()
                && let Some(trial) = self.trial(&from.logs + step.change)
                && trial.squares() < from.squares()
            {
                *damping = (*damping / DAMPING_FALL).max(MIN_DAMPING);
                return Some(trial);
            }
            *damping *= DAMPING_RISE;
        }
        None
    }

    /// `None` if the law cannot be tried in every direction from there.
    pub fn quadratic(&self, at: &Trial) -> Option<Quadratic> {
        self.probed_quadratic(at, Probe::Narrow)
    }

    /// J is the matrix that best explains the neighbours' changes of residual Δr by their steps s:
    /// J = (Σ Δr sᵀ) (Σ s sᵀ)⁻¹. Away from corners of the limits, that is plain differences.
    fn probed_quadratic(&self, at: &Trial, probe: Probe) -> Option<Quadratic> {
        let count = at.logs.len();
        let mut step_products = DMatrix::zeros(count, count);
        let mut residual_products = DMatrix::zeros(at.residuals.len(), count);
        for parameter in 0..count {
            for neighbour in self.neighbours(at, parameter, probe) {
                let step = neighbour.logs - &at.logs;
                step_products += &step * step.transpose();
                residual_products += (neighbour.residuals - &at.residuals) * step.transpose();
            }
        }

        let jacobian = residual_products * step_products.cholesky()?.inverse();
        Some(Quadratic {
            normal_matrix: jacobian.tr_mul(&jacobian),
            downhill: -jacobian.tr_mul(&at.residuals),
        })
    }

    /// The trials from which the slope against one parameter is measured.
    fn neighbours(&self, at: &Trial, parameter: usize, probe: Probe) -> Vec<Trial> {
        let (size, sides_wanted) = match probe {
            Probe::Narrow => (NARROW_PROBE, 1),
            Probe::Wide => (WIDE_PROBE, 2),
        };
        let steps = [size, -size].map(|change| {
            let mut step = DVector::zeros(at.logs.len());
            step[parameter] = change;
            step
        });
        let trial_after = |step: &DVector<f64>| self.trial(&at.logs + step);

        let neighbours: Vec<Trial> = steps
            .iter()
            .filter_map(trial_after)
            .take(sides_wanted)
            .collect();
        if !neighbours.is_empty() {
            return neighbours;
        }

        // In a corner of two limits a parameter cannot move alone, so the others move with it.
        let allowed = steps
            .iter()
            .filter_map(|step| self.limits.nearest_step(&at.logs, step));
        allowed.filter_map(|step| trial_after(&step)).collect()
    }
}
