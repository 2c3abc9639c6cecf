//! Eliminates each group's variables from the Newton equations.
//!
//! Ĝ, stacked on √P, is QR, which keeps twice the digits that forming ĜᵀĜ would. A group then adds Ã Ãᵀ to the reduced
//! matrix, where Ã = A R⁻¹. If the duals flow along other rows Ẑ, both are factorised, so that their Qs are each other's
//! inverses.

use super::cones::Scaling;
use super::layout::{Group, Layout, sized};
use crate::numerics::vector::{add_scaled, dot, set_scaled};

/// Keeps a direction that no cone row sees, and an equality that no variable sees, solvable.
pub(super) const FLOOR: f64 = 1e-14;

pub(super) struct Groups<'a> {
    pub layout: &'a Layout,
    /// Q for ordinary groups and Ĝ for borders, laid out like G.
    pub q: Vec<f64>,
    /// Ã for ordinary groups, laid out like A.
    pub a: Vec<f64>,
    /// Each R in turn, row by row in a square, with the reciprocals of its diagonal.
    pub r: Vec<f64>,
    /// The lower triangle of what each group adds to the reduced matrix.
    pub triangles: Vec<f64>,
}

impl<'a> Groups<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let ordinary = &layout.groups[..layout.ordinary];
        Self {
            layout,
            q: layout.g.clone(),
            a: layout.a.clone(),
            r: vec![0.0; ordinary.iter().map(|group| group.variables.pow(2)).sum()],
            triangles: vec![
                0.0;
                ordinary
                    .iter()
                    .map(|group| group.equalities * (group.equalities + 1) / 2)
                    .sum()
            ],
        }
    }

    /// Sets Q to Ĝ, and Ã to A.
    pub fn scale(&mut self, scaling: &Scaling) {
        self.a.copy_from_slice(&self.layout.a);
        let mut cones = scaling.cones;
        for group in &self.layout.groups {
            let own = cones
                .iter()
                .take_while(|cone| cone.start < group.slack + group.slacks)
                .count();
            sized!(group, {
                let inverse = &scaling.inverse[group.slack..][..group.slacks];
                for start in (0..group.variables).map(|column| group.g + column * group.slacks) {
                    let (q, g) = (
                        &mut self.q[start..][..group.slacks],
                        &self.layout.g[start..][..group.slacks],
                    );
                    q.iter_mut()
                        .zip(g)
                        .zip(inverse)
                        .for_each(|((q, g), inverse)| *q = g * inverse);
                    for cone in &cones[..own] {
                        scaling.rotate_back(
                            cone,
                            &mut q[cone.start - group.slack..cone.end - group.slack],
                        );
                    }
                }
            });
            cones = &cones[own..];
        }
    }

    /// Modified Gram-Schmidt on each Ĝ, carrying A along, and then Ã Ãᵀ.
    pub fn eliminate(&mut self) {
        let (mut next_r, mut next_entry) = (0, 0);
        for group in &self.layout.groups[..self.layout.ordinary] {
            sized!(group, {
                let (n, m, k) = (group.variables, group.slacks, group.equalities);
                let (q, a) = (
                    &mut self.q[group.g..][..n * m],
                    &mut self.a[group.a..][..n * k],
                );
                let r = &mut self.r[next_r..][..n * n];
                // Row i of `r`, up to its diagonal, holds the rows of √P in column i until that is eliminated.
                let curved = !self.layout.p.is_empty();
                if curved {
                    r.fill(0.0);
                    (0..n).for_each(|i| r[i * n + i] = self.layout.p[group.variable + i].sqrt());
                }
                for i in 0..n {
                    let (q_i, q_rest) = q[i * m..].split_at_mut(m);
                    let (a_i, a_rest) = a[i * k..].split_at_mut(k);
                    let (r_i, r_rest) = r[i * n..].split_at_mut(n);
                    let (root, projections) = r_i.split_at_mut(i + 1);
                    let more = if curved { dot(root, root) } else { 0.0 };
                    let reciprocal = (dot(q_i, q_i) + more + FLOOR).sqrt().recip();
                    q_i.iter_mut().for_each(|q| *q *= reciprocal);
                    a_i.iter_mut().for_each(|a| *a *= reciprocal);
                    for j in 0..n - i - 1 {
                        let q_j = &mut q_rest[j * m..][..m];
                        let mut projection = dot(q_i, q_j);
                        if curved {
                            let root_j = &mut r_rest[j * n..][..=i];
                            projection += reciprocal * dot(root, root_j);
                            add_scaled(root_j, -projection * reciprocal, root);
                        }
                        projections[j] = projection;
                        add_scaled(q_j, -projection, q_i);
                        add_scaled(&mut a_rest[j * k..][..k], -projection, a_i);
                    }
                    root[i] = reciprocal;
                }
                let triangle = &mut self.triangles[next_entry..][..k * (k + 1) / 2];
                for i in 0..k {
                    let row = &mut triangle[i * (i + 1) / 2..][..=i];
                    set_scaled(row, a[i], &a[..k]);
                    (1..n).for_each(|column| {
                        add_scaled(row, a[column * k + i], &a[column * k..][..k])
                    });
                }
                next_r += n * n;
                next_entry += triangle.len();
            });
        }
    }

    /// The same with an oblique Gram-Schmidt, which is the LU factorisation of ẐᵀĜ. A variable with a curvature
    /// must be alone in its group.
    pub fn eliminate_with(&mut self, flow: &mut Self) {
        let mut next_r = 0;
        let mut next_entry = 0;
        for group in &self.layout.groups[..self.layout.ordinary] {
            sized!(group, {
                for column in 0..group.variables {
                    let start = group.g + column * group.slacks;
                    let pivot = dot(
                        &self.q[start..][..group.slacks],
                        &flow.q[start..][..group.slacks],
                    );
                    let pivot = pivot + self.layout.p.get(group.variable + column).unwrap_or(&0.0);
                    let reciprocal = pivot.abs().max(FLOOR * FLOOR).sqrt().recip();
                    self.normalise(group, next_r, column, reciprocal);
                    flow.normalise(group, next_r, column, reciprocal);
                    self.project_out(group, next_r, column, flow);
                    flow.project_out(group, next_r, column, self);
                }

                self.multiply_out(group, next_entry, flow);
                flow.multiply_out(group, next_entry, self);
                next_r += group.variables.pow(2);
                next_entry += group.equalities * (group.equalities + 1) / 2;
            });
        }
    }

    #[inline(always)]
    fn normalise(&mut self, group: &Group, first_r: usize, column: usize, reciprocal: f64) {
        let q = &mut self.q[group.g + column * group.slacks..][..group.slacks];
        let a = &mut self.a[group.a + column * group.equalities..][..group.equalities];
        q.iter_mut().chain(a).for_each(|entry| *entry *= reciprocal);
        self.r[first_r + column * (group.variables + 1)] = reciprocal;
    }

    /// Takes from each later column as much of this one as leaves it at right angles to the other side's.
    #[inline(always)]
    fn project_out(&mut self, group: &Group, first_r: usize, column: usize, other: &Self) {
        let Group {
            variables,
            slacks,
            equalities,
            ..
        } = *group;
        let across = &other.q[group.g + column * slacks..][..slacks];
        let (q, later_q) = self.q[group.g + column * slacks..].split_at_mut(slacks);
        let (a, later_a) = self.a[group.a + column * equalities..].split_at_mut(equalities);
        for later in 0..variables - column - 1 {
            let own = &mut later_q[later * slacks..][..slacks];
            let projection = dot(across, own);
            self.r[first_r + column * (variables + 1) + 1 + later] = projection;
            add_scaled(own, -projection, q);
            add_scaled(
                &mut later_a[later * equalities..][..equalities],
                -projection,
                a,
            );
        }
    }

    /// The lower triangle of this Ã times the transpose of the other.
    #[inline(always)]
    fn multiply_out(&mut self, group: &Group, first_entry: usize, other: &Self) {
        for i in 0..group.equalities {
            let row = &mut self.triangles[first_entry + i * (i + 1) / 2..][..=i];
            row.fill(0.0);
            for start in (0..group.variables).map(|column| group.a + column * group.equalities) {
                add_scaled(
                    row,
                    self.a[start + i],
                    &other.a[start..][..group.equalities],
                );
            }
        }
    }
}
