//! A programme's data, sorted into groups of variables that only the equalities couple.
//!
//! In limit analysis a group is one joint's resultants. G is then block diagonal, with one small
//! dense block for each group, and each group stands in only a few rows of A. A variable that
//! stands in a great many, such as the load multiplier, would fill the reduced matrix, so it is set
//! apart as a *border* variable.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::numerics::vector::{add_scaled, dot};

/// The borders' own equations are dense, and are kept in matrices of this fixed size.
pub(super) const MAX_BORDERS: usize = 12;

/// A group's sizes, and where its data starts in the flat arrays.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub variables: usize,
    pub slacks: usize,
    /// The number of equalities that it stands in.
    pub equalities: usize,

    pub first_variable: usize,
    pub first_slack: usize,
    /// In [`Layout::equality_rows`].
    pub first_equality: usize,
    /// Its blocks of G and of A, each column by column.
    pub g_start: usize,
    pub a_start: usize,
    /// What its elimination gives: a square R, and a lower triangle for the reduced matrix. A
    /// border has neither.
    pub r_start: usize,
    pub triangle_start: usize,
}

#[inline(always)]
fn span(start: usize, length: usize) -> Range<usize> {
    start..start + length
}

/// The number of entries in a lower triangle with this many rows.
#[inline(always)]
fn triangle_size(rows: usize) -> usize {
    rows * (rows + 1) / 2
}

/// Where each part of the group lies in its flat array.
impl Group {
    #[inline(always)]
    pub fn variable_range(&self) -> Range<usize> {
        span(self.first_variable, self.variables)
    }

    #[inline(always)]
    pub fn slack_range(&self) -> Range<usize> {
        span(self.first_slack, self.slacks)
    }

    #[inline(always)]
    pub fn g_block(&self) -> Range<usize> {
        span(self.g_start, self.variables * self.slacks)
    }

    #[inline(always)]
    pub fn g_column(&self, column: usize) -> Range<usize> {
        span(self.g_start + column * self.slacks, self.slacks)
    }

    #[inline(always)]
    pub fn a_block(&self) -> Range<usize> {
        span(self.a_start, self.variables * self.equalities)
    }

    #[inline(always)]
    pub fn a_column(&self, column: usize) -> Range<usize> {
        span(self.a_start + column * self.equalities, self.equalities)
    }

    #[inline(always)]
    pub fn r_block(&self) -> Range<usize> {
        span(self.r_start, self.variables * self.variables)
    }

    #[inline(always)]
    pub fn triangle(&self) -> Range<usize> {
        span(self.triangle_start, triangle_size(self.equalities))
    }

    /// Within its own triangle.
    #[inline(always)]
    pub fn triangle_row(row: usize) -> Range<usize> {
        span(triangle_size(row), row + 1)
    }
}

/// Evaluates `$body` for a group, with the sizes of the commonest groups as constants so that the
/// compiler unrolls their loops. Whatever `$body` calls must be inlined to gain from it.
macro_rules! unrolled {
    ($group:ident, $body:expr) => {
        match ($group.variables, $group.slacks, $group.equalities) {
            // A plane joint between two free blocks.
            (3, 4, 6) => {
                let $group = &Group {
                    variables: 3,
                    slacks: 4,
                    equalities: 6,
                    ..*$group
                };
                $body
            }
            // A rectangular joint between two free blocks in space.
            (7, 20, 12) => {
                let $group = &Group {
                    variables: 7,
                    slacks: 20,
                    equalities: 12,
                    ..*$group
                };
                $body
            }
            _ => $body,
        }
    };
}
pub(super) use unrolled;

/// A programme with its variables and its slacks sorted by group. The equalities keep their order.
#[derive(Default, Clone)]
pub(super) struct Layout {
    /// The ordinary groups, then the borders, each of one variable.
    pub groups: Vec<Group>,
    pub ordinary_count: usize,
    /// The programme's index of each variable.
    pub order: Vec<usize>,
    /// The equalities that each group stands in, end to end.
    pub equality_rows: Vec<u32>,

