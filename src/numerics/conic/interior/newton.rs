//! Solves Newton's equations for a right-hand side p. With Ĝ = W⁻¹G and ẑ = W z, they are
//!
//! ```text
//! P x + Aᵀy + Ĝᵀẑ = pₓ      A x = p_y      Ĝ x − ẑ = p_z
//! ```
//!
//! Each ordinary group has the factors Q, R and Ã of `elimination`. In terms of ξ = R x,
//!
//! ```text
//! ξ₀ = R⁻ᵀpₓ + Qᵀp_z      ξ = ξ₀ − Ãᵀy      ẑ = Q ξ − p_z
//! ```
//!
//! What remains is the sparse positive definite *reduced matrix* M = Σ Ã Ãᵀ. It is bordered by the
//! few dense columns B of A, whose variables u have the diagonal D = P + ĜᵀĜ:
//!
//! ```text
//! M y − B u = Σ Ã ξ₀ − p_y      Bᵀy + D u = pₓ + Ĝᵀp_z
//! ```
//!
//! The borders are found from their Schur complement D + BᵀM⁻¹B.
//!
//! Under a flow rule of its own, the first equation has Ẑ in place of Ĝ. Every transposed factor is
//! then Ẑ's, and M is unsymmetric.

use nalgebra::{SMatrix, SVector};

use super::cones::Scaling;
use super::elimination::{Elimination, MIN_PIVOT, REGULARISATION};
use super::layout::{Group, Layout, MAX_BORDERS, Triple, unrolled};
use crate::numerics::sparse::{Cholesky, Lu};
use crate::numerics::vector::{add_scaled, dot, largest, set_scaled};

/// Shifts of the diagonal, relative to itself, to try in turn. The matrix becomes singular along
/// the collapse mechanism, so round-off alone can make it indefinite.
const SHIFTS: [f64; 5] = [1e-16, 1e-14, 1e-12, 1e-10, 1e-7];
/// The smallest shift is tried only past this many equations, where refinement is slow to undo the
/// next smallest, or cannot.
const MANY_EQUATIONS: usize = 20_000;
const MAX_REFINEMENTS: usize = 4;
/// A refinement that leaves more than this share of the error has met round-off, and is the last.
const STALLED_REFINEMENT: f64 = 0.5;

/// One number for each border, and then zeros. Its fixed size keeps allocation out of the loops.
type BorderVector = SVector<f64, MAX_BORDERS>;
type BorderMatrix = SMatrix<f64, MAX_BORDERS, MAX_BORDERS>;

/// The symbolic factorisation of the last pattern seen.
#[derive(Default, Clone)]
pub(super) struct Cache {
    /// The number of equalities, and then each group's own, closed by `u32::MAX`.
    pattern: Vec<u32>,
    cholesky: Option<Cholesky>,
}

impl Cache {
    /// `None` if memory runs out.
    fn cholesky_for(&mut self, layout: &Layout) -> Option<&mut Cholesky> {
        let groups = layout.ordinary_groups().iter();
        let blocks = groups.map(|group| layout.equalities_of(group));
        let mut pattern = vec![layout.b.len() as u32];
        for rows in blocks.clone() {
            pattern.extend(rows);
            pattern.push(u32::MAX);
        }

        if self.cholesky.is_none() || self.pattern != pattern {
            // The old factor is freed first, so that the two are never in memory together.
            self.cholesky = None;
            self.cholesky = Cholesky::new(layout.b.len(), blocks);
            self.pattern = pattern;
        }
        self.cholesky.as_mut()
    }
}

