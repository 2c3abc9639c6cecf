//! Solves a coupled programme by following its central path.
//!
//! Along the path each product s∘z is t times its weight, and what is left of the first point's residuals shrinks with t
//! too. Unlike an optimum's path it has turning points, where t must rise for a while. The sign of Newton's determinant
//! changes at each, and so says which way is forward. Near one, the correction is taken at right angles to the tangent,
//! as in continuation by arc length.

use super::cones::Scaling;
use super::coupled::{ByGroup, Coupled, Coupling, Iterate};
use super::layout::Triple;
use super::newton::Newton;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::numerics::vector::{add_scaled, dot, largest};

/// The first products are this many times their typical size, so that the limits are never relaxed by much.
const FIRST_PRODUCT: f64 = 1e3;
/// Points are checked from this relative gap on. The path may then take a few steps more to pass, or to gain figures.
const WORTH_CHECKING: f64 = 1e-6;
const STEPS_TO_PASS: usize = 20;
const FINE_GAP: f64 = 1e-8;
const STEPS_TO_REFINE: usize = 2;
/// Below this only round-off is left.
const EXHAUSTED: f64 = 1e-13;
/// A path that climbs to this many times its first gap is lost.
const LOST: f64 = 1e3;
/// Products are kept above this share of their targets.
const NEIGHBOURHOOD: f64 = 0.05;
const BACKTRACK: f64 = 0.8;
const MAX_BACKTRACKS: usize = 8;
/// Where the tangent can be followed for this share of the way to t = 0, no turning point is near.
const CLEAR_AHEAD: f64 = 0.5;
/// The share of the way to the boundary that a step may go, with a clear way ahead and without.
const BOLD_STEP: f64 = 0.99;
const CAUTIOUS_STEP: f64 = 0.93;
/// Gondzio's (1996) correctors aim at a step this many times longer, with each product in this range of its target.
const MAX_CORRECTORS: usize = 2;
const AMBITION: f64 = 2.5;
const WELL_CENTRED: [f64; 2] = [0.4, 4.0];
/// A coupled row is relaxed by this much more for each unit of its coupling. Otherwise the relaxed values of the other
/// rows could close it from both sides, and its duals would run away.
const WIDENING: f64 = 1.5;

/// A step in the variables, with those in s and z scaled.
#[derive(Clone)]
struct Direction {
    point: Triple,
    s: Vec<f64>,
}

impl Direction {
    fn add_scaled(&mut self, factor: f64, other: &Self) {
        self.point.add_scaled(factor, &other.point);
        add_scaled(&mut self.s, factor, &other.s);
    }
}

pub(crate) struct Path<'a> {
    coupled: &'a Coupled,
    newton: Newton<'a>,
    scaling: Scaling<'a>,
    pub iterate: Iterate,
    weights: Vec<f64>,
    residual: Triple,
    first_gap: f64,
    /// The factorisations so far.
    pub steps: usize,
}

impl<'a> Path<'a> {
    /// Starts from values of zero. The path draws each group's slacks towards `slack` times their typical size. `None`
    /// if memory runs out.
    pub fn new(coupled: &'a Coupled, slack: ByGroup, weight: ByGroup) -> Option<Self> {
        let Coupled {
            limits,
            flow,
            reach,
            owners,
            sizes: [slack_size, dual_size],
            cache,
            ..
        } = coupled;
        let scaling = Scaling::new(limits);
        let mut weights = scaling.identity(1.0);
        let mut iterate = Iterate {
            point: limits.zeros(),
            s: vec![0.0; weights.len()],
        };
        for (row, own) in weights
            .iter_mut()
            .enumerate()
            .filter(|(_, own)| **own > 0.0)
        {
            *own = weight(owners[row]);
            iterate.s[row] = slack_size * slack(owners[row]) * (1.0 + WIDENING * reach[row]);
            iterate.point.z[row] = FIRST_PRODUCT * slack_size * dual_size * *own / iterate.s[row];
        }

        Some(Self {
            coupled,
            newton: Newton::unsymmetric(limits, flow, cache)?,
            scaling,
            first_gap: dot(&iterate.s, &iterate.point.z),
            iterate,
            weights,
            residual: limits.zeros(),
            steps: 0,
        })
    }

