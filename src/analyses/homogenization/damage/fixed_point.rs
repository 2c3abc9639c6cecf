//! Finds the damage and slip that agree with the strains which they themselves cause.
//!
//! A sweep maps a guess x to the values F(x, ε) that the parts' laws then ask for. Repeated sweeps
//! lead to a stable x = F(x, ε), but slowly, so Newton's method finishes from wherever it can.

use nalgebra::{DMatrix, DVector, Matrix3, Vector3};

/// The most that a sweep may change a converged unknown. The unknowns are of order one, so this is
/// well below the accuracy asked of held stresses.
const TOLERANCE: f64 = 1e-9;
/// The step of the central differences: in an unknown, or in a strain over `strain_scale`.
const DIFFERENCE_STEP: f64 = 1e-6;
/// The sweeps before each try of Newton's method.
const SWEEPS_BEFORE_NEWTON: [usize; 6] = [2, 6, 20, 60, 200, 600];
/// From near the answer a few suffice. From further off, more sweeps are the surer way.
const MAX_NEWTON_STEPS: usize = 8;

/// Damage is solved for as its decay, −ln r, where r = 1 − damage. It stops at r = 10⁻⁶, since the
/// equations divide by r.
pub(super) const MAX_DECAY: f64 = 6.0 * std::f64::consts::LN_10;

/// What one sweep gives.
pub(super) struct Sweep {
    /// F(x, ε).
    pub unknowns: DVector<f64>,
    /// The cell's stress at x.
    pub stress: Vector3<f64>,
}

/// Sweeps from a guess x at a strain ε. `None` if the cell's equations have no solution there.
type SweepFn<'a> = &'a dyn Fn(&DVector<f64>, &Vector3<f64>) -> Option<Sweep>;

/// The problem x = F(x, ε) for one increment of strain.
pub(super) struct FixedPoint<'a> {
    pub sweep: SweepFn<'a>,
    /// The unknowns before the increment.
    pub start: DVector<f64>,
    /// The cell's strain after it.
    pub strain: Vector3<f64>,
    /// The order of the strains at which damage starts, which sizes the differences for the
    /// tangent.
    pub strain_scale: f64,
}

pub(super) struct Converged {
    pub unknowns: DVector<f64>,
    /// The consistent tangent, dσ/dε.
    pub tangent: Matrix3<f64>,
}

/// Derivatives with respect to the unknowns.
struct Jacobians {
    /// I − ∂F/∂x.
    residual: DMatrix<f64>,
    /// ∂σ/∂x.
    stress: DMatrix<f64>,
}

impl FixedPoint<'_> {
    /// `None` if the unknowns did not converge.
    pub fn solve(&self) -> Option<Converged> {
        let mut guess = self.start.clone();
        for sweeps in SWEEPS_BEFORE_NEWTON {
            for _ in 0..sweeps {
                guess = self.sweep_from(&guess)?.unknowns;
            }
            if let Some(unknowns) = self.newton(guess.clone()) {
                let tangent = self.tangent(&unknowns)?;
                return Some(Converged { unknowns, tangent });
            }
        }
        None
    }

    fn sweep_from(&self, guess: &DVector<f64>) -> Option<Sweep> {
        (self.sweep)(guess, &self.strain)
    }

    /// Newton's method on F(x) − x = 0. `None` if it does not converge from this guess.
    fn newton(&self, mut guess: DVector<f64>) -> Option<DVector<f64>> {
        for _ in 0..MAX_NEWTON_STEPS {
            let swept = self.sweep_from(&guess)?.unknowns;
            let residual = &swept - &guess;
            if residual.iter().all(|value| value.abs() <= TOLERANCE) {
                return Some(swept);
            }

            let jacobian = self.jacobians(&guess, &swept)?.residual;
            guess += jacobian.lu().solve(&residual)?;
        }
        None
    }

    /// By central differences about `guess`, which a sweep takes to `swept`.
    fn jacobians(&self, guess: &DVector<f64>, swept: &DVector<f64>) -> Option<Jacobians> {
        let count = guess.len();
        let mut residual = DMatrix::identity(count, count);
        let mut stress = DMatrix::zeros(3, count);

        for column in 0..count {
            // An unknown that stays at its starting value does not move, so its column is left as
            // the identity's.
            let start = self.start[column];
            if guess[column] == start && swept[column] == start {
                continue;
            }

            let mut step = DVector::zeros(count);
            step[column] = DIFFERENCE_STEP;
            let above = self.sweep_from(&(guess + &step))?;
            let below = self.sweep_from(&(guess - &step))?;

            let swept_change = (above.unknowns - below.unknowns) / 2.0;
            residual.set_column(column, &((step - swept_change) / DIFFERENCE_STEP));
            stress.set_column(
                column,
                &((above.stress - below.stress) / (2.0 * DIFFERENCE_STEP)),
            );
        }
        Some(Jacobians { residual, stress })
    }

    /// dσ/dε = ∂σ/∂ε + ∂σ/∂x (I − ∂F/∂x)⁻¹ ∂F/∂ε.
    fn tangent(&self, solution: &DVector<f64>) -> Option<Matrix3<f64>> {
        let jacobians = self.jacobians(solution, solution)?;
        let factors = jacobians.residual.lu();
        let step = DIFFERENCE_STEP * self.strain_scale;

        let mut tangent = Matrix3::zeros();
        for column in 0..3 {
            let strain_step = Vector3::ith(column, step);
            let above = (self.sweep)(solution, &(self.strain + strain_step))?;
            let below = (self.sweep)(solution, &(self.strain - strain_step))?;

            // The stress changes with the strain itself, and through the unknowns that follow it.
            let direct = above.stress - below.stress;
            let unknowns_change = factors.solve(&(above.unknowns - below.unknowns))?;
            let indirect = &jacobians.stress * unknowns_change;
            for row in 0..3 {
                tangent[(row, column)] = (direct[row] + indirect[row]) / (2.0 * step);
            }
        }
        Some(tangent)
    }
}