/// The reduced matrix M.
enum Reduced<'a> {
    Symmetric(&'a mut Cholesky),
    Unsymmetric { lu: Box<Lu>, flow: Elimination<'a> },
}

impl<'a> Reduced<'a> {
    /// Eliminates the groups and factorises M. Gives the sign of its determinant, or `None` if no
    /// shift lets it be factorised.
    fn factorise(
        &mut self,
        limits: &mut Elimination<'a>,
        scaling: &Scaling,
        shifts: &[f64],
    ) -> Option<f64> {
        limits.reset(scaling);
        match self {
            Self::Symmetric(cholesky) => {
                limits.eliminate();
                shifts.iter().find_map(|&shift| {
                    cholesky.assemble(&limits.triangles);
                    cholesky.shift(shift, REGULARISATION);
                    cholesky.factorise().then_some(1.0)
                })
            }
            Self::Unsymmetric { lu, flow } => {
                flow.reset(scaling);
                limits.eliminate_with(flow);
                shifts.iter().find_map(|&shift| {
                    lu.assemble(&limits.triangles, &flow.triangles);
                    lu.shift(shift, REGULARISATION);
                    lu.factorise()
                })
            }
        }
    }

    /// v ← M⁻¹v.
    fn solve(&mut self, v: &mut [f64]) {
        match self {
            Self::Symmetric(cholesky) => cholesky.solve(v),
            Self::Unsymmetric { lu, .. } => lu.solve(v),
        }
    }

    /// The factors of Ẑ, which are those of the limits unless the flow rule is its own.
    fn flow<'b>(&'b self, limits: &'b Elimination<'a>) -> &'b Elimination<'a> {
        match self {
            Self::Symmetric(_) => limits,
            Self::Unsymmetric { flow, .. } => flow,
        }
    }
}

/// The dense columns that border the reduced matrix.
struct Borders {
    /// B, and M⁻¹B.
    columns: Vec<Vec<f64>>,
    solved_columns: Vec<Vec<f64>>,
    /// D.
    diagonal: BorderVector,
    /// The inverse of D + BᵀM⁻¹B, padded with the identity.
    schur_inverse: BorderMatrix,
}

impl Borders {
    fn new(layout: &Layout) -> Self {
        let mut columns = vec![vec![0.0; layout.b.len()]; layout.borders().len()];
        for (column, border) in columns.iter_mut().zip(layout.borders()) {
            let entries = &layout.a[border.a_column(0)];
            for (&row, &entry) in layout.equalities_of(border).iter().zip(entries) {
                column[row as usize] = entry;
            }
        }
        Self {
            solved_columns: columns.clone(),
            columns,
            diagonal: BorderVector::zeros(),
            schur_inverse: BorderMatrix::identity(),
        }
    }

    /// Bᵀv.
    fn transposed_times(&self, v: &[f64]) -> BorderVector {
        let mut product = BorderVector::zeros();
        for (entry, column) in product.iter_mut().zip(&self.columns) {
            *entry = dot(column, v);
        }
        product
    }
}

pub(super) struct Newton<'a> {
    layout: &'a Layout,
    /// The factors of Ĝ.
    limits: Elimination<'a>,
    reduced: Reduced<'a>,
    borders: Borders,
    /// A x − p_y, during a solve.
    residual: Vec<f64>,
    /// What one refinement adds to y.
    y_step: Vec<f64>,
}

impl<'a> Newton<'a> {
    /// `None` if memory runs out.
    pub fn new(layout: &'a Layout, cache: &'a mut Cache) -> Option<Self> {
        let reduced = Reduced::Symmetric(cache.cholesky_for(layout)?);
        Some(Self::from_reduced(layout, reduced))
    }

    /// `flow` must differ from `layout` only in the values of its ordinary groups' rows, and
    /// `cache` must have seen one of them. `None` if it has seen none, or if memory runs out.
    pub fn unsymmetric(layout: &'a Layout, flow: &'a Layout, cache: &Cache) -> Option<Self> {
        let reduced = Reduced::Unsymmetric {
            lu: Box::new(Lu::like(cache.cholesky.as_ref()?)?),
            flow: Elimination::new(flow),
        };
        Some(Self::from_reduced(layout, reduced))
    }

    fn from_reduced(layout: &'a Layout, reduced: Reduced<'a>) -> Self {
        Self {
            layout,
            limits: Elimination::new(layout),
            reduced,
            borders: Borders::new(layout),
            residual: vec![0.0; layout.b.len()],
            y_step: vec![0.0; layout.b.len()],
        }
    }

