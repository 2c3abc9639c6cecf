//! Minimise c·x + ½ xᵀP x subject to A x = b and h − G x ∈ K, where P is diagonal, and K is a product of
//! half-lines and second-order cones.
//!
//! Duals y and z satisfy c + P x + Aᵀy + Gᵀz = 0 with z ∈ K.

use std::ops::Range;

use crate::numerics::vector::dot;

/// The largest breach of a constraint that counts as none. Programmes are scaled to order one.
const FEASIBLE: f64 = 1e-6;

/// Sparse rows, each with its right-hand side.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rows {
    ends: Vec<usize>,
    terms: Vec<(usize, f64)>,
    pub bounds: Vec<f64>,
}

impl Rows {
    /// Adds a row and returns its index. A variable may appear in it only once. Explicit zeros
    /// are kept, so that related programmes can share one pattern.
    pub fn push(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, bound: f64) -> usize {
        self.terms.extend(terms);
        self.ends.push(self.terms.len());
        self.bounds.push(bound);
        self.bounds.len() - 1
    }

    pub fn len(&self) -> usize {
        self.bounds.len()
    }

    pub fn row(&self, index: usize) -> &[(usize, f64)] {
        &self.terms[index
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous])..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[(usize, f64)], f64)> {
        self.bounds
            .iter()
            .enumerate()
            .map(|(index, &bound)| (self.row(index), bound))
    }

    /// Each row's terms at these values.
    fn products(&self, values: &[f64]) -> Vec<f64> {
        let product = |terms: &[(usize, f64)]| {
            terms
                .iter()
                .map(|&(variable, factor)| factor * values[variable])
                .sum()
        };
        self.iter().map(|(terms, _)| product(terms)).collect()
    }

    fn is_finite(&self) -> bool {
        self.terms
            .iter()
            .map(|(_, value)| value)
            .chain(&self.bounds)
            .all(|value| value.is_finite())
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Programme {
    /// One cost for each variable. Variables are free unless a row bounds them.
    pub costs: Vec<f64>,
    /// P's diagonal, which is zero past its end.
    pub curvatures: Vec<f64>,
    /// Rows a·x = b.
    pub equalities: Rows,
    /// Rows g·x ≤ h.
    pub inequalities: Rows,
    pub(super) cone_rows: Rows,
    pub(super) cones: Vec<Range<usize>>,
}

impl Programme {
    /// Adds a variable and returns its index.
    pub fn variable(&mut self, cost: f64) -> usize {
        self.costs.push(cost);
        self.costs.len() - 1
    }

    /// Adds lower ≤ x ≤ upper, leaving out an infinite side.
    pub fn bound(&mut self, variable: usize, lower: f64, upper: f64) {
        if lower.is_finite() {
            self.at_most([(variable, -1.0)], -lower);
        }
        if upper.is_finite() {
            self.at_most([(variable, 1.0)], upper);
        }
    }

    /// Adds g·x ≤ h. A far-off row is scaled down, so that its slack does not dwarf the others.
    pub fn at_most(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, bound: f64) {
        let scale = bound.abs().max(1.0).recip();
        self.inequalities.push(
            terms
                .into_iter()
                .map(|(variable, value)| (variable, value * scale)),
            bound * scale,
        );
    }

    /// Adds e₀ ≥ ‖(e₁, e₂, …)‖, where each e is given as its terms and its constant.
    pub fn cone<T: IntoIterator<Item = (usize, f64)>>(
        &mut self,
        expressions: impl IntoIterator<Item = (T, f64)>,
    ) {
        let start = self.cone_rows.len();
        for (terms, constant) in expressions {
            self.cone_rows.push(
                terms
                    .into_iter()
                    .map(|(variable, value)| (variable, -value)),
                constant,
            );
        }
        self.cones.push(start..self.cone_rows.len());
    }

    /// Adds to the cost `weight` times the sum of the squares of some expressions, through a new variable.
    pub fn add_squares(
        &mut self,
        weight: f64,
        expressions: impl IntoIterator<Item = (Vec<(usize, f64)>, f64)>,
    ) {
        // sum ≥ ‖e‖² is ‖(sum − 1, 2e)‖ ≤ sum + 1.
        let sum = self.variable(weight);
        let doubled = |(terms, constant): (Vec<(usize, f64)>, f64)| {
            (
                terms
                    .into_iter()
                    .map(|(variable, value)| (variable, 2.0 * value))
                    .collect(),
                2.0 * constant,
            )
        };
        self.cone(
            [(vec![(sum, 1.0)], 1.0), (vec![(sum, 1.0)], -1.0)]
                .into_iter()
                .chain(expressions.into_iter().map(doubled)),
        );
    }

    /// Whether these values meet every constraint, whatever the solver said of them.
    pub fn admits(&self, values: &[f64]) -> bool {
        self.holds(values, 1.0, FEASIBLE)
    }

    /// Whether the cost falls along this direction, and no constraint ever stops it.
    pub fn falls_along(&self, ray: &[f64]) -> bool {
        let fall = -dot(&self.costs, ray);
        fall > 0.0 && self.holds(ray, 0.0, FEASIBLE * fall)
    }

    /// With each right-hand side multiplied by `share`.
    fn holds(&self, values: &[f64], share: f64, tolerance: f64) -> bool {
        let slacks = |rows: &Rows| -> Vec<f64> {
            rows.products(values)
                .iter()
                .zip(&rows.bounds)
                .map(|(product, bound)| share * bound - product)
                .collect()
        };
        let in_cones = slacks(&self.cone_rows);
        let is_inside = |cone: &Range<usize>| {
            let across = &in_cones[cone.start + 1..cone.end];
            in_cones[cone.start] - dot(across, across).sqrt() >= -tolerance
        };
        slacks(&self.equalities)
            .iter()
            .all(|slack| slack.abs() <= tolerance)
            && slacks(&self.inequalities)
                .iter()
                .all(|&slack| slack >= -tolerance)
            && self.cones.iter().all(is_inside)
    }

    pub(super) fn is_finite(&self) -> bool {
        self.costs
            .iter()
            .chain(&self.curvatures)
            .all(|cost| cost.is_finite())
            && [&self.equalities, &self.inequalities, &self.cone_rows]
                .iter()
                .all(|rows| rows.is_finite())
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Solution {
    pub values: Vec<f64>,
    /// The duals y of the equalities. Empty from the simplex method.
    pub duals: Vec<f64>,
}

#[derive(Debug, Clone)]
pub(crate) enum Outcome {
    Optimal(Solution),
    /// The y of a Farkas certificate, Aᵀy + Gᵀz = 0 with b·y + h·z < 0. Empty from the simplex method.
    Infeasible(Vec<f64>),
    /// A direction along which the cost falls for ever. Empty from the simplex method.
    Unbounded(Vec<f64>),
    /// An iteration limit or a numerical failure: nothing is known.
    Stalled,
}
