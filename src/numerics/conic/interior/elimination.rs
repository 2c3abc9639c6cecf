//! Eliminates each group's variables from Newton's equations.
//!
//! With W the scaling of `cones` and Ĝ = W⁻¹G, a group's own matrix is P + ĜᵀĜ. It is never formed,
//! since that would lose half the digits. Instead Ĝ, stacked on √P, is factorised by modified
//! Gram-Schmidt:
//!
//! ```text
//! Ĝ = Q R      RᵀR = P + ĜᵀĜ      Ã = A R⁻¹
//! ```
//!
//! The group then adds Ã Ãᵀ to the reduced matrix.
//!
//! If the duals flow along other rows Z, the group's matrix is P + ẐᵀĜ, with Ẑ = W⁻¹Z. Both Ĝ and Ẑ
//! are then factorised, so that each column of one Q is at right angles to the other columns of the
//! other Q, and the group adds Ã_G Ã_Zᵀ.

use std::ops::Range;

use super::cones::Scaling;
use super::layout::{Group, Layout, unrolled};
use crate::numerics::vector::{add_scaled, dot, scale, set_scaled};

/// Added to each pivot, which would be zero for a direction that no limit restricts, and for an
/// equality that has no ordinary variable.
pub(super) const REGULARISATION: f64 = 1e-14;
/// A far smaller guard against a zero pivot, for the borders and for the unsymmetric elimination.
pub(super) const MIN_PIVOT: f64 = REGULARISATION * REGULARISATION;

/// The factors of every group.
pub(super) struct Elimination<'a> {
    layout: &'a Layout,
    /// Q for ordinary groups and Ĝ for borders, laid out like G.
    pub q: Vec<f64>,
    /// Ã for ordinary groups, laid out like A.
    pub a: Vec<f64>,
    /// Each R in turn, row by row in a square, with the reciprocals of its diagonal.
    pub r: Vec<f64>,
    /// The lower triangle of what each group adds to the reduced matrix.
    pub triangles: Vec<f64>,
}

