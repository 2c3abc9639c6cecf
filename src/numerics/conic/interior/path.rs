//! Solves a coupled programme by following its central path.
//!
//! The symbols are those of `coupled` and `cones`. Along the path, each product of a slack and its
//! dual is the path's parameter t times a weight ω. The residuals are what is left of the first
//! point's, and shrink with t:
//!
//! ```text
//! s ∘ z = t ω      rₓ = P x + Aᵀy + Zᵀz + c      r_y = A x − b      r_z = G x + s − h
//! ```
//!
//! A solution lies at t = 0. Unlike an optimum's path, this one has turning points, where t must
//! rise for a while. The sign of Newton's determinant changes at each, and so says which way is
//! forward. Near one, the correction is taken at right angles to the tangent, as in continuation by
//! arc length.

use super::cones::{Scaling, change_into_range};
use super::coupled::{ByGroup, Coupled, Iterate};
use super::direction::Direction;
use super::layout::Triple;
use super::newton::Newton;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::vector::{add_scaled, dot, largest};

/// The first products are this many times their typical size, so that the limits are never relaxed
/// by much.
const FIRST_PRODUCT: f64 = 1e3;
/// A coupled row is relaxed by this much more for each unit of its coupling. Otherwise the relaxed
/// values of the other rows could close it from both sides, and its duals would run away.
const WIDENING: f64 = 1.5;

/// Points are checked from this relative gap on, one after each step and at most so many.
const ARRIVAL_GAP: f64 = 1e-6;
const MAX_CHECKS: usize = 20;
/// Once a point has passed, the path takes at most so many steps more to reach this relative gap.
const FINE_GAP: f64 = 1e-8;
const MAX_STEPS_TO_REFINE: usize = 2;
/// Below this relative gap only round-off is left.
const ROUND_OFF_GAP: f64 = 1e-13;
/// A path that climbs to this many times its first gap is lost.
const MAX_GAP_GROWTH: f64 = 1e3;

/// Products are kept above this share of their targets.
const MIN_CENTRALITY: f64 = 0.05;
/// A point that is already nearly as far from the path must keep this share of its centrality.
const CENTRALITY_KEPT: f64 = 0.8;
/// A step that ends too far from the path is cut to this share, at most so many times.
const BACKTRACK: f64 = 0.8;
const MAX_BACKTRACKS: usize = 8;

/// Where the tangent can be followed for this share of the way to t = 0, no turning point is near.
const CLEAR_AHEAD: f64 = 0.5;
/// The share of the way to the boundary that a step may go, with a clear way ahead and without.
const BOLD_STEP_SHARE: f64 = 0.99;
const CAUTIOUS_STEP_SHARE: f64 = 0.93;

const MAX_CORRECTORS: usize = 2;
/// Gondzio's (1996) correctors aim at a step this many times longer, and longer again by the
/// increment, with each product between these multiples of its target.
const AIM_FACTOR: f64 = 2.5;
const AIM_INCREMENT: f64 = 0.1;
const MIN_PRODUCT_RATIO: f64 = 0.4;
const MAX_PRODUCT_RATIO: f64 = 4.0;
/// A corrector is kept if it makes the step at least this many times longer.
const MIN_CORRECTOR_GAIN: f64 = 1.02;

/// Newton's equations are refined until their error is this share of the residual r_y.
const REFINEMENT: f64 = 0.05;
/// A smaller r_y than this is round-off, which refinement cannot better.
const ROUND_OFF_RESIDUAL: f64 = 1e-10;

pub(crate) struct Path<'a> {
    coupled: &'a Coupled,
    newton: Newton<'a>,
    scaling: Scaling<'a>,
    pub iterate: Iterate,
    /// ω, which is zero off the cones' axes.
    weights: Vec<f64>,
    total_weight: f64,
    /// rₓ, r_y and W⁻¹r_z.
    residual: Triple,
    first_gap: f64,
    /// The factorisations so far.
    pub steps: usize,
}

