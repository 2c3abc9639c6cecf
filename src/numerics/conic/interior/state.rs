//! One iterate of the method, and how far it is from a verdict.
//!
//! The programme is solved in its homogeneous self-dual embedding (Andersen, Roos & Terlaky 2003).
//! Two more unknowns, τ ≥ 0 and κ ≥ 0, are added. These residuals and the gap s·z + τκ are then
//! driven to zero together:
//!
//! ```text
//! rₓ  = P x + Aᵀy + Gᵀz + cτ
//! r_y = A x − bτ
//! r_z = G x + s − hτ
//! r_τ = κ + c·x + b·y + h·z + xᵀP x / τ
//! ```
//!
//! If τ stays positive, (x, y, z)/τ is optimal. Otherwise the point tends to a ray that proves that
//! there is no optimum:
//!
//! ```text
//! infeasible:   Aᵀy + Gᵀz = 0                     with b·y + h·z < 0
//! unbounded:    P x = 0,  A x = 0,  G x + s = 0   with c·x < 0
//! ```

use super::layout::{Layout, Triple};
use super::start::Scales;
use crate::numerics::conic::programme::{Outcome, Solution};
use crate::numerics::vector::{add_scaled, dot, largest};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Optimal,
    Infeasible,
    Unbounded,
}

/// The verdict that an iterate is nearest to, and its relative error as a proof of that verdict.
#[derive(Clone, Copy)]
pub(super) struct Assessment {
    pub verdict: Verdict,
    pub error: f64,
}

pub(super) struct State<'a> {
    pub layout: &'a Layout,
    pub scales: Scales,
    /// With no cost, any feasible point is the answer.
    pub is_costless: bool,

    pub point: Triple,
    pub s: Vec<f64>,
    /// τ: the iterate is this multiple of the solution that it stands for.
    pub tau: f64,
    /// κ: the slack in the equation for r_τ. It stays positive only if there is no optimum.
    pub kappa: f64,

    /// rₓ, r_y and r_z. This and what follows are set by [`Self::assess`].
    pub residual: Triple,
    pub tau_residual: f64,
    /// The relative error in the primal constraints.
    pub infeasibility: f64,
    /// s·z + τκ.
    pub gap: f64,
}

impl<'a> State<'a> {
    /// With τ = 1, and τκ as large as the mean of the other products.
    pub fn new(layout: &'a Layout, point: Triple, s: Vec<f64>, scales: Scales) -> Self {
        Self {
            layout,
            scales,
            is_costless: layout.c.iter().chain(&layout.p).all(|&cost| cost == 0.0),
            tau: 1.0,
            kappa: dot(&s, &point.z) / layout.degree().max(1) as f64,
            point,
            s,
            residual: layout.zeros(),
            tau_residual: 0.0,
            infeasibility: 0.0,
            gap: 0.0,
        }
    }

