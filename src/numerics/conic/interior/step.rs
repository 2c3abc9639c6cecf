//! One step of Mehrotra's (1992) predictor and corrector, with Gondzio's (1996) further correctors.
//!
//! Each direction removes a share η of the residuals of `state`, and asks for given changes in the
//! products s∘z and τκ. With Δŝ = W⁻¹Δs and Δẑ = W Δz, it solves
//!
//! ```text
//! P Δx + AᵀΔy + GᵀΔz + c Δτ = −η rₓ        Δŝ + Δẑ = d
//! A Δx − b Δτ = −η r_y                     κ Δτ + τ Δκ = d_τκ
//! G Δx + Δs − h Δτ = −η r_z                and likewise r_τ, linearised
//! ```
//!
//! | Direction | η | λ ∘ d | d_τκ |
//! |---|---|---|---|
//! | Predictor | 1 | −λ∘λ | −τκ |
//! | Corrector | 1 − σ | σμ e − λ∘λ − Δŝ∘Δẑ | σμ − τκ − Δτ Δκ |
//!
//! Here λ = W z = W⁻¹s, μ is the mean product, e is the cones' axis, and σ is the centring: the
//! share of μ that the step aims to leave. The steps Δŝ, Δẑ, Δτ and Δκ in the table are those of
//! the predictor. Newton's equations are solved at a fixed τ. The response to a unit Δτ is then
//! added, as many times as the equation for r_τ asks.

use super::cones::Scaling;
use super::direction::Direction;
use super::layout::{Layout, Triple};
use super::newton::Newton;
use super::state::State;
use crate::numerics::vector::{add_scaled, dot, largest, set_scaled};

/// The share of the way to the cones' boundary that a step may go.
const STEP_SHARE: f64 = 0.99;
/// Mehrotra's rule: σ is this power of the share of the gap that the predictor would leave.
const CENTRING_POWER: i32 = 3;

/// Newton's equations are refined until their error is this share of the residual r_y, so that it
/// does not undo the step's gain. Near the end there is less to spare.
const EARLY_REFINEMENT: f64 = 0.2;
const LATE_REFINEMENT: f64 = 0.05;
/// A step straight to a feasible point may take at most this share from τ, which divides the point.
const MAX_TAU_LOSS: f64 = 0.5;

const MAX_CORRECTORS: usize = 2;
/// A step this long needs no further correction.
const LONG_STEP: f64 = 0.75;
/// A further corrector aims at a step this many times longer, and longer again by the increment.
const AIM_FACTOR: f64 = 1.5;
const AIM_INCREMENT: f64 = 0.1;
/// It is kept if it makes the step at least this many times longer.
const MIN_CORRECTOR_GAIN: f64 = 1.02;

/// Whether round-off has begun to matter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Early,
    Late,
}

/// A direction in all the unknowns of the embedding.
struct Step {
    /// Before it is solved for, its `s` holds the right-hand side d.
    direction: Direction,
    tau: f64,
    kappa: f64,
    /// The longest step that stays in the cones, with τ and κ positive.
    max_length: f64,
}

impl Step {
    fn zeros(layout: &Layout) -> Self {
        Self {
            direction: Direction::zeros(layout),
            tau: 0.0,
            kappa: 0.0,
            max_length: 0.0,
        }
    }
}

/// What a direction is asked for, besides d.
#[derive(Clone, Copy)]
struct Aim {
    /// η.
    residual_share: f64,
    /// d_τκ.
    tau_kappa_change: f64,
    /// The error in A Δx at which refinement stops.
    tolerance: f64,
}

/// Takes the steps. It holds every vector that they need, so that none allocates.
pub(super) struct Stepper<'a> {
    newton: Newton<'a>,
    scaling: Scaling<'a>,
    max_correctors: usize,
    /// W⁻¹r_z and W⁻¹h.
    scaled_residual: Vec<f64>,
    scaled_h: Vec<f64>,
    /// Δx, Δy and Δẑ for a unit change of τ.
    per_tau: Triple,
    step: Step,
    /// The best step so far, while a further corrector is tried.
    kept: Step,
}

impl<'a> Stepper<'a> {
    pub fn new(layout: &Layout, newton: Newton<'a>, scaling: Scaling<'a>, is_warm: bool) -> Self {
        Self {
            newton,
            scaling,
            // From a warm start, further correctors cost more than they save.
            max_correctors: if is_warm { 0 } else { MAX_CORRECTORS },
            scaled_residual: vec![0.0; layout.h.len()],
            scaled_h: vec![0.0; layout.h.len()],
            per_tau: layout.zeros(),
            step: Step::zeros(layout),
            kept: Step::zeros(layout),
        }
    }

