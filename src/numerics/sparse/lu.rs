//! LU factorisation of an unsymmetric matrix with a symmetric pattern.
//!
//! The pivots are the diagonal's, in the Cholesky factor's order, so U has the pattern of Lᵀ and is
//! stored as L is. That is less stable than choosing them by size, and callers refine the solution.

use std::sync::Arc;

use super::cholesky::Cholesky;
use super::kernels::{Factors, Packed, substitute, subtract_products};
use super::structure::{Panel, Structure};
use crate::numerics::vector::{add_scaled, scale, with_simd};

pub(crate) struct Lu {
    structure: Arc<Structure>,
    /// The matrix's lower triangle, and then L with the reciprocals of its diagonal.
    lower: Vec<f64>,
    /// The same for its transpose, and then Uᵀ.
    upper: Vec<f64>,
    packed_lower: Packed,
    packed_upper: Packed,
    work: Vec<f64>,
}

impl Lu {
    /// For blocks that couple the same unknowns. `None` if memory runs out.
    pub fn like(cholesky: &Cholesky) -> Option<Self> {
        let structure = cholesky.structure.clone();
        Some(Self {
            lower: structure.zero_values()?,
            upper: structure.zero_values()?,
            packed_lower: Packed::default(),
            packed_upper: Packed::default(),
            work: structure.work_space(),
            structure,
        })
    }

    /// Replaces the matrix by the sum of the blocks, given their lower triangles and those of their
    /// transposes.
    pub fn assemble(&mut self, triangles: &[f64], transposed: &[f64]) {
        self.lower.fill(0.0);
        self.upper.fill(0.0);
        let places = self.structure.slots.iter().zip(&self.structure.flipped);
        for ((&slot, &flipped), (&below, &above)) in places.zip(triangles.iter().zip(transposed)) {
            self.lower[slot as usize] += if flipped { above } else { below };
            self.upper[slot as usize] += if flipped { below } else { above };
        }
    }

    /// Raises each diagonal entry `d` to `d + relative·d + absolute`.
    pub fn shift(&mut self, relative: f64, absolute: f64) {
        // The pivots are read from `lower` alone.
        self.structure.shift(&mut self.lower, relative, absolute);
    }

    /// Factorises the matrix, and gives the sign of its determinant. `None` if a pivot is zero,
    /// subnormal or not finite.
    pub fn factorise(&mut self) -> Option<f64> {
        with_simd(
            #[inline(always)]
            || self.factorise_panels(),
        )
    }

    #[inline(always)]
    fn factorise_panels(&mut self) -> Option<f64> {
        let Self {
            structure,
            lower,
            upper,
            packed_lower,
            packed_upper,
            work,
        } = self;

        let mut sign = 1.0;
        for panel in &structure.panels {
            let columns = &mut lower[panel.value_range()];
            let rows = &mut upper[panel.value_range()];
            sign *= factorise_panel(panel, columns, rows)?;

            // Take this panel's L U from the rest of the matrix, one triangle at a time.
            packed_lower.fill(panel, lower);
            packed_upper.fill(panel, upper);
            subtract_products(structure, panel, packed_lower, packed_upper, lower, work);
            subtract_products(structure, panel, packed_upper, packed_lower, upper, work);
        }
        Some(sign)
    }

    /// Overwrites a right-hand side with the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        let factors = Factors {
            lower: &self.lower,
            upper_transposed: &self.upper,
        };
        substitute(&self.structure, factors, &mut self.work, vector);
    }
}

/// Finds one panel's columns of L and rows of U. Gives the product of the signs of its pivots, or
/// `None` if one is zero.
#[inline(always)]
fn factorise_panel(panel: &Panel, columns: &mut [f64], rows: &mut [f64]) -> Option<f64> {
    let Panel { width, height, .. } = *panel;
    let mut sign = 1.0;
    for j in 0..width {
        let (earlier_columns, rest) = columns.split_at_mut(j * height);
        let column = &mut rest[j..height];
        let (earlier_rows, rest) = rows.split_at_mut(j * height);
        let row = &mut rest[j..height];
        let earlier = (earlier_columns.chunks_exact(height)).zip(earlier_rows.chunks_exact(height));
        for (left, above) in earlier {
            add_scaled(column, -above[j], &left[j..]);
            add_scaled(row, -left[j], &above[j..]);
        }

        let pivot = column[0];
        if !pivot.is_normal() {
            return None;
        }
        sign *= pivot.signum();

        // L's diagonal entry is √|pivot|, and U's is the same with the pivot's sign. Each factor's
        // other entries are divided by the other's diagonal entry.
        let lower_reciprocal = pivot.abs().sqrt().recip();
        let upper_reciprocal = lower_reciprocal.copysign(pivot);
        scale(column, upper_reciprocal);
        scale(row, lower_reciprocal);
        column[0] = lower_reciprocal;
        row[0] = upper_reciprocal;
    }
    Some(sign)
}