impl<'a> Elimination<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let last = layout.ordinary_groups().last();
        Self {
            layout,
            q: layout.g.clone(),
            a: layout.a.clone(),
            r: vec![0.0; last.map_or(0, |group| group.r_block().end)],
            triangles: vec![0.0; last.map_or(0, |group| group.triangle().end)],
        }
    }

    /// Sets Q to Ĝ and Ã to A, from which an elimination starts.
    pub fn reset(&mut self, scaling: &Scaling) {
        self.a.copy_from_slice(&self.layout.a);

        // The cones are in the order of their groups.
        let mut remaining_cones = scaling.cones;
        for group in &self.layout.groups {
            let is_in_group = |cone: &&Range<usize>| cone.start < group.slack_range().end;
            let count = remaining_cones.iter().take_while(is_in_group).count();
            let (cones, later_cones) = remaining_cones.split_at(count);
            unrolled!(group, self.scale_group(group, cones, scaling));
            remaining_cones = later_cones;
        }
    }

    /// Sets one group's Q to W⁻¹G. `cones` are that group's own.
    #[inline(always)]
    fn scale_group(&mut self, group: &Group, cones: &[Range<usize>], scaling: &Scaling) {
        let inverse_diagonal = &scaling.inverse_diagonal[group.slack_range()];
        for column in 0..group.variables {
            let g = &self.layout.g[group.g_column(column)];
            let q = &mut self.q[group.g_column(column)];
            for ((q, g), inverse) in q.iter_mut().zip(g).zip(inverse_diagonal) {
                *q = g * inverse;
            }
            for cone in cones {
                let rows = cone.start - group.first_slack..cone.end - group.first_slack;
                scaling.rotate_back(cone, &mut q[rows]);
            }
        }
    }

    /// Finds each group's Q, R, Ã and Ã Ãᵀ.
    pub fn eliminate(&mut self) {
        for group in self.layout.ordinary_groups() {
            unrolled!(group, {
                self.orthogonalise(group);
                self.form_triangle(group);
            });
        }
    }

    /// Modified Gram-Schmidt on Ĝ. Doing the same to the columns of A turns it into Ã.
    #[inline(always)]
    fn orthogonalise(&mut self, group: &Group) {
        let Group {
            variables,
            slacks,
            equalities,
            ..
        } = *group;
        let q = &mut self.q[group.g_block()];
        let a = &mut self.a[group.a_block()];
        let r = &mut self.r[group.r_block()];

        // The rows of √P are kept in the half of `r` that R leaves free. Up to its diagonal, row i
        // holds their entries in column i, until that column is eliminated.
        let has_curvature = !self.layout.p.is_empty();
        if has_curvature {
            r.fill(0.0);
            for i in 0..variables {
                r[i * variables + i] = self.layout.p[group.first_variable + i].sqrt();
            }
        }

        for i in 0..variables {
            let (q_i, later_q) = q[i * slacks..].split_at_mut(slacks);
            let (a_i, later_a) = a[i * equalities..].split_at_mut(equalities);
            let (r_i, later_r) = r[i * variables..].split_at_mut(variables);
            let (root_i, projections) = r_i.split_at_mut(i + 1);

            // Bring column i to unit length. Its part in √P is left unscaled.
            let curvature = if has_curvature {
                dot(root_i, root_i)
            } else {
                0.0
            };
            let reciprocal = (dot(q_i, q_i) + curvature + REGULARISATION).sqrt().recip();
            scale(q_i, reciprocal);
            scale(a_i, reciprocal);

            // Take it out of each later column.
            for j in 0..variables - i - 1 {
                let q_j = &mut later_q[j * slacks..][..slacks];
                let a_j = &mut later_a[j * equalities..][..equalities];
                let mut projection = dot(q_i, q_j);
                if has_curvature {
                    let root_j = &mut later_r[j * variables..][..=i];
                    projection += reciprocal * dot(root_i, root_j);
                    add_scaled(root_j, -projection * reciprocal, root_i);
                }
                projections[j] = projection;
                add_scaled(q_j, -projection, q_i);
                add_scaled(a_j, -projection, a_i);
            }

            // The column is done with its part in √P, so the diagonal can take R's reciprocal.
            root_i[i] = reciprocal;
        }
    }

    /// The lower triangle of Ã Ãᵀ.
    #[inline(always)]
    fn form_triangle(&mut self, group: &Group) {
        let a = &self.a[group.a_block()];
        let a_column = |column: usize| &a[column * group.equalities..][..group.equalities];
        let triangle = &mut self.triangles[group.triangle()];
        for i in 0..group.equalities {
            let row = &mut triangle[Group::triangle_row(i)];
            set_scaled(row, a[i], a_column(0));
            for column in 1..group.variables {
                add_scaled(row, a_column(column)[i], a_column(column));
            }
        }
    }

    /// As [`Self::eliminate`], for Ĝ and for the Ẑ of `flow` together. It uses an oblique
    /// Gram-Schmidt, which is the LU factorisation of ẐᵀĜ. A variable with a curvature must be
    /// alone in its group.
    pub fn eliminate_with(&mut self, flow: &mut Self) {
        for group in self.layout.ordinary_groups() {
            unrolled!(group, {
                self.biorthogonalise(group, flow);
                self.form_triangle_with(group, flow);
                flow.form_triangle_with(group, self);
            });
        }
    }

    #[inline(always)]
    fn biorthogonalise(&mut self, group: &Group, flow: &mut Self) {
        for column in 0..group.variables {
            // The pivot is taken to be positive. Each side's column is divided by its square root.
            let product = dot(
                &self.q[group.g_column(column)],
                &flow.q[group.g_column(column)],
            );
            let pivot = product + self.layout.curvature(group.first_variable + column);
            let reciprocal = pivot.abs().max(MIN_PIVOT).sqrt().recip();
            self.normalise(group, column, reciprocal);
            flow.normalise(group, column, reciprocal);

            self.project_out(group, column, flow);
            flow.project_out(group, column, self);
        }
    }

    #[inline(always)]
    fn normalise(&mut self, group: &Group, column: usize, reciprocal: f64) {
        scale(&mut self.q[group.g_column(column)], reciprocal);
        scale(&mut self.a[group.a_column(column)], reciprocal);
        self.r[group.r_start + column * group.variables + column] = reciprocal;
    }

    /// Takes from each later column as much of this one as leaves it at right angles to the same
    /// column of the other side.
    #[inline(always)]
    fn project_out(&mut self, group: &Group, column: usize, other: &Self) {
        let Group {
            variables,
            slacks,
            equalities,
            ..
        } = *group;
        let other_q = &other.q[group.g_column(column)];
        let (q, later_q) = self.q[group.g_column(column).start..].split_at_mut(slacks);
        let (a, later_a) = self.a[group.a_column(column).start..].split_at_mut(equalities);
        let diagonal = group.r_start + column * variables + column;

        for j in 0..variables - column - 1 {
            let q_j = &mut later_q[j * slacks..][..slacks];
            let a_j = &mut later_a[j * equalities..][..equalities];
            let projection = dot(other_q, q_j);
            self.r[diagonal + 1 + j] = projection;
            add_scaled(q_j, -projection, q);
            add_scaled(a_j, -projection, a);
        }
    }

    /// The lower triangle of this Ã times the transpose of the other.
    #[inline(always)]
    fn form_triangle_with(&mut self, group: &Group, other: &Self) {
        let triangle = &mut self.triangles[group.triangle()];
        for i in 0..group.equalities {
            let row = &mut triangle[Group::triangle_row(i)];
            row.fill(0.0);
            for column in 0..group.variables {
                let entry = self.a[group.a_column(column).start + i];
                add_scaled(row, entry, &other.a[group.a_column(column)]);
            }
        }
    }
}