    /// Gives the sign of the determinant, which is 1 if the matrix is symmetric. `None` on a
    /// numerical failure.
    pub fn factorise(&mut self, scaling: &Scaling) -> Option<f64> {
        let shifts = if self.layout.b.len() > MANY_EQUATIONS {
            &SHIFTS[..]
        } else {
            &SHIFTS[1..]
        };
        let reduced_sign = self.reduced.factorise(&mut self.limits, scaling, shifts)?;
        #[cfg(feature = "bench")]
        self.offer_to_benchmark();
        let border_sign = self.invert_schur_complement()?;
        Some(reduced_sign * border_sign)
    }

    #[cfg(feature = "bench")]
    fn offer_to_benchmark(&self) {
        use crate::numerics::sparse::contest::{BlockMatrix, record};

        if matches!(self.reduced, Reduced::Unsymmetric { .. }) {
            return;
        }
        record(|| BlockMatrix {
            size: self.layout.b.len(),
            blocks: (self.layout.ordinary_groups().iter())
                .map(|group| self.layout.equalities_of(group).to_vec())
                .collect(),
            triangles: self.limits.triangles.clone(),
        });
    }

    /// Forms D + BᵀM⁻¹B and inverts it. Gives the sign of its determinant, or `None` if it is
    /// singular.
    fn invert_schur_complement(&mut self) -> Option<f64> {
        let borders = &mut self.borders;
        let mut schur = BorderMatrix::identity();
        for (index, border) in self.layout.borders().iter().enumerate() {
            let g = &self.limits.q[border.g_column(0)];
            let curvature = self.layout.curvature(border.first_variable);
            borders.diagonal[index] = dot(g, g) + curvature + MIN_PIVOT;

            borders.solved_columns[index].copy_from_slice(&borders.columns[index]);
            self.reduced.solve(&mut borders.solved_columns[index]);
            let column = borders.transposed_times(&borders.solved_columns[index]);
            schur.set_column(index, &column);
            schur[(index, index)] += borders.diagonal[index];
        }

        // Most programmes have one border, which needs no general inverse.
        let first_pivot = schur[(0, 0)];
        if borders.columns.len() > 1 {
            borders.schur_inverse = schur.try_inverse()?;
        } else if first_pivot.recip().is_finite() {
            borders.schur_inverse[(0, 0)] = first_pivot.recip();
        } else {
            return None;
        }

        // With one border this is the determinant's sign. Only the unsymmetric case needs the sign,
        // and that is taken to have no border but the load multiplier.
        Some(first_pivot.signum())
    }

    /// Overwrites the right-hand side `p` with (x, y, ẑ), refining until A x is within `tolerance`.
    /// An infinite tolerance asks for no refinement.
    pub fn solve(&mut self, p: &mut Triple, tolerance: f64) {
        let layout = self.layout;

        // Condense each group onto the equalities. This puts ξ₀ in the place of pₓ.
        set_scaled(&mut self.residual, -1.0, &p.y);
        let flow = self.reduced.flow(&self.limits);
        for group in layout.ordinary_groups() {
            unrolled!(
                group,
                condense(layout, group, &self.limits, flow, p, &mut self.residual)
            );
        }

        // The borders' right-hand side, pₓ + Ĝᵀp_z.
        let mut border_side = BorderVector::zeros();
        for (side, border) in border_side.iter_mut().zip(layout.borders()) {
            let g = &self.limits.q[border.g_column(0)];
            *side = p.x[border.first_variable] + dot(g, &p.z[border.slack_range()]);
        }

        let border_values = self.solve_reduced(p, border_side, tolerance);

        // Recover each group's own unknowns, starting from ẑ = −p_z.
        for z in &mut p.z {
            *z = -*z;
        }
        for (border, &value) in layout.borders().iter().zip(&border_values) {
            let g = &self.limits.q[border.g_column(0)];
            p.x[border.first_variable] = value;
            add_scaled(&mut p.z[border.slack_range()], value, g);
        }
        for group in layout.ordinary_groups() {
            unrolled!(group, recover(group, &self.limits, p));
        }
    }

