//! The supernodal Cholesky factorisation M = L Lᵀ.
//!
//! A *panel* is a run of L's columns that have the same rows. The panels are taken from left to
//! right, and each is factorised as a dense matrix. With B its part below the diagonal block, B Bᵀ
//! is then subtracted from the panels after it.

use std::sync::Arc;

use super::kernels::{Factors, Packed, substitute, subtract_products};
use super::structure::{Panel, Structure};
use crate::numerics::vector::{add_scaled, scale, with_simd};

/// A clone shares the symbolic factorisation.
#[derive(Clone)]
pub(crate) struct Cholesky {
    pub(super) structure: Arc<Structure>,
    /// The matrix, and then its factor L, with the reciprocals of L's diagonal.
    values: Vec<f64>,
    packed: Packed,
    work: Vec<f64>,
}

impl Cholesky {
    /// Each block lists the distinct unknowns that it couples. `None` if memory runs out.
    pub fn new<'a>(size: usize, blocks: impl Iterator<Item = &'a [u32]> + Clone) -> Option<Self> {
        let structure = Arc::new(Structure::new(size, blocks)?);
        Some(Self {
            values: structure.zero_values()?,
            packed: Packed::default(),
            work: structure.work_space(),
            structure,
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
            if !factorise_panel(panel, &mut self.values[panel.value_range()]) {
                return false;
            }
            self.packed.fill(panel, &self.values);
            subtract_products(
                &self.structure,
                panel,
                &self.packed,
                &self.packed,
                &mut self.values,
                &mut self.work,
            );
        }
        true
    }

    /// Overwrites a right-hand side with the solution.
    pub fn solve(&mut self, vector: &mut [f64]) {
        let factors = Factors {
            lower: &self.values,
            upper_transposed: &self.values,
        };
        substitute(&self.structure, factors, &mut self.work, vector);
    }
}

/// Factorises one panel's columns. Returns whether every pivot was positive.
#[inline(always)]
fn factorise_panel(panel: &Panel, columns: &mut [f64]) -> bool {
    let Panel { width, height, .. } = *panel;
    for j in 0..width {
        let (earlier_columns, rest) = columns.split_at_mut(j * height);
        let column = &mut rest[j..height];
        for earlier in earlier_columns.chunks_exact(height) {
            add_scaled(column, -earlier[j], &earlier[j..]);
        }

        let pivot = column[0];
        if pivot.is_nan() || pivot <= 0.0 {
            return false;
        }
        let reciprocal = pivot.sqrt().recip();
        scale(column, reciprocal);
        column[0] = reciprocal;
    }
    true
}