    /// Goes on until the relative gap is below `goal`, the path is lost, or it has taken `most_steps` in all.
    pub fn follow(&mut self, goal: f64, most_steps: usize, monitor: Monitor) -> Result<()> {
        while self.steps < most_steps
            && self.coupled.relative_gap(&self.iterate) >= goal
            && self.step().is_some()
        {
            monitor.report(self.steps as f64 / most_steps as f64)?;
        }
        Ok(())
    }

    /// Follows it until `accept` takes a point, and then for a few steps more if that gains figures.
    pub fn finish<T>(
        &mut self,
        most_steps: usize,
        monitor: Monitor,
        accept: impl Fn(&Iterate) -> Option<T>,
    ) -> Result<Option<T>> {
        self.follow(WORTH_CHECKING, most_steps, monitor)?;
        let mut steps_left = if self.has_arrived() { STEPS_TO_PASS } else { 0 };
        let mut found = None;
        while steps_left > 0 {
            steps_left -= 1;
            if let Some(accepted) = accept(&self.iterate) {
                found = Some(accepted);
                let is_fine = self.coupled.relative_gap(&self.iterate) < FINE_GAP;
                steps_left = if is_fine {
                    0
                } else {
                    steps_left.min(STEPS_TO_REFINE)
                };
            }
            self.follow(
                EXHAUSTED,
                self.steps + steps_left.min(1),
                monitor.part(1.0, 1.0),
            )?;
        }
        Ok(found)
    }

    /// Whether the point is a solution, but for the last few figures.
    pub fn has_arrived(&self) -> bool {
        self.coupled.relative_gap(&self.iterate) < WORTH_CHECKING
    }

    /// One predictor and corrector. `None` if the path is lost.
    fn step(&mut self) -> Option<()> {
        let total = Some(dot(&self.iterate.s, &self.iterate.point.z))
            .filter(|&total| total < LOST * self.first_gap)?;
        self.steps += 1;
        self.scaling.update(&self.iterate.s, &self.iterate.point.z);
        let forward = self.newton.factorise(&self.scaling)?;
        self.measure();

        // The tangent is the step that would take every product and residual to zero, or its reverse.
        let products = self.scaling.products();
        let tangent = self.solve(
            forward,
            products.iter().map(|product| -forward * product).collect(),
        );
        let clearance = self.longest(&tangent).min(1.0);

        // With its second-order correction a stride can go beyond that, but only from near the path.
        let centrality = self.centrality(&products);
        let stride = clearance * (2.0 - clearance) * (centrality / NEIGHBOURHOOD).min(1.0);

        // The corrector centres what is left of the products after the stride, and undoes the tangent's curvature.
        let t = total / self.weights.iter().sum::<f64>();
        let left = if forward > 0.0 { 1.0 - stride } else { 1.0 };
        let mut change = tangent.s.clone();
        self.scaling.multiply(&tangent.point.z, &mut change);
        for ((change, product), weight) in change.iter_mut().zip(&products).zip(&self.weights) {
            *change = left * (t * weight - product) - stride * stride * *change;
        }
        let mut direction = self.solve(0.0, change);

        let share = if clearance > CLEAR_AHEAD {
            direction.add_scaled(stride, &tangent);
            BOLD_STEP
        } else {
            // At a turning point the corrector too runs away along the tangent, so that part of it is taken out.
            direction.add_scaled(stride - self.projection(&direction, &tangent), &tangent);
            self.lengthen(&mut direction, &tangent);
            CAUTIOUS_STEP
        };

        let longest = (share * self.longest(&direction)).min(1.0);
        let length = self.within_neighbourhood(
            &direction,
            longest,
            NEIGHBOURHOOD.min(BACKTRACK * centrality),
        );
        self.scaling.apply_inverse(&mut direction.point.z);
        self.scaling.apply(&mut direction.s);
        self.iterate.point.add_scaled(length, &direction.point);
        add_scaled(&mut self.iterate.s, length, &direction.s);
        Some(())
    }