    /// Finds y and the border variables by iterative refinement, and turns ξ₀ into ξ. The residual
    /// is taken from Ã and not from M, so refinement undoes the shift as well as round-off.
    fn solve_reduced(
        &mut self,
        p: &mut Triple,
        mut border_residual: BorderVector,
        tolerance: f64,
    ) -> BorderVector {
        let layout = self.layout;
        let borders = &self.borders;
        let residual = &mut self.residual[..];
        let y_step = &mut self.y_step[..];
        let mut border_values = BorderVector::zeros();
        let mut previous_error = f64::INFINITY;
        p.y.fill(0.0);

        for _ in 0..=MAX_REFINEMENTS {
            // Solve with the borders held, and then let them move.
            y_step.copy_from_slice(residual);
            self.reduced.solve(y_step);
            let border_step =
                borders.schur_inverse * (border_residual - borders.transposed_times(y_step));
            for (index, column) in borders.columns.iter().enumerate() {
                add_scaled(y_step, border_step[index], &borders.solved_columns[index]);
                add_scaled(residual, border_step[index], column);
            }

            // Take the step, and find what it leaves of each equation.
            border_values += border_step;
            add_scaled(&mut p.y, 1.0, y_step);
            border_residual -=
                borders.transposed_times(y_step) + borders.diagonal.component_mul(&border_step);
            let flow = self.reduced.flow(&self.limits);
            for group in layout.ordinary_groups() {
                unrolled!(
                    group,
                    respond(layout, group, &self.limits, flow, y_step, p, residual)
                );
            }

            let error = largest(residual);
            if error <= tolerance || error > STALLED_REFINEMENT * previous_error {
                break;
            }
            previous_error = error;
        }
        border_values
    }
}

/// Replaces a group's pₓ by ξ₀ = R⁻ᵀpₓ + Qᵀp_z, and adds Ã ξ₀ to the residual.
#[inline(always)]
fn condense(
    layout: &Layout,
    group: &Group,
    limits: &Elimination,
    flow: &Elimination,
    p: &mut Triple,
    residual: &mut [f64],
) {
    let n = group.variables;

    // Forward substitution gives R⁻ᵀpₓ. The diagonal of `r` holds reciprocals.
    let xi = &mut p.x[group.variable_range()];
    let r = &flow.r[group.r_block()];
    for i in 0..n {
        let known: f64 = (0..i).map(|j| r[j * n + i] * xi[j]).sum();
        xi[i] = (xi[i] - known) * r[i * n + i];
    }

    let rows = layout.equalities_of(group);
    for (i, xi) in xi.iter_mut().enumerate() {
        *xi += dot(&flow.q[group.g_column(i)], &p.z[group.slack_range()]);
        for (&row, a) in rows.iter().zip(&limits.a[group.a_column(i)]) {
            residual[row as usize] += a * *xi;
        }
    }
}

/// Changes a group's ξ by −Ãᵀ times a step in y, and the residual by Ã times that change.
#[inline(always)]
fn respond(
    layout: &Layout,
    group: &Group,
    limits: &Elimination,
    flow: &Elimination,
    y_step: &[f64],
    p: &mut Triple,
    residual: &mut [f64],
) {
    let rows = layout.equalities_of(group);
    for i in 0..group.variables {
        let flow_entries = rows.iter().zip(&flow.a[group.a_column(i)]);
        let fall: f64 = flow_entries.map(|(&row, a)| a * y_step[row as usize]).sum();
        p.x[group.first_variable + i] -= fall;
        for (&row, a) in rows.iter().zip(&limits.a[group.a_column(i)]) {
            residual[row as usize] -= a * fall;
        }
    }
}

/// Adds Q ξ to a group's ẑ, and replaces its ξ by x = R⁻¹ξ.
#[inline(always)]
fn recover(group: &Group, limits: &Elimination, p: &mut Triple) {
    let n = group.variables;
    let x = &mut p.x[group.variable_range()];
    let z = &mut p.z[group.slack_range()];
    let r = &limits.r[group.r_block()];

    // Back substitution. Each entry holds ξᵢ until its turn, and xᵢ after it.
    for i in (0..n).rev() {
        add_scaled(z, x[i], &limits.q[group.g_column(i)]);
        let r_i = &r[i * n..][..n];
        x[i] = (x[i] - dot(&r_i[i + 1..], &x[i + 1..])) * r_i[i];
    }
}
