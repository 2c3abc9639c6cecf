//! Follows a path of equilibrium by Newton's method, under displacement control or by arc length.
//!
//! Each iteration solves the bordered system by sparse LU with pivoting, since a tangent with friction is
//! unsymmetric, and is singular at a peak of the load:
//!
//! ```text
//! K δu − f δλ = −r      c·δu = what the constraint still lacks
//! ```

use faer::prelude::Solve;
use faer::sparse::{SparseColMat, Triplet};

use crate::numerics::vector::{add_scaled, dot, worst};

/// The largest out-of-balance force that counts as none, as a share of the problem's own scale.
pub(crate) const TOLERANCE: f64 = 1e-8;
const MAX_ITERATIONS: usize = 40;
const MAX_CREEPS: usize = 300;
const HALVINGS: usize = 7;
/// A part that nothing holds leaves the tangent singular, so its diagonal is raised by this share of the largest.
const STIFFENING: f64 = 1e-13;

/// A problem near one point, with every unknown a length and every equation a force.
pub(crate) struct Linearised {
    /// Internal less external forces.
    pub residual: Vec<f64>,
    /// The force that the residual is measured against.
    pub scale: f64,
    /// The load per unit of the multiplier.
    pub load: Vec<f64>,
    /// Rows, columns and values. Repeats are summed.
    pub tangent: Vec<(usize, usize, f64)>,
}

pub(crate) trait Problem {
    /// From the last committed state.
    fn linearise(&self, at: &PathPoint) -> Linearised;
    /// The displacement that is watched, and its gradient.
    fn control(&self, unknowns: &[f64]) -> (f64, Vec<f64>);
    fn commit(&mut self, at: &PathPoint);
}

#[derive(Debug, Clone)]
pub(crate) struct PathPoint {
    pub unknowns: Vec<f64>,
    pub multiplier: f64,
}

#[derive(Clone, Copy)]
pub(crate) enum Constraint {
    /// The multiplier stays as it is.
    Load,
    /// The watched displacement reaches this.
    Displacement(f64),
    /// The unknowns move this far: Crisfield's cylinder.
    ArcLength(f64),
}

pub(crate) struct Converged {
    pub point: PathPoint,
    pub iterations: usize,
}

impl Linearised {
    fn error(&self) -> f64 {
        self.residual
            .iter()
            .map(|force| force.abs())
            .fold(0.0, worst)
            / self.scale
    }

    fn stiffest(&self) -> f64 {
        self.tangent
            .iter()
            .map(|entry| entry.2.abs())
            .fold(f64::MIN_POSITIVE, f64::max)
    }

    /// The change of the unknowns and then of the multiplier. With no `gradient`, the multiplier is held.
    fn correction(&self, gradient: Option<&[f64]>, lacking: f64) -> Option<Vec<f64>> {
        let size = self.residual.len();
        let stiffest = self.stiffest();
        let border = (0..size).flat_map(|at| {
            [
                (at, size, -self.load[at]),
                (size, at, gradient.map_or(0.0, |own| stiffest * own[at])),
            ]
        });
        let diagonal = (0..size).map(|at| (at, at, STIFFENING * stiffest)).chain([(
            size,
            size,
            f64::from(gradient.is_none()),
        )]);
        let entries = self
            .tangent
            .iter()
            .copied()
            .chain(border.filter(|entry| entry.2 != 0.0))
            .chain(diagonal);
        let entries: Vec<_> = entries
            .map(|(row, column, value)| Triplet::new(row, column, value))
            .collect();
        let sound = entries.iter().all(|entry| entry.val.is_finite());
        let matrix =
            SparseColMat::<usize, f64>::try_new_from_triplets(size + 1, size + 1, &entries)
                .ok()
                .filter(|_| sound)?;
        let side = faer::Col::from_fn(size + 1, |at| {
            self.residual
                .get(at)
                .map_or(stiffest * lacking, |force| -force)
        });
        let change: Vec<f64> = matrix.sp_lu().ok()?.solve(&side).iter().copied().collect();
        change
            .iter()
            .all(|value| value.is_finite())
            .then_some(change)
    }
}

