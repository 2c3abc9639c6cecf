//! Solves the scaled Newton equations, with Ĝ = W⁻¹G and ẑ = W z:
//!
//! ```text
//! P x + Aᵀy + Ĝᵀẑ = pₓ      A x = p_y      Ĝ x − ẑ = p_z
//! ```
//!
//! Once each group is eliminated, with ξ = R x, what remains is the sparse positive definite matrix Σ Ã Ãᵀ, bordered by
//! the few dense columns. Under a flow rule of its own the first equation has Ẑ in place of Ĝ, and that matrix is
//! unsymmetric.

use nalgebra::{SMatrix, SVector};

use super::cones::Scaling;
use super::groups::{FLOOR, Groups};
use super::layout::{Group, Layout, MAX_BORDERS, Triple, sized};
use crate::numerics::sparse::{Cholesky, Lu};
use crate::numerics::vector::{add_scaled, dot, largest, set_scaled};

/// Shifts of the diagonal, relative to itself, to try in turn. The matrix becomes singular along
/// the collapse mechanism, so round-off alone can make it indefinite.
const SHIFTS: [f64; 5] = [1e-16, 1e-14, 1e-12, 1e-10, 1e-7];
/// The first shift is tried only past this many equations, where refinement is slow to undo the second, or cannot.
const MANY_EQUATIONS: usize = 20_000;
const MAX_REFINEMENTS: usize = 4;

/// One number for each border variable, and then zeros. Its fixed size keeps allocation out of the iterations.
type Borders = SVector<f64, MAX_BORDERS>;

/// The symbolic factorisation of the last pattern seen.
#[derive(Default, Clone)]
pub(super) struct Cache(Option<(Vec<u32>, Cholesky)>);

impl Cache {
    fn cholesky(&mut self, layout: &Layout) -> Option<&mut Cholesky> {
        let blocks = layout.groups[..layout.ordinary]
            .iter()
            .map(|g| &layout.rows[g.equality..][..g.equalities]);
        let mut key = vec![layout.b.len() as u32];
        blocks
            .clone()
            .for_each(|rows| key.extend(rows.iter().chain([&u32::MAX])));
        if self.0.as_ref().is_none_or(|(known, _)| *known != key) {
            self.0 = None;
            self.0 = Some((key, Cholesky::new(layout.b.len(), blocks)?));
        }
        self.0.as_mut().map(|(_, cholesky)| cholesky)
    }
}

enum Reduced<'a> {
    Symmetric(&'a mut Cholesky),
    /// With the groups of the flow rule.
    Unsymmetric(Box<Lu>, Groups<'a>),
}

impl<'a> Reduced<'a> {
    fn solve(&mut self, vector: &mut [f64]) {
        match self {
            Self::Symmetric(cholesky) => cholesky.solve(vector),
            Self::Unsymmetric(lu, _) => lu.solve(vector),
        }
    }

    /// The groups that stand for Ẑ.
    fn flow<'b>(&'b self, groups: &'b Groups<'a>) -> &'b Groups<'a> {
        if let Self::Unsymmetric(_, flow) = self {
            flow
        } else {
            groups
        }
    }
}

pub(super) struct Newton<'a> {
    layout: &'a Layout,
    groups: Groups<'a>,
    reduced: Reduced<'a>,
    /// The border columns of A, the reduced matrix's inverse times them, and the inverse Schur complement.
    border: Vec<Vec<f64>>,
    solved_border: Vec<Vec<f64>>,
    schur_inverse: SMatrix<f64, MAX_BORDERS, MAX_BORDERS>,
    /// ĜᵀĜ of each border.
    border_weight: Borders,
    residual: Vec<f64>,
    step: Vec<f64>,
}

fn along(columns: &[Vec<f64>], vector: &[f64]) -> Borders {
    Borders::from_fn(|column, _| columns.get(column).map_or(0.0, |own| dot(own, vector)))
}

impl<'a> Newton<'a> {
    pub fn new(layout: &'a Layout, cache: &'a mut Cache) -> Option<Self> {
        Some(Self::with(
            layout,
            Reduced::Symmetric(cache.cholesky(layout)?),
        ))
    }