    /// Moves a state that has just been assessed. `None` on a numerical failure.
    pub fn step(&mut self, state: &mut State, accuracy: f64, stage: Stage) -> Option<()> {
        // One factorisation serves every direction of this step.
        self.factorise(state)?;
        let tolerance = refinement_tolerance(state, accuracy, stage);
        self.find_response_to_tau(state, tolerance);

        // The predictor heads straight for a gap of zero.
        self.predict(state, stage, tolerance);

        // With no cost, any feasible point is the answer, and the duals need not follow.
        if state.is_costless && self.predictor_reaches_feasibility(state) {
            self.step.direction.point.z.fill(0.0);
            self.step.kappa = 0.0;
            self.advance(state, 1.0);
            return Some(());
        }

        // The sooner the predictor meets the boundary, the more the corrector aims at the centre.
        // Its target is σμ, where τκ counts as one more product in the mean.
        let centring = (1.0 - self.step.max_length.min(1.0)).powi(CENTRING_POWER);
        let target_product = centring * state.gap / (state.layout.degree() + 1) as f64;
        let second_order = self.step.tau * self.step.kappa;
        let aim = Aim {
            residual_share: 1.0 - centring,
            tau_kappa_change: target_product - state.tau * state.kappa - second_order,
            tolerance,
        };
        self.correct(state, target_product, aim);

        // A solve is cheap beside a factorisation, so try for a longer step.
        for _ in 0..self.max_correctors {
            if self.step.max_length > LONG_STEP || !self.lengthen(state, target_product, aim) {
                break;
            }
        }

        self.advance(state, (STEP_SHARE * self.step.max_length).min(1.0));
        Some(())
    }

    /// Scales Newton's equations for the present s and z, and factorises them.
    fn factorise(&mut self, state: &State) -> Option<()> {
        self.scaling.update(&state.s, &state.point.z);
        self.newton.factorise(&self.scaling)?;

        self.scaled_residual.copy_from_slice(&state.residual.z);
        self.scaling.apply_inverse(&mut self.scaled_residual);
        self.scaled_h.copy_from_slice(&state.layout.h);
        self.scaling.apply_inverse(&mut self.scaled_h);
        Some(())
    }

    /// Sets `per_tau`, the solution of Newton's equations for the right-hand side (−c, b, W⁻¹h).
    ///
    /// The point itself over τ nearly solves them. What it lacks is the direction with η = 1 and
    /// d = −2λ, over τ. Solving for that alone keeps the error in proportion to the residuals.
    fn find_response_to_tau(&mut self, state: &State, tolerance: f64) {
        set_scaled(&mut self.step.direction.s, -2.0, &self.scaling.lambda);
        self.solve_at_fixed_tau(state, 1.0, tolerance);

        let over_tau = state.tau.recip();
        set_scaled(&mut self.per_tau.x, over_tau, &state.point.x);
        set_scaled(&mut self.per_tau.y, over_tau, &state.point.y);
        set_scaled(&mut self.per_tau.z, over_tau, &self.scaling.lambda);
        self.per_tau
            .add_scaled(over_tau, &self.step.direction.point);
    }

    fn predict(&mut self, state: &State, stage: Stage, tolerance: f64) {
        // It only guides the step, so it is not refined until round-off starts to matter. Without
        // a cost it may be the step itself.
        let is_only_a_guide = stage == Stage::Early && !state.is_costless;
        let aim = Aim {
            residual_share: 1.0,
            tau_kappa_change: -state.tau * state.kappa,
            tolerance: if is_only_a_guide {
                f64::INFINITY
            } else {
                tolerance
            },
        };

        set_scaled(&mut self.step.direction.s, -1.0, &self.scaling.lambda);
        self.solve(state, aim);
    }

    /// Whether the whole predictor, which removes every residual, leaves s and τ well inside.
    fn predictor_reaches_feasibility(&self, state: &State) -> bool {
        self.scaling.step_reciprocal(&self.step.direction.s) < STEP_SHARE
            && self.step.tau > -MAX_TAU_LOSS * state.tau
    }

    /// Replaces the predictor by the corrector, for which λ ∘ (d + λ) = σμ e − Δŝ∘Δẑ.
    fn correct(&mut self, state: &State, target_product: f64, aim: Aim) {
        let Direction { point, s: d } = &mut self.step.direction;

        // `d` starts as the predictor's Δŝ, and `point.z` is its Δẑ.
        self.scaling.multiply(&point.z, d);
        self.scaling.add_identity(-target_product, d);
        self.scaling.divide(d);
        for (d, lambda) in d.iter_mut().zip(&self.scaling.lambda) {
            *d = -*d - lambda;
        }
        self.solve(state, aim);
    }