/// Looks for the next point after `from`, starting at `guess`. `None` if it does not converge: the caller cuts the step.
pub(crate) fn advance(
    problem: &impl Problem,
    from: &PathPoint,
    guess: PathPoint,
    constraint: Constraint,
) -> Option<Converged> {
    let (mut near, mut point) = (problem.linearise(&guess), guess);
    for iterations in 0..MAX_ITERATIONS {
        let (gradient, lacking, size) = match constraint {
            Constraint::Load => (None, 0.0, 1.0),
            Constraint::Displacement(target) => {
                let (reached, gradient) = problem.control(&point.unknowns);
                (Some(gradient), target - reached, target.abs())
            }
            Constraint::ArcLength(length) => {
                let chord: Vec<f64> = point
                    .unknowns
                    .iter()
                    .zip(&from.unknowns)
                    .map(|(now, then)| (now - then) / length)
                    .collect();
                let lacking = length * (1.0 - dot(&chord, &chord)) / 2.0;
                (Some(chord), lacking, length)
            }
        };
        let on_track = lacking.abs()
            <= size
                * if matches!(constraint, Constraint::ArcLength(_)) {
                    1e-4
                } else {
                    1e-9
                };
        if on_track && near.error() <= TOLERANCE {
            return Some(Converged { point, iterations });
        }
        let change = near.correction(gradient.as_deref(), lacking)?;
        // Opening and sliding put kinks in the residual, across which full steps can cycle.
        for halving in 0..=HALVINGS {
            let (share, mut trial) = (0.5f64.powi(halving as i32), point.clone());
            add_scaled(&mut trial.unknowns, share, &change);
            trial.multiplier += share * change[change.len() - 1];
            let there = problem.linearise(&trial);
            let better =
                dot(&there.residual, &there.residual) < dot(&near.residual, &near.residual);
            if better || halving == HALVINGS || iterations < 4 {
                (near, point) = (there, trial);
                break;
            }
        }
    }
    None
}

/// A problem whose unknowns are also drawn towards where they were, as if through a viscous fluid.
struct Damped<'a, Inner>(&'a Inner, &'a PathPoint, f64);

impl<Inner: Problem> Problem for Damped<'_, Inner> {
    fn linearise(&self, at: &PathPoint) -> Linearised {
        let Self(inner, from, drag) = self;
        let mut near = inner.linearise(at);
        for (index, (now, then)) in at.unknowns.iter().zip(&from.unknowns).enumerate() {
            near.residual[index] += drag * (now - then);
            near.tangent.push((index, index, *drag));
        }
        near
    }

    fn control(&self, unknowns: &[f64]) -> (f64, Vec<f64>) {
        self.0.control(unknowns)
    }

    fn commit(&mut self, _: &PathPoint) {}
}

/// Crosses a snap, where no equilibrium is near: holds the constraint, and lets the rest creep against a drag that
/// fades away. The point that it ends on is in equilibrium with no drag. The states on the way are committed.
pub(crate) fn relax(
    problem: &mut impl Problem,
    from: &PathPoint,
    constraint: Constraint,
) -> Option<Converged> {
    let (mut point, stiffest) = (from.clone(), problem.linearise(from).stiffest());
    let mut drag = 1e-3 * stiffest;
    for _ in 0..MAX_CREEPS {
        let Some(found) = advance(
            &Damped(&*problem, &point, drag),
            &point,
            point.clone(),
            constraint,
        ) else {
            drag *= 5.0;
            continue;
        };
        problem.commit(&found.point);
        let residual = problem.linearise(&found.point).error();
        if residual <= 2.0 * TOLERANCE {
            return Some(found);
        }
        (point, drag) = (found.point, drag / 2.5);
    }
    None
}