impl<'a> Path<'a> {
    /// Starts from values of zero. The path draws each group's slacks towards `slack` times their
    /// typical size, and `weight` gives each group's ω. `None` if memory runs out.
    pub fn new(coupled: &'a Coupled, slack: ByGroup, weight: ByGroup) -> Option<Self> {
        let Coupled { limits, scales, .. } = coupled;
        let scaling = Scaling::new(limits);

        // Put s and z on the cones' axes, with products in proportion to the weights.
        let first_t = FIRST_PRODUCT * scales.primal * scales.dual;
        let mut weights = scaling.identity();
        let mut point = limits.zeros();
        let mut s = vec![0.0; weights.len()];
        for (row, row_weight) in weights.iter_mut().enumerate() {
            let is_on_axis = *row_weight > 0.0;
            if is_on_axis {
                let group = coupled.group_keys[row];
                let widening = 1.0 + WIDENING * coupled.coupling_sizes[row];
                *row_weight = weight(group);
                s[row] = scales.primal * slack(group) * widening;
                point.z[row] = first_t * *row_weight / s[row];
            }
        }

        let iterate = Iterate { point, s };
        Some(Self {
            coupled,
            newton: Newton::unsymmetric(limits, &coupled.flow, &coupled.cache)?,
            scaling,
            first_gap: iterate.gap(),
            iterate,
            total_weight: weights.iter().sum(),
            weights,
            residual: limits.zeros(),
            steps: 0,
        })
    }

    /// Goes on until the relative gap is below `goal`, the path is lost, or it has taken
    /// `max_steps` in all.
    pub fn follow(&mut self, goal: f64, max_steps: usize, monitor: Monitor) -> Result<()> {
        while self.steps < max_steps && self.relative_gap() >= goal {
            if self.step().is_none() {
                break;
            }
            monitor.report(self.steps as f64 / max_steps as f64)?;
        }
        Ok(())
    }

    /// Follows the path until `accept` takes a point, and then for a few steps more to gain
    /// figures. Gives what `accept` made of the last point that it took. `None` if it took none, or
    /// if the path did not arrive within `max_steps`.
    pub fn finish<T>(
        &mut self,
        max_steps: usize,
        monitor: Monitor,
        accept: impl Fn(&Iterate) -> Option<T>,
    ) -> Result<Option<T>> {
        self.follow(ARRIVAL_GAP, max_steps, monitor)?;
        if !self.has_arrived() {
            return Ok(None);
        }

        let mut found = None;
        let mut checks_left = MAX_CHECKS;
        loop {
            checks_left -= 1;
            if let Some(accepted) = accept(&self.iterate) {
                found = Some(accepted);
                if self.relative_gap() < FINE_GAP {
                    return Ok(found);
                }
                checks_left = checks_left.min(MAX_STEPS_TO_REFINE);
            }
            if checks_left == 0 {
                return Ok(found);
            }
            self.follow(ROUND_OFF_GAP, self.steps + 1, monitor.part(1.0, 1.0))?;
        }
    }

    /// Whether the point is a solution, but for the last few figures.
    pub fn has_arrived(&self) -> bool {
        self.relative_gap() < ARRIVAL_GAP
    }

    fn relative_gap(&self) -> f64 {
        self.coupled.relative_gap(&self.iterate)
    }