    /// Recentres the products that would cut a longer step short. Returns whether that gained
    /// enough; if not, the step is left as it was.
    fn lengthen(&mut self, state: &State, target_product: f64, aim: Aim) -> bool {
        std::mem::swap(&mut self.step, &mut self.kept);
        let aimed_length = (AIM_FACTOR * self.kept.max_length + AIM_INCREMENT).min(1.0);

        // The new d is the old one, Δŝ + Δẑ, plus the push that recentres.
        let kept = &self.kept.direction;
        let d = &mut self.step.direction.s;
        self.scaling
            .recentre(&kept.s, &kept.point.z, aimed_length, target_product, d);
        add_scaled(d, 1.0, &kept.s);
        add_scaled(d, 1.0, &kept.point.z);
        self.solve(state, aim);

        let length = self.step.max_length;
        if length.is_nan() || length < MIN_CORRECTOR_GAIN * self.kept.max_length {
            std::mem::swap(&mut self.step, &mut self.kept);
            return false;
        }
        true
    }

    fn advance(&mut self, state: &mut State, length: f64) {
        let step = &mut self.step;
        step.direction
            .take(length, &self.scaling, &mut state.point, &mut state.s);
        state.tau += length * step.tau;
        state.kappa += length * step.kappa;
    }

    /// Completes the step whose d has been set, and finds how far it can go.
    fn solve(&mut self, state: &State, aim: Aim) {
        self.solve_at_fixed_tau(state, aim.residual_share, aim.tolerance);
        let tau_step = self.tau_step(state, aim);
        let kappa_step = (aim.tau_kappa_change - state.kappa * tau_step) / state.tau;

        // With Δẑ complete, Δŝ = d − Δẑ.
        let direction = &mut self.step.direction;
        direction.point.add_scaled(tau_step, &self.per_tau);
        add_scaled(&mut direction.s, -1.0, &direction.point.z);

        self.step.tau = tau_step;
        self.step.kappa = kappa_step;
        self.step.max_length = direction
            .step_reciprocal(&self.scaling)
            .max(-tau_step / state.tau)
            .max(-kappa_step / state.kappa)
            .recip();
    }

    /// Finds Δx, Δy and Δẑ for Δτ = 0, from the step's d.
    fn solve_at_fixed_tau(&mut self, state: &State, residual_share: f64, tolerance: f64) {
        let Direction { point, s: d } = &mut self.step.direction;
        set_scaled(&mut point.x, -residual_share, &state.residual.x);
        set_scaled(&mut point.y, -residual_share, &state.residual.y);
        set_scaled(&mut point.z, -residual_share, &self.scaled_residual);
        add_scaled(&mut point.z, -1.0, d);
        self.newton.solve(point, tolerance);
    }

    /// Δτ from the linearised equation for r_τ, with Δκ eliminated.
    fn tau_step(&self, state: &State, aim: Aim) -> f64 {
        let State { layout, tau, .. } = *state;
        let x = &state.point.x;

        // What the direction at fixed τ adds to r_τ.
        let fixed = &self.step.direction.point;
        let linear_change =
            dot(&layout.c, &fixed.x) + dot(&layout.b, &fixed.y) + dot(&self.scaled_h, &fixed.z);
        let change = linear_change + 2.0 * layout.p_product(x, &fixed.x) / tau;

        // What a unit Δτ takes from it. As a sum of squares, round-off cannot make this negative.
        let entries = layout.p.iter().zip(self.per_tau.x.iter().zip(x));
        let curvature: f64 = entries
            .map(|(p, (per_tau, x))| p * (per_tau - x / tau).powi(2))
            .sum();
        let rate = dot(&self.per_tau.z, &self.per_tau.z) + curvature + state.kappa / tau;

        (aim.residual_share * state.tau_residual + aim.tau_kappa_change / tau + change) / rate
    }
}

/// A share of the residual r_y, or of the residual that the accuracy allows if that is larger.
fn refinement_tolerance(state: &State, accuracy: f64, stage: Stage) -> f64 {
    let share = match stage {
        Stage::Early => EARLY_REFINEMENT,
        Stage::Late => LATE_REFINEMENT,
    };
    let allowed_residual = accuracy * state.scales.primal * state.tau;
    share * largest(&state.residual.y).max(allowed_residual)
}
