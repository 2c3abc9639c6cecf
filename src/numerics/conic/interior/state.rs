//! One iterate of the method: how far it is from a verdict, and the step to the next.

use super::cones::Scaling;
use super::layout::{Layout, Triple};
use super::newton::{Cache, Newton};
use crate::numerics::conic::programme::{Outcome, Solution};
use crate::numerics::vector::{add_scaled, dot, largest, set_scaled};

/// Least squares spreads the duals over every row, while the optimum gathers them on a few.
const DUAL_HEADROOM: f64 = 3.0;
/// How far inside the cones a warm start is moved, as a share of a cold one.
const WARM_INSET: f64 = 0.004;
/// The share of the way to the boundary that a step may go.
const STEP_SHARE: f64 = 0.99;
/// A step this long needs no further correction.
const LONG_STEP: f64 = 0.75;
const MAX_CORRECTORS: usize = 2;

/// A solution with τ = 1, and the scales that it was measured by.
pub(super) struct Optimum {
    pub point: Triple,
    pub s: Vec<f64>,
    scales: [f64; 2],
}

impl Optimum {
    pub fn fits(&self, layout: &Layout) -> bool {
        [self.point.x.len(), self.point.y.len(), self.s.len()]
            == [layout.c.len(), layout.b.len(), layout.h.len()]
    }
}

/// The sizes of s and z that least-squares solutions suggest. `scaling` must be the identity.
pub(super) fn typical_sizes(
    layout: &Layout,
    newton: &mut Newton,
    scaling: &Scaling,
) -> Option<[f64; 2]> {
    newton.factorise(scaling)?;
    let primal = Triple {
        y: layout.b.clone(),
        z: layout.h.clone(),
        ..layout.zeros()
    };
    let dual = Triple {
        x: layout.c.clone(),
        ..layout.zeros()
    };
    Some([primal, dual].map(|mut side| {
        newton.solve(&mut side, f64::INFINITY);
        let size = (dot(&side.z, &side.z) / side.z.len() as f64).sqrt();
        if size > 1e-9 { size } else { 1.0 }
    }))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Optimal,
    Infeasible,
    Unbounded,
}

pub(super) struct State<'a> {
    layout: &'a Layout,
    newton: Newton<'a>,
    scaling: Scaling<'a>,
    point: Triple,
    s: Vec<f64>,
    pub tau: f64,
    pub kappa: f64,
    correctors: usize,
    costless: bool,
    residual: Triple,
    tau_residual: f64,
    /// The relative error in the primal constraints.
    pub infeasibility: f64,
    /// s·z + τκ.
    pub gap: f64,
    /// Typical sizes of s and z, against which residuals are measured.
    primal_scale: f64,
    dual_scale: f64,
    /// The step for a unit change of τ, and the step itself, both with z scaled.
    per_tau: Triple,
    step: Triple,
    /// W⁻¹r_z, W⁻¹h, and W⁻¹ times the step in s.
    scaled_residual: Vec<f64>,
    scaled_h: Vec<f64>,
    s_step: Vec<f64>,
    /// The best direction so far, while a corrector is tried.
    kept: (Triple, Vec<f64>),
}

impl<'a> State<'a> {
    /// Starts on the cones' axes, at the sizes that least-squares solutions suggest, or just
    /// inside an earlier optimum (Skajaa, Andersen & Ye 2013).
    pub fn start(
        layout: &'a Layout,
        cache: &'a mut Cache,
        earlier: Option<Optimum>,
        inset: Option<f64>,
    ) -> Option<Self> {
        let (scaling, mut newton) = (Scaling::new(layout), Newton::new(layout, cache)?);
        let inset = if earlier.is_some() {
            inset.unwrap_or(WARM_INSET)
        } else {
            1.0
        };
        let Optimum {
            mut point,
            mut s,
            scales: [primal_scale, dual_scale],
        } = match earlier {
            Some(earlier) => earlier,
            None => {
                let [primal_scale, dual_size] = typical_sizes(layout, &mut newton, &scaling)?;
                let dual_scale = dual_size * DUAL_HEADROOM;
                Optimum {
                    point: layout.zeros(),
                    s: scaling.identity(0.0),
                    scales: [primal_scale, dual_scale],
                }
            }
        };
        scaling.add_identity(inset * primal_scale, &mut s);
        scaling.add_identity(inset * dual_scale, &mut point.z);
        Some(Self {
            // From a warm start, correctors cost more than they save.
            correctors: if inset < 1.0 { 0 } else { MAX_CORRECTORS },
            costless: layout.c.iter().chain(&layout.p).all(|&cost| cost == 0.0),
            tau: 1.0,
            kappa: dot(&s, &point.z) / scaling.degree().max(1) as f64,
            point,
            s,
            residual: layout.zeros(),
            tau_residual: 0.0,
            infeasibility: 0.0,
            gap: 0.0,
            per_tau: layout.zeros(),
            step: layout.zeros(),
            scaled_residual: layout.h.clone(),
            scaled_h: layout.h.clone(),
            s_step: layout.h.clone(),
            kept: (layout.zeros(), layout.h.clone()),
            layout,
            newton,
            scaling,
            primal_scale,
            dual_scale,
        })
    }

