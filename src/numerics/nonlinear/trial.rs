//! A point that is being corrected, kept together with its residual.

use super::matrix::Correction;
use super::problem::{Drag, Imbalance, PathPoint, Problem};
use super::stop::Failure;
use crate::numerics::vector::add_scaled;

/// Always the problem's last trial, so that the problem's tangent belongs to this point.
pub(super) struct Trial<'a, P> {
    pub problem: &'a mut P,
    drag: Option<Drag<'a>>,
    pub point: PathPoint,
    pub residual: Vec<f64>,
}

/// A trial that has converged.
pub(super) struct Equilibrium {
    pub point: PathPoint,
    pub residual: Vec<f64>,
    /// The corrections that it took.
    pub iterations: usize,
}

impl<'a, P: Problem> Trial<'a, P> {
    pub fn new(
        problem: &'a mut P,
        point: PathPoint,
        drag: Option<Drag<'a>>,
    ) -> Result<Self, Failure> {
        let mut residual = vec![0.0; point.unknowns.len()];
        problem.residual(&point, drag, &mut residual)?;
        Ok(Self {
            problem,
            drag,
            point,
            residual,
        })
    }

    /// Moves on by a share of a correction.
    pub fn advance(&mut self, share: f64, correction: &Correction) -> Result<(), Failure> {
        add_scaled(&mut self.point.unknowns, share, &correction.unknowns);
        self.point.multiplier += share * correction.multiplier;
        self.problem
            .residual(&self.point, self.drag, &mut self.residual)
    }

    pub fn imbalance(&self) -> Imbalance {
        self.problem.imbalance(&self.residual)
    }

    pub fn into_equilibrium(self, iterations: usize) -> Equilibrium {
        Equilibrium {
            point: self.point,
            residual: self.residual,
            iterations,
        }
    }
}
