//! LU factorisation of an unsymmetric matrix with a symmetric pattern.
//!
//! The pivots are the diagonal's, in the Cholesky factor's order, so U has the pattern of Lᵀ and is stored as L is. That
//! is less stable than choosing them by size, and callers refine the solution.

use std::sync::Arc;

use super::kernels::{Packed, substitute, subtract_products};
use super::structure::{Panel, Structure};
use super::{Cholesky, zeros};
use crate::numerics::vector::{add_scaled, with_simd};

pub(crate) struct Lu {
    structure: Arc<Structure>,
    /// The matrix's lower triangle and its transpose's, and then L and Uᵀ with the reciprocals of their diagonals.
    lower: Vec<f64>,
    upper: Vec<f64>,
    packed: [Packed; 2],
    work: Vec<f64>,
}

impl Lu {
    /// For blocks that couple the same unknowns. `None` if memory runs out.
    pub fn like(cholesky: &Cholesky) -> Option<Self> {
        let structure = cholesky.structure.clone();
        Some(Self {
            lower: zeros(structure.length)?,
            upper: zeros(structure.length)?,
            packed: Default::default(),
            work: cholesky.work.clone(),
            structure,
        })
    }

    /// Replaces the matrix by the sum of the blocks, given their lower triangles and those of their transposes.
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
        self.structure.shift(&mut self.lower, relative, absolute);
    }

    /// The sign of the determinant, or `None` if a pivot is zero.
    pub fn factorise(&mut self) -> Option<f64> {
        with_simd(
            #[inline(always)]
            || self.factorise_panels(),
        )
    }

    #[inline(always)]
    fn factorise_panels(&mut self) -> Option<f64> {
        let mut sign = 1.0;
        for panel in &self.structure.panels {
            let Panel { width, height, .. } = *panel;
            for j in 0..width {
                let (earlier_columns, rest) = self.lower[panel.values..].split_at_mut(j * height);
                let column = &mut rest[j..height];
                let (earlier_rows, rest) = self.upper[panel.values..].split_at_mut(j * height);
                let row = &mut rest[j..height];
                for (left, above) in earlier_columns
                    .chunks_exact(height)
                    .zip(earlier_rows.chunks_exact(height))
                {
                    add_scaled(column, -above[j], &left[j..]);
                    add_scaled(row, -left[j], &above[j..]);
                }

                // L and U share the pivot's size, and U takes its sign.
                let pivot = Some(column[0]).filter(|pivot| pivot.is_normal())?;
                let of_lower = pivot.abs().sqrt().recip();
                let of_upper = of_lower.copysign(pivot);
                column.iter_mut().for_each(|entry| *entry *= of_upper);
                row.iter_mut().for_each(|entry| *entry *= of_lower);
                column[0] = of_lower;
                row[0] = of_upper;
                sign *= pivot.signum();
            }

            let [columns, rows] = &mut self.packed;
            columns.fill(panel, &self.lower);
            rows.fill(panel, &self.upper);
            subtract_products(
                &self.structure,
                panel,
                [columns, rows],
                &mut self.lower,
                &mut self.work,
            );
            subtract_products(
                &self.structure,
                panel,
                [rows, columns],
                &mut self.upper,
                &mut self.work,
            );
        }
        Some(sign)
    }

    /// Overwrites a right-hand side with the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        substitute(
            &self.structure,
            [&self.lower, &self.upper],
            &mut self.work,
            vector,
        );
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};
    use proptest::prelude::*;

    use super::Lu;
    use crate::numerics::sparse::Cholesky;

    proptest! {
        #![proptest_config(crate::testing::seeded(40))]

        #[test]
        fn solves_what_a_dense_product_made_and_has_its_determinants_sign(
            blocks in prop::collection::vec((prop::sample::subsequence((0..70).collect::<Vec<u32>>(), 1..9), 0.1..3.0_f64), 0..60)
        ) {
            let mut dense = DMatrix::<f64>::identity(70, 70);
            let mut triangles = Vec::new();
            let mut transposed = Vec::new();
            for (unknowns, seed) in &blocks {
                let entry = |i: u32, j: u32| 2.0 * (seed * f64::from(i + 3 * j * j)).cos();
                for (count, &i) in unknowns.iter().enumerate() {
                    triangles.extend(unknowns[..=count].iter().map(|&j| entry(i, j)));
                    transposed.extend(unknowns[..=count].iter().map(|&j| entry(j, i)));
                    unknowns.iter().for_each(|&j| dense[(i as usize, j as usize)] += entry(i, j));
                }
            }

            let pattern = Cholesky::new(70, blocks.iter().map(|block| &block.0[..])).unwrap();
            let mut sparse = Lu::like(&pattern).unwrap();
            sparse.assemble(&triangles, &transposed);
            sparse.shift(0.0, 1.0);
            prop_assert_eq!(sparse.factorise(), Some(dense.determinant().signum()));

            let solution = DVector::from_fn(70, |i, _| i as f64);
            let mut side = dense * &solution;
            sparse.solve(side.as_mut_slice());
            prop_assert!((side - solution).amax() < 1e-4);
        }
    }
}