    /// `flow` must differ from `layout` only in the values of its ordinary groups' rows, and `cache` must have seen one.
    pub fn unsymmetric(layout: &'a Layout, flow: &'a Layout, cache: &Cache) -> Option<Self> {
        let lu = Box::new(Lu::like(&cache.0.as_ref()?.1)?);
        Some(Self::with(
            layout,
            Reduced::Unsymmetric(lu, Groups::new(flow)),
        ))
    }

    fn with(layout: &'a Layout, reduced: Reduced<'a>) -> Self {
        let borders = &layout.groups[layout.ordinary..];
        let mut border = vec![vec![0.0; layout.b.len()]; borders.len()];
        for (column, group) in borders.iter().enumerate() {
            for (&row, &a) in layout.rows[group.equality..][..group.equalities]
                .iter()
                .zip(&layout.a[group.a..])
            {
                border[column][row as usize] = a;
            }
        }
        Self {
            layout,
            groups: Groups::new(layout),
            reduced,
            solved_border: border.clone(),
            border,
            schur_inverse: SMatrix::identity(),
            border_weight: Borders::zeros(),
            residual: vec![0.0; layout.b.len()],
            step: vec![0.0; layout.b.len()],
        }
    }

    /// The sign of the determinant, which is 1 if the matrix is symmetric. `None` on a numerical failure.
    pub fn factorise(&mut self, scaling: &Scaling) -> Option<f64> {
        self.groups.scale(scaling);
        let mut shifts = SHIFTS
            .into_iter()
            .skip(usize::from(self.layout.b.len() <= MANY_EQUATIONS));
        let sign = match &mut self.reduced {
            Reduced::Symmetric(cholesky) => {
                self.groups.eliminate();
                shifts.find_map(|shift| {
                    cholesky.assemble(&self.groups.triangles);
                    cholesky.shift(shift, FLOOR);
                    cholesky.factorise().then_some(1.0)
                })?
            }
            Reduced::Unsymmetric(lu, flow) => {
                flow.scale(scaling);
                self.groups.eliminate_with(flow);
                shifts.find_map(|shift| {
                    lu.assemble(&self.groups.triangles, &flow.triangles);
                    lu.shift(shift, FLOOR);
                    lu.factorise()
                })?
            }
        };

        self.schur_inverse.fill_with_identity();
        for (column, group) in self.layout.groups[self.layout.ordinary..]
            .iter()
            .enumerate()
        {
            let (solved, g) = (
                &mut self.solved_border[column],
                &self.groups.q[group.g..][..group.slacks],
            );
            solved.copy_from_slice(&self.border[column]);
            self.reduced.solve(solved);
            self.border_weight[column] =
                dot(g, g) + self.layout.p.get(group.variable).unwrap_or(&0.0) + FLOOR * FLOOR;
            self.schur_inverse
                .set_column(column, &along(&self.border, solved));
            self.schur_inverse[(column, column)] += self.border_weight[column];
        }
        // Only the first border's sign is counted, since an unsymmetric matrix has only the multiplier.
        let border_sign = self.schur_inverse[(0, 0)].signum();
        if self.border.len() > 1 {
            self.schur_inverse = self.schur_inverse.try_inverse()?;
        } else {
            self.schur_inverse[(0, 0)] =
                Some(self.schur_inverse[(0, 0)].recip()).filter(|only| only.is_finite())?;
        }
        Some(sign * border_sign)
    }

