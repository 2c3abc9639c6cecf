//! What the driver needs of a model.

use super::matrix::Matrix;
use super::settings::Stiffness;
use super::stop::Failure;

/// A model whose materials remember their history. Every trial starts from the state last
/// committed, so one that fails leaves no trace in it.
pub(crate) trait Problem {
    /// Sets `residual` to the internal less the external forces at a trial point, with any drag.
    fn residual(
        &mut self,
        at: &PathPoint,
        drag: Option<Drag>,
        residual: &mut [f64],
    ) -> Result<(), Failure>;

    /// The size of the residual of the last trial.
    fn imbalance(&self, residual: &[f64]) -> Imbalance;

    /// The stiffness at the last trial, with its drag. A model that has only one kind gives that.
    fn tangent(&mut self, stiffness: Stiffness) -> Result<Matrix<'_>, Failure>;

    /// Makes the last trial, which was at `at`, the state that later ones start from.
    fn commit(&mut self, at: &PathPoint);

    /// Under load control, a guess at the unknowns for the next multiplier. A model whose
    /// multiplier imposes displacements sets them here, and leaves them out of its residual.
    fn predict(&self, from: &PathPoint, _multiplier: f64) -> Result<Vec<f64>, Failure> {
        Ok(from.unknowns.clone())
    }

    /// What the drag is measured against, where a relaxation starts. Nothing else asks for it.
    fn reference_stiffness(&mut self, _at: &PathPoint) -> f64 {
        1.0
    }
}

#[derive(Debug, Clone)]
pub(crate) struct PathPoint {
    /// All in one unit, so that an arc length means something.
    pub unknowns: Vec<f64>,
    pub multiplier: f64,
}

impl PathPoint {
    /// No displacement and no load.
    pub fn at_rest(size: usize) -> Self {
        Self {
            unknowns: vec![0.0; size],
            multiplier: 0.0,
        }
    }

    /// The change of the unknowns since an earlier point.
    pub fn change_since(&self, earlier: &Self) -> Vec<f64> {
        let pairs = self.unknowns.iter().zip(&earlier.unknowns);
        pairs.map(|(now, then)| now - then).collect()
    }
}

/// How far a trial is from equilibrium.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Imbalance {
    /// The model's own norm of the residual.
    pub force: f64,
    /// The force that it is judged against, such as the whole load.
    pub reference: f64,
}

impl Imbalance {
    pub(super) fn is_within(self, tolerance: f64) -> bool {
        self.force <= tolerance * self.reference
    }
}

/// Draws the unknowns back to where they were, as if they moved through a viscous fluid. The model
/// chooses where it acts: on each unknown, say, or on each node of each element.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Drag<'a> {
    pub stiffness: f64,
    pub anchor: &'a [f64],
}

impl Drag<'_> {
    /// What it adds to the residual of one unknown.
    pub fn force(&self, unknowns: &[f64], index: usize) -> f64 {
        self.stiffness * (unknowns[index] - self.anchor[index])
    }
}