    /// Updates the residuals, and returns the verdict that the point is nearest to, with its error.
    pub fn measure(&mut self) -> (f64, Verdict) {
        let Self {
            layout,
            point,
            residual,
            tau,
            ..
        } = self;
        let Layout { c, p, b, h, .. } = layout;
        layout.multiply(point, residual);
        add_scaled(&mut residual.z, 1.0, &self.s);
        let (cost, dual_cost) = (dot(c, &point.x), -dot(b, &point.y) - dot(h, &point.z));
        let complementarity = dot(&self.s, &point.z);
        let primal_error = |r: &Triple| largest(&r.y).max(largest(&r.z)) / self.primal_scale;
        let dual_error = |r: &Triple| {
            r.x.iter()
                .zip(c)
                .map(|(r, c)| r.abs() / (self.dual_scale + c.abs()))
                .fold(0.0, f64::max)
        };
        let cost_scale = self.primal_scale * (self.dual_scale + largest(c));
        let infeasible = if dual_cost > 0.0 {
            largest(&residual.x) * self.primal_scale / dual_cost
        } else {
            f64::INFINITY
        };
        let bent = p
            .iter()
            .zip(&point.x)
            .map(|(p, x)| (p * x).abs())
            .fold(0.0, f64::max)
            * self.primal_scale;
        let unbounded = if cost < 0.0 {
            bent.max(primal_error(residual) * cost_scale) / -cost
        } else {
            f64::INFINITY
        };
        residual
            .x
            .iter_mut()
            .zip(p.iter().zip(&point.x))
            .for_each(|(r, (p, x))| *r += p * x);
        let square = layout.curved(&point.x, &point.x) / *tau / 2.0;
        let (cost, dual_cost) = (cost + square, dual_cost - square);
        add_scaled(&mut residual.x, *tau, c);
        add_scaled(&mut residual.y, -*tau, b);
        add_scaled(&mut residual.z, -*tau, h);
        self.tau_residual = self.kappa + cost - dual_cost;
        self.gap = complementarity + *tau * self.kappa;
        if self.gap.is_nan() {
            return (f64::NAN, Verdict::Optimal);
        }
        let mut optimal = primal_error(residual) / *tau;
        self.infeasibility = optimal;
        if !self.costless {
            let gap = (complementarity / *tau).max((cost - dual_cost).abs())
                / cost.abs().max(*tau * cost_scale);
            optimal = optimal.max(dual_error(residual) / *tau).max(gap);
        }
        // A ray counts only once τ has given way to κ; before that it may be a far-off optimum.
        match self.kappa > *tau * cost_scale {
            true if infeasible < optimal.min(unbounded) => (infeasible, Verdict::Infeasible),
            true if unbounded < optimal => (unbounded, Verdict::Unbounded),
            _ => (optimal, Verdict::Optimal),
        }
    }

    pub fn optimum(&self) -> Optimum {
        let mut point = self.layout.zeros();
        point.add_scaled(self.tau.recip(), &self.point);
        Optimum {
            point,
            s: self.s.iter().map(|s| s / self.tau).collect(),
            scales: [self.primal_scale, self.dual_scale],
        }
    }

    pub fn outcome(&self, verdict: Verdict) -> Outcome {
        let mut values = vec![0.0; self.point.x.len()];
        self.layout
            .order
            .iter()
            .zip(&self.point.x)
            .for_each(|(&variable, x)| values[variable] = x / self.tau);
        let duals = self.point.y.iter().map(|y| y / self.tau).collect();
        match verdict {
            Verdict::Optimal => Outcome::Optimal(Solution { values, duals }),
            Verdict::Infeasible => Outcome::Infeasible(duals),
            Verdict::Unbounded => Outcome::Unbounded(values),
        }
    }

