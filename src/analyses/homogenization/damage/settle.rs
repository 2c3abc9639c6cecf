//! Finds the damage and slip that agree with the strains which they themselves cause.
//!
//! A sweep maps a guess x to the values F(x, ε) that the parts' laws then ask for. Repeated sweeps
//! lead to a stable x = F(x, ε), but slowly, so Newton's method finishes from wherever it can.

use nalgebra::{DMatrix, DVector, Matrix3, Vector3};

/// The unknowns are of order one. This is well below the accuracy asked of held stresses.
const TOLERANCE: f64 = 1e-9;
/// The step of central differences, which unlike forward ones keep two like joints alike.
const NUDGE: f64 = 1e-6;
/// The sweeps before each try of Newton's method.
const SWEEPS: [usize; 6] = [2, 6, 20, 60, 200, 600];
const MAX_NEWTON_STEPS: usize = 8;

/// Damage is solved for as −ln r. It stops at r = 10⁻⁶, since the equations divide by r.
pub(super) const MAX_DECAY: f64 = 6.0 * std::f64::consts::LN_10;

/// F(x, ε), and the cell's stress at x.
type Sweep<'a> = &'a dyn Fn(&DVector<f64>, &Vector3<f64>) -> Option<(DVector<f64>, Vector3<f64>)>;

pub(super) struct Increment<'a> {
    pub sweep: Sweep<'a>,
    /// The unknowns before the increment.
    pub start: DVector<f64>,
    /// The cell's strain after it.
    pub strain: Vector3<f64>,
    /// The order of the strains at which something happens.
    pub strain_scale: f64,
}

/// The rates of F and of the stress with the unknowns: I − ∂F/∂x, and ∂σ/∂x.
struct Rates(DMatrix<f64>, DMatrix<f64>);

impl Increment<'_> {
    /// The unknowns and the consistent tangent, or `None` if they did not converge.
    pub fn settle(&self) -> Option<(DVector<f64>, Matrix3<f64>)> {
        let mut guess = self.start.clone();
        for sweeps in SWEEPS {
            for _ in 0..sweeps {
                guess = (self.sweep)(&guess, &self.strain)?.0;
            }
            if let Some(found) = self.newton(guess.clone()) {
                let tangent = self.tangent(&found)?;
                return Some((found, tangent));
            }
        }
        None
    }

    fn newton(&self, mut guess: DVector<f64>) -> Option<DVector<f64>> {
        for _ in 0..MAX_NEWTON_STEPS {
            let asked = (self.sweep)(&guess, &self.strain)?.0;
            let residual = &asked - &guess;
            if residual.iter().all(|value| value.abs() <= TOLERANCE) {
                return Some(asked);
            }
            guess += self.rates(&guess, &asked)?.0.lu().solve(&residual)?;
        }
        None
    }

    /// Leaves out the unknowns that are not changing.
    fn rates(&self, at: &DVector<f64>, asked: &DVector<f64>) -> Option<Rates> {
        let count = at.len();
        let mut rates = Rates(DMatrix::identity(count, count), DMatrix::zeros(3, count));
        for j in (0..count).filter(|&j| at[j] != self.start[j] || asked[j] != self.start[j]) {
            let nudge = DVector::from_fn(count, |i, _| if i == j { NUDGE } else { 0.0 });
            let (up, down) = (
                (self.sweep)(&(at + &nudge), &self.strain)?,
                (self.sweep)(&(at - &nudge), &self.strain)?,
            );
            rates
                .0
                .set_column(j, &((nudge - (up.0 - down.0) / 2.0) / NUDGE));
            rates.1.set_column(j, &((up.1 - down.1) / (2.0 * NUDGE)));
        }
        Some(rates)
    }

    /// dσ/dε = ∂σ/∂ε + ∂σ/∂x (I − ∂F/∂x)⁻¹ ∂F/∂ε.
    fn tangent(&self, at: &DVector<f64>) -> Option<Matrix3<f64>> {
        let Rates(jacobian, stress_rates) = self.rates(at, at)?;
        let (factors, step) = (jacobian.lu(), NUDGE * self.strain_scale);
        let mut tangent = Matrix3::zeros();
        for j in 0..3 {
            let nudge = Vector3::ith(j, step);
            let (up, down) = (
                (self.sweep)(at, &(self.strain + nudge))?,
                (self.sweep)(at, &(self.strain - nudge))?,
            );
            let change = &stress_rates * factors.solve(&(up.0 - down.0))?;
            tangent.set_column(
                j,
                &Vector3::from_fn(|i, _| (up.1[i] - down.1[i] + change[i]) / (2.0 * step)),
            );
        }
        Some(tangent)
    }
}
