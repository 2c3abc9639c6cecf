//! The forms in which a problem may give its stiffness, and the linear solve for each.

use faer::prelude::Solve;
use faer::sparse::{SparseColMat, Triplet};
use nalgebra::{DMatrix, DVector};

use super::settings::{DIAGONAL_SHIFT, MAX_SVD_ITERATIONS, MIN_SINGULAR_VALUE};
use super::stop::Failure;
use crate::numerics::sparse::Cholesky;

/// A stiffness K.
pub(crate) enum Matrix<'a> {
    /// Solved by sparse LU with pivoting, since a tangent with friction is unsymmetric, and is
    /// singular at a peak of the load. It serves every control.
    Sparse {
        /// Entries at one place are summed.
        entries: &'a [Entry],
        /// The load f per unit of the multiplier. It has no effect under load control.
        load: &'a [f64],
    },
    /// Symmetric and positive definite, assembled but not yet factorised. For load control.
    PositiveDefinite(&'a mut Cholesky),
    /// Small, and perhaps singular, so solved by least squares. For load control.
    Dense(DMatrix<f64>),
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

impl Entry {
    pub fn new(row: usize, column: usize, value: f64) -> Self {
        Self { row, column, value }
    }
}

/// The equation c·δu = g, which a control adds when it leaves the multiplier free. c is the
/// `gradient` of the controlled quantity, and g its `shortfall` from the target.
pub(super) struct Border {
    pub gradient: Vec<f64>,
    pub shortfall: f64,
}

/// A change of the unknowns and of the multiplier.
pub(super) struct Correction {
    pub unknowns: Vec<f64>,
    pub multiplier: f64,
}

impl Matrix<'_> {
    /// The correction that would remove the residual if the problem were linear.
    pub(super) fn correction(
        self,
        residual: &[f64],
        border: Option<&Border>,
    ) -> Result<Correction, Failure> {
        let unknowns = match (self, border) {
            (Self::Sparse { entries, load }, _) => {
                return solve_bordered(entries, load, residual, border);
            }
            (_, Some(_)) => return Err(Failure::UnsupportedControl),
            (Self::PositiveDefinite(matrix), None) => solve_by_cholesky(matrix, residual)?,
            (Self::Dense(matrix), None) => least_squares(matrix, residual)?,
        };
        Ok(Correction {
            unknowns,
            multiplier: 0.0,
        })
    }
}

/// The largest magnitude of any entry, which is never zero.
pub(crate) fn largest_entry(entries: &[Entry]) -> f64 {
    let sizes = entries.iter().map(|entry| entry.value.abs());
    sizes.fold(f64::MIN_POSITIVE, f64::max)
}

/// The smallest δu that brings K δu closest to −r. It does not move where K has no stiffness.
pub(crate) fn least_squares(matrix: DMatrix<f64>, residual: &[f64]) -> Result<Vec<f64>, Failure> {
    if residual.is_empty() {
        return Ok(Vec::new());
    }
    let right_side = DVector::from_iterator(residual.len(), residual.iter().map(|force| -force));
    let negligible = MIN_SINGULAR_VALUE * matrix.amax();
    let change = matrix
        .try_svd(true, true, f64::EPSILON, MAX_SVD_ITERATIONS)
        .ok_or(Failure::Singular)?
        .solve(&right_side, negligible)
        .map_err(|_| Failure::Singular)?;
    Ok(change.data.into())
}

fn solve_by_cholesky(matrix: &mut Cholesky, residual: &[f64]) -> Result<Vec<f64>, Failure> {
    if !matrix.factorise() {
        return Err(Failure::Singular);
    }
    let mut change: Vec<f64> = residual.iter().map(|force| -force).collect();
    matrix.solve(&mut change);
    Ok(change)
}

/// Solves for δu and δλ together. That system stays regular at a peak of the load, where K does
/// not.
fn solve_bordered(
    entries: &[Entry],
    load: &[f64],
    residual: &[f64],
    border: Option<&Border>,
) -> Result<Correction, Failure> {
    // The control's equation is scaled to the size of the others, so that pivoting treats it alike.
    let size = residual.len();
    let scale = largest_entry(entries);
    let matrix = bordered_matrix(entries, load, border, scale)?;
    let shortfall = border.map_or(0.0, |border| scale * border.shortfall);
    let right_side = faer::Col::from_fn(size + 1, |row| {
        residual.get(row).map_or(shortfall, |force| -force)
    });

    let factors = matrix.sp_lu().map_err(|_| Failure::Singular)?;
    let mut change: Vec<f64> = factors.solve(&right_side).iter().copied().collect();
    if !change.iter().all(|value| value.is_finite()) {
        return Err(Failure::Singular);
    }

    // A multiplier that is held must not drift by round-off.
    let multiplier = if border.is_some() { change[size] } else { 0.0 };
    change.truncate(size);
    Ok(Correction {
        unknowns: change,
        multiplier,
    })
}

/// K, with −f as a last column and the control as a last row. With no border that row says δλ = 0.
/// `scale` is K's largest entry.
fn bordered_matrix(
    entries: &[Entry],
    load: &[f64],
    border: Option<&Border>,
    scale: f64,
) -> Result<SparseColMat<usize, f64>, Failure> {
    let size = load.len();
    let mut triplets = Vec::with_capacity(entries.len() + 3 * size + 1);
    triplets.extend(
        entries
            .iter()
            .map(|entry| Triplet::new(entry.row, entry.column, entry.value)),
    );

    // Zeros are left out of the last row and column, where they would fill the factors.
    for (index, &force) in load.iter().enumerate() {
        if force != 0.0 {
            triplets.push(Triplet::new(index, size, -force));
        }
        let slope = border.map_or(0.0, |border| scale * border.gradient[index]);
        if slope != 0.0 {
            triplets.push(Triplet::new(size, index, slope));
        }
    }

    // A tiny stiffness on every unknown keeps a part that nothing holds from making K singular.
    triplets.extend((0..size).map(|index| Triplet::new(index, index, DIAGONAL_SHIFT * scale)));
    let corner = if border.is_some() { 0.0 } else { 1.0 };
    triplets.push(Triplet::new(size, size, corner));

    if !triplets.iter().all(|triplet| triplet.val.is_finite()) {
        return Err(Failure::NotFinite);
    }
    SparseColMat::try_new_from_triplets(size + 1, size + 1, &triplets)
        .map_err(|_| Failure::Singular)
}