    /// One predictor and corrector. `None` if the path is lost.
    fn step(&mut self) -> Option<()> {
        let gap = self.iterate.gap();
        if gap.is_nan() || gap >= MAX_GAP_GROWTH * self.first_gap {
            return None;
        }
        self.steps += 1;

        // The determinant's sign is 1 where going forward lowers t, and −1 where it raises t.
        self.scaling.update(&self.iterate.s, &self.iterate.point.z);
        let orientation = self.newton.factorise(&self.scaling)?;
        self.update_residual();

        // The tangent is the step that would take every product and residual to zero, or its
        // reverse.
        let products = self.scaling.products();
        let product_change = products.iter().map(|product| -orientation * product);
        let tangent = self.solve(orientation, product_change.collect());
        let clearance = self.max_length(&tangent).min(1.0);

        // The stride is the share of the tangent to take. With its second-order correction it can
        // go beyond the clearance, to 1 − (1 − clearance)², but it is cut if the point is far from
        // the path.
        let centrality = self.centrality(&products);
        let nearness = (centrality / MIN_CENTRALITY).min(1.0);
        let stride = clearance * (2.0 - clearance) * nearness;

        // A stride that lowers t shrinks the products, and their distances from the path with them,
        // so only the share that it leaves needs centring.
        let t = gap / self.total_weight;
        let share_left = if orientation > 0.0 { 1.0 - stride } else { 1.0 };
        let mut direction = self.corrector(&tangent, stride, &products, t, share_left);

        let step_share = if clearance > CLEAR_AHEAD {
            direction.add_scaled(stride, &tangent);
            BOLD_STEP_SHARE
        } else {
            // At a turning point the corrector too runs away along the tangent, so that part of it
            // is taken out.
            direction.add_scaled(stride - self.projection(&direction, &tangent), &tangent);
            self.lengthen(&mut direction, &tangent);
            CAUTIOUS_STEP_SHARE
        };

        // Go as far as stays inside the cones and near the path.
        let longest = (step_share * self.max_length(&direction)).min(1.0);
        let min_centrality = MIN_CENTRALITY.min(CENTRALITY_KEPT * centrality);
        let length = self.backtrack(&direction, longest, min_centrality);
        let Iterate { point, s } = &mut self.iterate;
        direction.take(length, &self.scaling, point, s);
        Some(())
    }

    /// The direction that moves the `products` towards their targets t ω, by `share_left` of the
    /// way. It also undoes the second-order term of a stride along the tangent, stride² Δŝ∘Δẑ, and
    /// leaves the residuals alone.
    fn corrector(
        &mut self,
        tangent: &Direction,
        stride: f64,
        products: &[f64],
        t: f64,
        share_left: f64,
    ) -> Direction {
        let mut change = tangent.s.clone();
        self.scaling.multiply(&tangent.point.z, &mut change);
        for ((change, product), weight) in change.iter_mut().zip(products).zip(&self.weights) {
            let second_order = stride * stride * *change;
            *change = share_left * (t * weight - product) - second_order;
        }
        self.solve(0.0, change)
    }

    /// Recentres the products that would cut a step short, for as long as that makes it longer.
    fn lengthen(&mut self, direction: &mut Direction, tangent: &Direction) {
        for _ in 0..MAX_CORRECTORS {
            let length = self.max_length(direction);
            if length * CAUTIOUS_STEP_SHARE >= 1.0 {
                return;
            }

            // Like the first corrector, this one is kept at right angles to the tangent.
            let aimed_length = (AIM_FACTOR * length + AIM_INCREMENT).min(1.0);
            let change = self.recentring(direction, aimed_length);
            let mut corrected = self.solve(0.0, change);
            corrected.add_scaled(-self.projection(&corrected, tangent), tangent);
            corrected.add_scaled(1.0, direction);

            if self.max_length(&corrected) < MIN_CORRECTOR_GAIN * length {
                return;
            }
            *direction = corrected;
        }
    }

    /// The change in the products, for each unit of step, that would centre them after a step of
    /// `length` along `direction`.
    fn recentring(&self, direction: &Direction, length: f64) -> Vec<f64> {
        let products = self.products_after(direction, length);
        let t = self.gap_of(&products) / self.total_weight;

        // On a half-line only a product that strays far is pushed back.
        let mut change = Vec::with_capacity(products.len());
        for (&product, weight) in products.iter().zip(&self.weights) {
            let least = MIN_PRODUCT_RATIO * t * weight;
            let most = MAX_PRODUCT_RATIO * t * weight;
            change.push(change_into_range(product, least, most) / length);
        }

        // On a cone the product is brought all the way to its target.
        for row in self.scaling.cones.iter().cloned().flatten() {
            change[row] = (t * self.weights[row] - products[row]) / length;
        }
        change
    }