    /// One predictor-corrector step. `None` on a numerical failure.
    pub fn step(&mut self, accuracy: f64, early: bool) -> Option<()> {
        self.scaling.update(&self.s, &self.point.z);
        self.newton.factorise(&self.scaling)?;
        for (scaled, plain) in [
            (&mut self.scaled_residual, &self.residual.z),
            (&mut self.scaled_h, &self.layout.h),
        ] {
            scaled.copy_from_slice(plain);
            self.scaling.apply_inverse(scaled);
        }
        let tolerance = if early { 0.2 } else { 0.05 }
            * largest(&self.residual.y).max(accuracy * self.primal_scale * self.tau);

        // The response to τ is the point itself plus a small correction. Solving for the
        // correction alone keeps its error in proportion to the residuals.
        set_scaled(&mut self.s_step, -2.0, &self.scaling.lambda);
        self.solve_for(1.0, tolerance);
        set_scaled(&mut self.per_tau.x, self.tau.recip(), &self.point.x);
        set_scaled(&mut self.per_tau.y, self.tau.recip(), &self.point.y);
        set_scaled(&mut self.per_tau.z, self.tau.recip(), &self.scaling.lambda);
        self.per_tau.add_scaled(self.tau.recip(), &self.step);

        // The predictor only guides the step, so it is not refined until round-off starts to matter.
        let roughly = if early && !self.costless {
            f64::INFINITY
        } else {
            tolerance
        };
        set_scaled(&mut self.s_step, -1.0, &self.scaling.lambda);
        let (tau_step, kappa_step, reach) = self.direction(1.0, -self.tau * self.kappa, roughly);

        // With no cost, any feasible point is the answer, and the duals need not follow.
        if self.costless
            && self.scaling.step_reciprocal(&self.s_step) < STEP_SHARE
            && tau_step > -0.5 * self.tau
        {
            self.step.z.fill(0.0);
            self.advance(1.0, tau_step, 0.0);
            return Some(());
        }

        let centring = (1.0 - reach.min(1.0)).powi(3);
        let target = centring * self.gap / (self.scaling.degree() + 1) as f64;
        self.scaling.multiply(&self.step.z, &mut self.s_step);
        self.scaling.add_identity(-target, &mut self.s_step);
        self.scaling.divide(&mut self.s_step);
        self.s_step
            .iter_mut()
            .zip(&self.scaling.lambda)
            .for_each(|(v, lambda)| *v = -*v - lambda);
        let change = target - self.tau * self.kappa - tau_step * kappa_step;
        let (mut tau_step, mut kappa_step, mut reach) =
            self.direction(1.0 - centring, change, tolerance);

        // Gondzio's (1996) correctors: a solve is cheap beside a factorisation, so try for a longer step.
        for _ in 0..self.correctors {
            if reach > LONG_STEP {
                break;
            }
            std::mem::swap(&mut self.step, &mut self.kept.0);
            std::mem::swap(&mut self.s_step, &mut self.kept.1);
            let (step, s_step) = &self.kept;
            self.scaling.recentre(
                [s_step, &step.z],
                (1.5 * reach + 0.1).min(1.0),
                target,
                &mut self.s_step,
            );
            add_scaled(&mut self.s_step, 1.0, s_step);
            add_scaled(&mut self.s_step, 1.0, &step.z);
            let tried = self.direction(1.0 - centring, change, tolerance);
            if tried.2.is_nan() || tried.2 < 1.02 * reach {
                std::mem::swap(&mut self.step, &mut self.kept.0);
                std::mem::swap(&mut self.s_step, &mut self.kept.1);
                break;
            }
            (tau_step, kappa_step, reach) = tried;
        }

        self.advance((STEP_SHARE * reach).min(1.0), tau_step, kappa_step);
        Some(())
    }

    fn advance(&mut self, length: f64, tau_step: f64, kappa_step: f64) {
        self.scaling.apply_inverse(&mut self.step.z);
        self.scaling.apply(&mut self.s_step);
        self.point.add_scaled(length, &self.step);
        add_scaled(&mut self.s, length, &self.s_step);
        self.tau += length * tau_step;
        self.kappa += length * kappa_step;
    }

    /// Sets `step` to the solution at fixed τ that removes `share` of the residuals, given in
    /// `s_step` the wanted sum of the scaled steps in s and z.
    fn solve_for(&mut self, share: f64, tolerance: f64) {
        set_scaled(&mut self.step.x, -share, &self.residual.x);
        set_scaled(&mut self.step.y, -share, &self.residual.y);
        set_scaled(&mut self.step.z, -share, &self.scaled_residual);
        add_scaled(&mut self.step.z, -1.0, &self.s_step);
        self.newton.solve(&mut self.step, tolerance);
    }

    /// Completes a search direction in which τκ changes by `change`. Returns the steps in τ and
    /// κ, and the longest step that stays in the cones.
    fn direction(&mut self, share: f64, change: f64, tolerance: f64) -> (f64, f64, f64) {
        self.solve_for(share, tolerance);
        let (Layout { c, b, .. }, step) = (self.layout, &mut self.step);
        let work = dot(c, &step.x) + dot(b, &step.y) + dot(&self.scaled_h, &step.z);
        let work = work + 2.0 * self.layout.curved(&self.point.x, &step.x) / self.tau;
        let offsets = self
            .layout
            .p
            .iter()
            .zip(self.per_tau.x.iter().zip(&self.point.x));
        let bent: f64 = offsets
            .map(|(p, (per_tau, x))| p * (per_tau - x / self.tau).powi(2))
            .sum();
        let stiffness = dot(&self.per_tau.z, &self.per_tau.z) + bent + self.kappa / self.tau;
        let tau_step = (share * self.tau_residual + change / self.tau + work) / stiffness;
        let kappa_step = (change - self.kappa * tau_step) / self.tau;
        step.add_scaled(tau_step, &self.per_tau);
        add_scaled(&mut self.s_step, -1.0, &step.z);
        let cones = self
            .scaling
            .step_reciprocal(&self.s_step)
            .max(self.scaling.step_reciprocal(&step.z));
        (
            tau_step,
            kappa_step,
            cones
                .max(-tau_step / self.tau)
                .max(-kappa_step / self.kappa)
                .recip(),
        )
    }
}