    /// G and A, as each group's dense block in turn. These letters and the next are those of the
    /// programme in the parent module.
    pub g: Vec<f64>,
    pub a: Vec<f64>,
    pub c: Vec<f64>,
    /// P's diagonal. Empty for a linear cost.
    pub p: Vec<f64>,
    pub b: Vec<f64>,
    pub h: Vec<f64>,

    /// Runs of slacks that are each a half-line.
    pub half_lines: Vec<Range<usize>>,
    /// The slacks of each second-order cone.
    pub cones: Vec<Range<usize>>,
}

impl Layout {
    pub fn ordinary_groups(&self) -> &[Group] {
        &self.groups[..self.ordinary_count]
    }

    pub fn borders(&self) -> &[Group] {
        &self.groups[self.ordinary_count..]
    }

    /// The equality that each row of a group's block of A belongs to.
    #[inline(always)]
    pub fn equalities_of(&self, group: &Group) -> &[u32] {
        &self.equality_rows[span(group.first_equality, group.equalities)]
    }

    /// The number of half-lines and cones, which is the number of products that make up the gap
    /// s·z.
    pub fn degree(&self) -> usize {
        self.half_lines.iter().map(Range::len).sum::<usize>() + self.cones.len()
    }

    /// A variable's entry in P.
    pub fn curvature(&self, variable: usize) -> f64 {
        self.p.get(variable).copied().unwrap_or(0.0)
    }

    /// sum ← sum + P x.
    pub fn add_curvature(&self, x: &[f64], sum: &mut [f64]) {
        for (sum, (p, x)) in sum.iter_mut().zip(self.p.iter().zip(x)) {
            *sum += p * x;
        }
    }

    /// uᵀP v.
    pub fn p_product(&self, u: &[f64], v: &[f64]) -> f64 {
        let entries = self.p.iter().zip(u).zip(v);
        entries.map(|((p, u), v)| p * u * v).sum()
    }

    /// Sets `product` to (Aᵀy + Gᵀz, A x, G x), in one pass over the matrices.
    pub fn multiply(&self, point: &Triple, product: &mut Triple) {
        product.y.fill(0.0);
        product.z.fill(0.0);
        for group in &self.groups {
            unrolled!(group, self.multiply_group(group, point, product));
        }
    }

    #[inline(always)]
    fn multiply_group(&self, group: &Group, point: &Triple, product: &mut Triple) {
        let rows = self.equalities_of(group);
        let z = &point.z[group.slack_range()];
        for column in 0..group.variables {
            let x = point.x[group.first_variable + column];
            let g = &self.g[group.g_column(column)];
            let a = &self.a[group.a_column(column)];

            let mut transposed = dot(g, z);
            for (&row, a) in rows.iter().zip(a) {
                transposed += a * point.y[row as usize];
                product.y[row as usize] += a * x;
            }
            product.x[group.first_variable + column] = transposed;
            add_scaled(&mut product.z[group.slack_range()], x, g);
        }
    }

    /// One value for each variable, from this order back to the programme's.
    pub fn in_programme_order(&self, sorted: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut values = vec![0.0; self.order.len()];
        for (&variable, value) in self.order.iter().zip(sorted) {
            values[variable] = value;
        }
        values
    }

    /// One value for each variable, from the programme's order to this. Missing ones are zero.
    pub fn in_group_order(&self, values: &[f64]) -> Vec<f64> {
        let value_of = |&variable: &usize| values.get(variable).copied().unwrap_or(0.0);
        self.order.iter().map(value_of).collect()
    }

    pub fn zeros(&self) -> Triple {
        Triple {
            x: vec![0.0; self.c.len()],
            y: vec![0.0; self.b.len()],
            z: vec![0.0; self.h.len()],
        }
    }
}

/// One number for each variable (x), each equality (y) and each slack (z).
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Triple {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub z: Vec<f64>,
}

impl Triple {
    pub fn add_scaled(&mut self, factor: f64, other: &Self) {
        add_scaled(&mut self.x, factor, &other.x);
        add_scaled(&mut self.y, factor, &other.y);
        add_scaled(&mut self.z, factor, &other.z);
    }
}