    fn update_residual(&mut self) {
        let limits = &self.coupled.limits;
        let Iterate { point, s } = &self.iterate;
        let residual = &mut self.residual;

        // `multiply` gives Gᵀz. Taking off the coupling's (G − Z)ᵀz leaves Zᵀz.
        limits.multiply(point, residual);
        for entry in &self.coupled.coupling {
            residual.x[entry.variable] -= entry.value * point.z[entry.row];
        }

        limits.add_curvature(&point.x, &mut residual.x);
        add_scaled(&mut residual.x, 1.0, &limits.c);
        add_scaled(&mut residual.y, -1.0, &limits.b);
        add_scaled(&mut residual.z, -1.0, &limits.h);
        add_scaled(&mut residual.z, 1.0, s);
        self.scaling.apply_inverse(&mut residual.z);
    }

    /// The direction that removes a share of the residuals, and changes the products as given.
    fn solve(&mut self, residual_share: f64, product_change: Vec<f64>) -> Direction {
        // To first order the products change by λ ∘ (Δŝ + Δẑ), which fixes that sum.
        let mut sum_of_steps = product_change;
        self.scaling.divide(&mut sum_of_steps);

        let mut point = self.coupled.limits.zeros();
        point.add_scaled(-residual_share, &self.residual);
        add_scaled(&mut point.z, -1.0, &sum_of_steps);
        let tolerance = REFINEMENT * largest(&self.residual.y).max(ROUND_OFF_RESIDUAL);
        self.newton.solve(&mut point, tolerance);

        let mut s = sum_of_steps;
        add_scaled(&mut s, -1.0, &point.z);
        Direction { point, s }
    }

    /// The longest step that stays in the cones.
    fn max_length(&self, direction: &Direction) -> f64 {
        direction.step_reciprocal(&self.scaling).recip()
    }

    /// The products on the axes of the half-lines and cones, each with its weight.
    fn on_axes(&self, products: &[f64]) -> impl Iterator<Item = (f64, f64)> {
        let rows = products.iter().copied().zip(self.weights.iter().copied());
        rows.filter(|&(_, weight)| weight > 0.0)
    }

    fn gap_of(&self, products: &[f64]) -> f64 {
        self.on_axes(products).map(|(product, _)| product).sum()
    }

    /// The least ratio of a product to its target t ω. It is 1 on the path.
    fn centrality(&self, products: &[f64]) -> f64 {
        let least_t = self
            .on_axes(products)
            .map(|(product, weight)| product / weight)
            .fold(f64::INFINITY, f64::min);
        least_t * self.total_weight / self.gap_of(products)
    }

    /// (λ + length Δŝ) ∘ (λ + length Δẑ).
    fn products_after(&self, direction: &Direction, length: f64) -> Vec<f64> {
        let after = |step: &[f64]| {
            let mut moved = self.scaling.lambda.clone();
            add_scaled(&mut moved, length, step);
            moved
        };
        let mut products = after(&direction.point.z);
        self.scaling.multiply(&after(&direction.s), &mut products);
        products
    }

    /// How much of the tangent a direction holds, as measured by the changes in each ln(s/z).
    fn projection(&self, direction: &Direction, tangent: &Direction) -> f64 {
        // Δ ln(s/z) = Δs/s − Δz/z = (Δŝ − Δẑ)/λ
        let log_ratio_change = |step: &Direction| {
            let mut change = step.s.clone();
            add_scaled(&mut change, -1.0, &step.point.z);
            self.scaling.divide(&mut change);
            change
        };
        let along = log_ratio_change(tangent);
        dot(&log_ratio_change(direction), &along) / dot(&along, &along)
    }

    /// Shortens a step until it ends with at least this centrality.
    fn backtrack(&self, direction: &Direction, mut length: f64, min_centrality: f64) -> f64 {
        for _ in 0..MAX_BACKTRACKS {
            if self.centrality(&self.products_after(direction, length)) > min_centrality {
                break;
            }
            length *= BACKTRACK;
        }
        length
    }
}