    /// Recentres the products that would cut a step short, for as long as that makes it longer.
    fn lengthen(&mut self, direction: &mut Direction, tangent: &Direction) {
        for _ in 0..MAX_CORRECTORS {
            let reach = self.longest(direction);
            if reach * CAUTIOUS_STEP >= 1.0 {
                return;
            }

            // On a half-line only a product that strays far is pushed back. A cone's is brought to its target.
            let length = (AMBITION * reach + 0.1).min(1.0);
            let products = self.products_after(direction, length);
            let t = self
                .on_axes(&products)
                .map(|(product, _)| product)
                .sum::<f64>()
                / self.weights.iter().sum::<f64>();
            let push = |(product, weight): (&f64, &f64)| {
                let [least, most] = WELL_CENTRED.map(|ratio| ratio * t * weight);
                (product.max(least).min(most) - product).max(-most) / length
            };
            let mut change: Vec<f64> = products.iter().zip(&self.weights).map(push).collect();
            for row in self.scaling.cones.iter().cloned().flatten() {
                change[row] = (t * self.weights[row] - products[row]) / length;
            }

            let mut corrected = self.solve(0.0, change);
            corrected.add_scaled(-self.projection(&corrected, tangent), tangent);
            corrected.add_scaled(1.0, direction);
            if self.longest(&corrected) < 1.02 * reach {
                return;
            }
            *direction = corrected;
        }
    }

    /// Updates the residuals, with that of the slacks scaled.
    fn measure(&mut self) {
        let Coupled {
            limits, coupling, ..
        } = self.coupled;
        let residual = &mut self.residual;
        limits.multiply(&self.iterate.point, residual);
        for &Coupling {
            row,
            variable,
            value,
        } in coupling
        {
            residual.x[variable] -= value * self.iterate.point.z[row];
        }
        for ((residual, curvature), x) in residual
            .x
            .iter_mut()
            .zip(&limits.p)
            .zip(&self.iterate.point.x)
        {
            *residual += curvature * x;
        }
        add_scaled(&mut residual.x, 1.0, &limits.c);
        add_scaled(&mut residual.y, -1.0, &limits.b);
        add_scaled(&mut residual.z, -1.0, &limits.h);
        add_scaled(&mut residual.z, 1.0, &self.iterate.s);
        self.scaling.apply_inverse(&mut residual.z);
    }

    /// The direction that removes `share` of the residuals, and changes the products by `change`.
    fn solve(&mut self, share: f64, mut change: Vec<f64>) -> Direction {
        const REFINED: f64 = 0.05;
        const ROUND_OFF: f64 = 1e-10;

        self.scaling.divide(&mut change);
        let mut point = self.coupled.limits.zeros();
        point.add_scaled(-share, &self.residual);
        add_scaled(&mut point.z, -1.0, &change);
        self.newton.solve(
            &mut point,
            REFINED * largest(&self.residual.y).max(ROUND_OFF),
        );
        add_scaled(&mut change, -1.0, &point.z);
        Direction { point, s: change }
    }

    /// The longest step that stays in the cones.
    fn longest(&self, direction: &Direction) -> f64 {
        self.scaling
            .step_reciprocal(&direction.s)
            .max(self.scaling.step_reciprocal(&direction.point.z))
            .recip()
    }

    /// The products on the axes of the half-lines and cones, each with its weight.
    fn on_axes(&self, products: &[f64]) -> impl Iterator<Item = (f64, f64)> {
        products
            .iter()
            .copied()
            .zip(self.weights.iter().copied())
            .filter(|&(_, weight)| weight > 0.0)
    }

    /// The least ratio of a product to its share of their sum.
    fn centrality(&self, products: &[f64]) -> f64 {
        let least = self
            .on_axes(products)
            .map(|(product, weight)| product / weight)
            .fold(f64::INFINITY, f64::min);
        let sum: f64 = self.on_axes(products).map(|(product, _)| product).sum();
        least * self.weights.iter().sum::<f64>() / sum
    }

    fn products_after(&self, direction: &Direction, length: f64) -> Vec<f64> {
        let [s, mut products] = [&direction.s, &direction.point.z].map(|step| {
            let mut after = self.scaling.lambda.clone();
            add_scaled(&mut after, length, step);
            after
        });
        self.scaling.multiply(&s, &mut products);
        products
    }

    /// How much of the tangent a direction holds, as measured by the changes in each ln(s/z).
    fn projection(&self, direction: &Direction, tangent: &Direction) -> f64 {
        let [own, along] = [direction, tangent].map(|step| {
            let mut drift = step.s.clone();
            add_scaled(&mut drift, -1.0, &step.point.z);
            self.scaling.divide(&mut drift);
            drift
        });
        dot(&own, &along) / dot(&along, &along)
    }

    /// Shortens a step until it ends with at least this centrality.
    fn within_neighbourhood(&self, direction: &Direction, mut length: f64, least: f64) -> f64 {
        for _ in 0..MAX_BACKTRACKS {
            if self.centrality(&self.products_after(direction, length)) > least {
                break;
            }
            length *= BACKTRACK;
        }
        length
    }
}