    /// Overwrites the right-hand side `p` with (x, y, ẑ), refining until A x is within `tolerance`.
    pub fn solve(&mut self, p: &mut Triple, tolerance: f64) {
        let layout = self.layout;
        let (ordinary, borders) = layout.groups.split_at(layout.ordinary);
        // ξ₀ = R⁻ᵀpₓ + Qᵀp_z in place of pₓ, and the residual Ã ξ₀ − p_y.
        set_scaled(&mut self.residual, -1.0, &p.y);
        let flow = self.reduced.flow(&self.groups);
        let mut next_r = 0;
        for group in ordinary {
            sized!(group, {
                let (n, m, k) = (group.variables, group.slacks, group.equalities);
                let (x, r) = (&mut p.x[group.variable..][..n], &flow.r[next_r..][..n * n]);
                for i in 0..n {
                    x[i] = (x[i] - (0..i).map(|j| r[j * n + i] * x[j]).sum::<f64>()) * r[i * n + i];
                }
                for (i, x) in x.iter_mut().enumerate() {
                    *x += dot(&flow.q[group.g + i * m..][..m], &p.z[group.slack..][..m]);
                    for (&row, a) in layout.rows[group.equality..][..k]
                        .iter()
                        .zip(&self.groups.a[group.a + i * k..][..k])
                    {
                        self.residual[row as usize] += a * *x;
                    }
                }
                next_r += n * n;
            });
        }
        let border_side =
            |g: &Group| p.x[g.variable] + dot(&self.groups.q[g.g..][..g.slacks], &p.z[g.slack..]);
        let border_side =
            Borders::from_fn(|column, _| borders.get(column).map_or(0.0, border_side));
        let border_values = self.solve_reduced(p, border_side, tolerance);

        // ẑ = Q ξ − p_z and x = R⁻¹ξ.
        p.z.iter_mut().for_each(|z| *z = -*z);
        for (group, &value) in borders.iter().zip(&border_values) {
            p.x[group.variable] = value;
            add_scaled(
                &mut p.z[group.slack..][..group.slacks],
                value,
                &self.groups.q[group.g..],
            );
        }
        let mut next_r = 0;
        for group in ordinary {
            sized!(group, {
                let (n, m) = (group.variables, group.slacks);
                let (x, r) = (
                    &mut p.x[group.variable..][..n],
                    &self.groups.r[next_r..][..n * n],
                );
                for i in (0..n).rev() {
                    add_scaled(
                        &mut p.z[group.slack..][..m],
                        x[i],
                        &self.groups.q[group.g + i * m..][..m],
                    );
                    x[i] = (x[i] - dot(&r[i * n + i + 1..(i + 1) * n], &x[i + 1..])) * r[i * n + i];
                }
                next_r += n * n;
            });
        }
    }

    /// Finds y and the border variables, and turns ξ₀ into ξ = ξ₀ − Ãᵀy.
    fn solve_reduced(
        &mut self,
        p: &mut Triple,
        mut border_side: Borders,
        tolerance: f64,
    ) -> Borders {
        let layout = self.layout;
        let (mut border_values, step) = (Borders::zeros(), &mut self.step[..]);
        p.y.fill(0.0);
        let mut previous = f64::INFINITY;
        for _ in 0..=MAX_REFINEMENTS {
            step.copy_from_slice(&self.residual);
            self.reduced.solve(step);
            let border_step = self.schur_inverse * (border_side - along(&self.border, step));
            for ((column, solved), &value) in self
                .border
                .iter()
                .zip(&self.solved_border)
                .zip(&border_step)
            {
                add_scaled(step, value, solved);
                add_scaled(&mut self.residual, value, column);
            }
            border_side -=
                along(&self.border, step) + self.border_weight.component_mul(&border_step);
            border_values += border_step;
            add_scaled(&mut p.y, 1.0, step);
            let flow = self.reduced.flow(&self.groups);
            for group in &layout.groups[..layout.ordinary] {
                sized!(group, {
                    let rows = &layout.rows[group.equality..][..group.equalities];
                    for i in 0..group.variables {
                        let a =
                            &self.groups.a[group.a + i * group.equalities..][..group.equalities];
                        let flow_a = &flow.a[group.a + i * group.equalities..][..group.equalities];
                        let change: f64 = rows
                            .iter()
                            .zip(flow_a)
                            .map(|(&row, a)| a * step[row as usize])
                            .sum();
                        p.x[group.variable + i] -= change;
                        rows.iter()
                            .zip(a)
                            .for_each(|(&row, a)| self.residual[row as usize] -= a * change);
                    }
                });
            }
            let error = largest(&self.residual);
            if error <= tolerance || error > 0.5 * previous {
                break;
            }
            previous = error;
        }
        border_values
    }
}