    /// Updates the residuals and the gap, and judges the iterate by them.
    pub fn assess(&mut self) -> Assessment {
        let Layout { c, b, h, .. } = self.layout;
        let linear_cost = dot(c, &self.point.x);
        let linear_dual_cost = -dot(b, &self.point.y) - dot(h, &self.point.z);

        // A typical size for the cost, to measure against where the cost itself is near zero.
        let cost_scale = self.scales.primal * (self.scales.dual + largest(c));

        // A ray has τ = 0, so it is judged before the terms in τ are added to the residuals.
        self.layout.multiply(&self.point, &mut self.residual);
        add_scaled(&mut self.residual.z, 1.0, &self.s);
        let as_infeasible = self.error_as_infeasible(linear_dual_cost);
        let as_unbounded = self.error_as_unbounded(linear_cost, cost_scale);

        self.layout
            .add_curvature(&self.point.x, &mut self.residual.x);
        add_scaled(&mut self.residual.x, self.tau, c);
        add_scaled(&mut self.residual.y, -self.tau, b);
        add_scaled(&mut self.residual.z, -self.tau, h);

        let quadratic_cost = self.layout.p_product(&self.point.x, &self.point.x) / self.tau / 2.0;
        let cost = linear_cost + quadratic_cost;
        let dual_cost = linear_dual_cost - quadratic_cost;
        let complementarity = dot(&self.s, &self.point.z);
        self.tau_residual = self.kappa + cost - dual_cost;
        self.gap = complementarity + self.tau * self.kappa;

        // The maxima below would hide a point that is not a number.
        let judged = |verdict, error| Assessment { verdict, error };
        if self.gap.is_nan() {
            return judged(Verdict::Optimal, f64::NAN);
        }

        // An optimum is feasible. If there is a cost, its duals are feasible too, and leave no gap.
        self.infeasibility = self.primal_error() / self.tau;
        let mut as_optimal = self.infeasibility;
        if !self.is_costless {
            let duality_gap = (complementarity / self.tau).max((cost - dual_cost).abs());
            let relative_gap = duality_gap / cost.abs().max(self.tau * cost_scale);
            let dual_infeasibility = self.dual_error() / self.tau;
            as_optimal = as_optimal.max(dual_infeasibility).max(relative_gap);
        }

        // A ray counts only once τ has given way to κ. Before that it may be a far-off optimum.
        let may_be_ray = self.kappa > self.tau * cost_scale;
        if may_be_ray && as_infeasible < as_optimal.min(as_unbounded) {
            judged(Verdict::Infeasible, as_infeasible)
        } else if may_be_ray && as_unbounded < as_optimal {
            judged(Verdict::Unbounded, as_unbounded)
        } else {
            judged(Verdict::Optimal, as_optimal)
        }
    }

    /// What the iterate proves if the verdict is right, in the programme's own order.
    pub fn outcome(&self, verdict: Verdict) -> Outcome {
        let values = self
            .layout
            .in_programme_order(self.point.x.iter().map(|x| x / self.tau));
        let duals = self.point.y.iter().map(|y| y / self.tau).collect();
        match verdict {
            Verdict::Optimal => Outcome::Optimal(Solution { values, duals }),
            Verdict::Infeasible => Outcome::Infeasible(duals),
            Verdict::Unbounded => Outcome::Unbounded(values),
        }
    }

    /// The largest entry of r_y and r_z, relative to a typical slack.
    fn primal_error(&self) -> f64 {
        largest(&self.residual.y).max(largest(&self.residual.z)) / self.scales.primal
    }

    /// The largest entry of rₓ, relative to a typical dual plus that variable's cost.
    fn dual_error(&self) -> f64 {
        let entries = self.residual.x.iter().zip(&self.layout.c);
        entries
            .map(|(residual, cost)| residual.abs() / (self.scales.dual + cost.abs()))
            .fold(0.0, f64::max)
    }

    /// How far Aᵀy + Gᵀz is from zero, beside what the dual cost gains along the ray. `residual`
    /// must not yet have its terms in P and τ. Infinite if there is no gain.
    fn error_as_infeasible(&self, dual_cost: f64) -> f64 {
        if dual_cost > 0.0 {
            largest(&self.residual.x) * self.scales.primal / dual_cost
        } else {
            f64::INFINITY
        }
    }

    /// How far P x, A x and G x + s are from zero, beside how far the cost falls along the ray.
    /// `residual` must not yet have its terms in τ. Infinite if there is no fall.
    fn error_as_unbounded(&self, cost: f64, cost_scale: f64) -> f64 {
        if cost < 0.0 {
            let entries = self.layout.p.iter().zip(&self.point.x);
            let largest_slope = entries.map(|(p, x)| (p * x).abs()).fold(0.0, f64::max);
            let curvature_error = largest_slope * self.scales.primal;
            curvature_error.max(self.primal_error() * cost_scale) / -cost
        } else {
            f64::INFINITY
        }
    }
}
