//! Sparse factorisation of a matrix that is a sum of small dense blocks: Cholesky if they are symmetric, and LU if not.
//!
//! faer finds the ordering and the supernodes, once. The arithmetic is ours, because faer's dense
//! kernels have no WebAssembly SIMD and a call to one costs more than our narrow supernodes do.
//! It also rounds alike on every platform, so a search takes the same path everywhere.

mod dissection;
mod kernels;
mod lu;
mod structure;

use std::sync::Arc;

use kernels::{Packed, substitute, subtract_products};
pub(crate) use lu::Lu;
use structure::{Panel, Structure};

use super::vector::{add_scaled, with_simd};

/// A clone shares the symbolic factorisation.
#[derive(Clone)]
pub(crate) struct Cholesky {
    structure: Arc<Structure>,
    /// The matrix, and then its factor L, with the reciprocals of L's diagonal.
    values: Vec<f64>,
    packed: Packed,
    work: Vec<f64>,
}

/// `None` if memory runs out.
fn zeros(length: usize) -> Option<Vec<f64>> {
    let mut values = Vec::new();
    values.try_reserve_exact(length).ok()?;
    values.resize(length, 0.0);
    Some(values)
}

impl Cholesky {
    /// Each block lists the distinct unknowns that it couples. `None` if memory runs out.
    pub fn new<'a>(size: usize, blocks: impl Iterator<Item = &'a [u32]> + Clone) -> Option<Self> {
        let structure = Arc::new(Structure::new(size, blocks)?);
        let values = zeros(structure.length)?;
        Some(Self {
            structure,
            values,
            packed: Packed::default(),
            work: vec![0.0; 2 * size],
        })
    }

    /// Replaces the matrix by the sum of the blocks: their lower triangles, row by row, end to end.
    pub fn assemble(&mut self, triangles: &[f64]) {
        self.values.fill(0.0);
        for (&slot, value) in self.structure.slots.iter().zip(triangles) {
            self.values[slot as usize] += value;
        }
    }

    /// Raises each diagonal entry `d` to `d + relative·d + absolute`.
    pub fn shift(&mut self, relative: f64, absolute: f64) {
        self.structure.shift(&mut self.values, relative, absolute);
    }

    /// Whether the matrix was positive definite.
    #[must_use]
    pub fn factorise(&mut self) -> bool {
        with_simd(
            #[inline(always)]
            || self.factorise_panels(),
        )
    }

    #[inline(always)]
    fn factorise_panels(&mut self) -> bool {
        for panel in &self.structure.panels {
            let Panel { width, height, .. } = *panel;
            let columns = &mut self.values[panel.values..][..width * height];
            for j in 0..width {
                let (before, rest) = columns.split_at_mut(j * height);
                let column = &mut rest[j..height];
                before
                    .chunks_exact(height)
                    .for_each(|other| add_scaled(column, -other[j], &other[j..]));
                if column[0].is_nan() || column[0] <= 0.0 {
                    return false;
                }
                let reciprocal = column[0].sqrt().recip();
                column.iter_mut().for_each(|entry| *entry *= reciprocal);
                column[0] = reciprocal;
            }

            self.packed.fill(panel, &self.values);
            subtract_products(
                &self.structure,
                panel,
                [&self.packed; 2],
                &mut self.values,
                &mut self.work,
            );
        }
        true
    }

    /// Overwrites a right-hand side with the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        substitute(&self.structure, [&self.values; 2], &mut self.work, vector);
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};
    use proptest::prelude::*;

    use super::Cholesky;

    proptest! {
        #![proptest_config(crate::testing::seeded(40))]

        #[test]
        fn solves_what_a_dense_product_made(
            blocks in prop::collection::vec((prop::sample::subsequence((0..70).collect::<Vec<u32>>(), 1..9), 0.1..3.0_f64), 0..60)
        ) {
            let (mut dense, mut triangles) = (DMatrix::<f64>::identity(70, 70), Vec::new());
            for (unknowns, seed) in &blocks {
                for (count, &i) in unknowns.iter().enumerate() {
                    for &j in &unknowns[..=count] {
                        let entry = (seed * f64::from(i)).cos() * (seed * f64::from(j)).cos();
                        triangles.push(entry);
                        dense[(i as usize, j as usize)] += entry;
                        dense[(j as usize, i as usize)] = dense[(i as usize, j as usize)];
                    }
                }
            }
            let mut sparse = Cholesky::new(70, blocks.iter().map(|block| &block.0[..])).unwrap();
            sparse.assemble(&triangles);
            sparse.shift(0.0, 1.0);
            prop_assert!(sparse.factorise());
            let solution = DVector::from_fn(70, |i, _| i as f64);
            let mut side = dense * &solution;
            sparse.solve(side.as_mut_slice());
            prop_assert!((side - solution).amax() < 1e-10);
        }
    }
}
