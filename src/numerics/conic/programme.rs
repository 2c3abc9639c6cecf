//! A conic programme, and what a solver may say of it.
//!
//! ```text
//! minimise c·x + ½ xᵀP x    subject to    A x = b,    h − G x ∈ K
//! ```
//!
//! P is diagonal, and K is a product of half-lines and second-order cones. The duals y and z
//! satisfy c + P x + Aᵀy + Gᵀz = 0 with z ∈ K.

use std::ops::Range;

use crate::numerics::vector::dot;

/// The largest breach of a constraint that counts as none. Programmes are scaled to order one.
const FEASIBILITY_TOLERANCE: f64 = 1e-6;

/// A variable's index, and its coefficient.
pub(crate) type Term = (usize, f64);

fn scaled(terms: impl IntoIterator<Item = Term>, factor: f64) -> impl Iterator<Item = Term> {
    let terms = terms.into_iter();
    terms.map(move |(variable, value)| (variable, value * factor))
}

/// Sparse rows, each with its right-hand side.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rows {
    /// Where each row's terms end.
    ends: Vec<usize>,
    terms: Vec<Term>,
    pub bounds: Vec<f64>,
}

impl Rows {
    /// Adds a row and returns its index. A variable may appear in it only once. Explicit zeros
    /// are kept, so that related programmes can share one pattern.
    pub fn push(&mut self, terms: impl IntoIterator<Item = Term>, bound: f64) -> usize {
        self.terms.extend(terms);
        self.ends.push(self.terms.len());
        self.bounds.push(bound);
        self.bounds.len() - 1
    }

    pub fn len(&self) -> usize {
        self.bounds.len()
    }

    pub fn row(&self, index: usize) -> &[Term] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.terms[start..self.ends[index]]
    }

    /// Each row's terms, with its right-hand side.
    pub fn iter(&self) -> impl Iterator<Item = (&[Term], f64)> {
        self.bounds
            .iter()
            .enumerate()
            .map(|(index, &bound)| (self.row(index), bound))
    }

    /// Each row's right-hand side times `bound_share`, less its terms at these values.
    fn slacks(&self, values: &[f64], bound_share: f64) -> Vec<f64> {
        let slack_of = |(terms, bound): (&[Term], f64)| {
            let products = terms
                .iter()
                .map(|&(variable, factor)| factor * values[variable]);
            bound_share * bound - products.sum::<f64>()
        };
        self.iter().map(slack_of).collect()
    }

    fn is_finite(&self) -> bool {
        self.terms.iter().all(|(_, value)| value.is_finite())
            && self.bounds.iter().all(|bound| bound.is_finite())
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
    /// Rows whose slacks h − g·x are the cones' coordinates.
    pub(super) cone_rows: Rows,
    /// Which of those rows each cone has.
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
    pub fn at_most(&mut self, terms: impl IntoIterator<Item = Term>, bound: f64) {
        let scale = bound.abs().max(1.0).recip();
        self.inequalities.push(scaled(terms, scale), bound * scale);
    }

    /// Adds e₀ ≥ ‖(e₁, e₂, …)‖, where each e is given as its terms and its constant.
    pub fn cone<T: IntoIterator<Item = Term>>(
        &mut self,
        expressions: impl IntoIterator<Item = (T, f64)>,
    ) {
        let start = self.cone_rows.len();
        for (terms, constant) in expressions {
            self.cone_rows.push(scaled(terms, -1.0), constant);
        }
        self.cones.push(start..self.cone_rows.len());
    }

    /// Adds to the cost `weight` times the sum of the squares of some expressions, through a new
    /// variable.
    pub fn add_squares(
        &mut self,
        weight: f64,
        expressions: impl IntoIterator<Item = (Vec<Term>, f64)>,
    ) {
        // sum ≥ ‖e‖² is ‖(sum − 1, 2e)‖ ≤ sum + 1.
        let sum = self.variable(weight);
        let mut coordinates = vec![(vec![(sum, 1.0)], 1.0), (vec![(sum, 1.0)], -1.0)];
        for (terms, constant) in expressions {
            coordinates.push((scaled(terms, 2.0).collect(), 2.0 * constant));
        }
        self.cone(coordinates);
    }

    /// Whether these values meet every constraint, whatever the solver said of them.
    pub fn admits(&self, values: &[f64]) -> bool {
        self.holds(values, 1.0, FEASIBILITY_TOLERANCE)
    }

    /// Whether the linear cost c·x falls along this direction, and no constraint ever stops it.
    pub fn falls_along(&self, ray: &[f64]) -> bool {
        let fall = -dot(&self.costs, ray);
        fall > 0.0 && self.holds(ray, 0.0, FEASIBILITY_TOLERANCE * fall)
    }

    /// Whether every constraint holds, with its right-hand side multiplied by `bound_share`. That
    /// is 1 for a point, and 0 for a ray.
    fn holds(&self, values: &[f64], bound_share: f64, tolerance: f64) -> bool {
        let residuals = self.equalities.slacks(values, bound_share);
        let slacks = self.inequalities.slacks(values, bound_share);
        let coordinates = self.cone_rows.slacks(values, bound_share);
        let is_inside = |cone: &Range<usize>| {
            let tail = &coordinates[cone.start + 1..cone.end];
            coordinates[cone.start] - dot(tail, tail).sqrt() >= -tolerance
        };

        residuals.iter().all(|residual| residual.abs() <= tolerance)
            && slacks.iter().all(|&slack| slack >= -tolerance)
            && self.cones.iter().all(is_inside)
    }

    pub(super) fn is_finite(&self) -> bool {
        let mut costs = self.costs.iter().chain(&self.curvatures);
        costs.all(|cost| cost.is_finite())
            && self.equalities.is_finite()
            && self.inequalities.is_finite()
            && self.cone_rows.is_finite()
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
    /// The y of a Farkas certificate, Aᵀy + Gᵀz = 0 with b·y + h·z < 0. Empty from the simplex
    /// method.
    Infeasible(Vec<f64>),
    /// A direction along which the cost falls for ever. Empty from the simplex method.
    Unbounded(Vec<f64>),
    /// An iteration limit or a numerical failure: nothing is known.
    Stalled,
}
