//! Brings an elastic trial back to a yield surface, by backward Euler.
//!
//! The plastic multiplier λ is scaled so that the flow rule gives the traction at the end of the
//! step in closed form. Each return is then the root of one scalar equation, F(λ) = 0.

use super::surfaces::{Ellipse, Hyperbola};
use super::traction::{Flow, Traction};
use crate::numerics::roots::first_root;

/// A traction no further than this outside a surface is on it, in MPa.
pub(super) const YIELD_TOLERANCE: f64 = 1e-11;
/// A return starts only beyond this, so that a traction that was just returned is left alone.
const MAX_ELASTIC_EXCESS: f64 = 10.0 * YIELD_TOLERANCE;
/// The least rounding of a potential, in MPa. A sharp cone opens only in proportion to its slip, so
/// it could not bring a traction in tension back to its apex.
const MIN_ROUNDING: f64 = 1e-9;
/// The most returns to a cone and a cap in turn, before a shorter step is asked for.
const MAX_ALTERNATIONS: usize = 120;

/// What a surface does to a trial traction.
#[derive(Clone, Copy)]
pub(super) enum Return {
    /// Nothing, since the traction is within it.
    Elastic,
    Plastic(Flow),
}

/// Flows along the normal to `potential`, until the yield function `excess` is zero. `excess` is
/// given the whole flow, so that its surface can soften with it. `None` if no such flow was found.
///
/// With m the potential's slope and r its rounding, the plastic slip is Δups = λ τ and the plastic
/// opening is Δupn = λ m √(τ² + r²). τ is that at the end, τ_trial / (1 + ks λ).
pub(super) fn return_to_hyperbola(
    trial: &Traction,
    potential: Hyperbola,
    excess: impl Fn(&Flow) -> f64,
) -> Option<Return> {
    let rounding = potential.rounding().max(MIN_ROUNDING);
    let flow_at = |multiplier: f64| {
        let shear = trial.shear / (1.0 + trial.stiffness.shear * multiplier);
        let opening = potential.slope * multiplier * (shear * shear + rounding * rounding).sqrt();
        let slip = implicit_flow(multiplier, trial.shear, trial.stiffness.shear);
        trial.flow(opening, slip)
    };
    solve_consistency(trial, flow_at, excess)
}

/// Likewise along the normal to an ellipse, for which Δupn = λ σ and Δups = λ Css τ.
pub(super) fn return_to_ellipse(
    trial: &Traction,
    ellipse: Ellipse,
    excess: impl Fn(&Flow) -> f64,
) -> Option<Return> {
    let flow_at = |multiplier: f64| {
        let shear_multiplier = ellipse.shear_weight * multiplier;
        let opening = implicit_flow(multiplier, trial.normal, trial.stiffness.normal);
        let slip = implicit_flow(shear_multiplier, trial.shear, trial.stiffness.shear);
        trial.flow(opening, slip)
    };
    solve_consistency(trial, flow_at, excess)
}

/// The plastic jump u that is λ times the traction left after it. Solves u = λ (t_trial − k u).
fn implicit_flow(multiplier: f64, trial: f64, stiffness: f64) -> f64 {
    multiplier * trial / (1.0 + stiffness * multiplier)
}

/// Finds the multiplier whose flow ends on the yield surface.
fn solve_consistency(
    trial: &Traction,
    flow_at: impl Fn(f64) -> Flow,
    excess: impl Fn(&Flow) -> f64,
) -> Option<Return> {
    let trial_excess = excess(&trial.no_flow());
    if trial_excess <= MAX_ELASTIC_EXCESS {
        return Some(Return::Elastic);
    }

    // A small multiplier relieves the traction by about λ ks times its size. The first guess makes
    // that equal to the excess.
    let size = trial.shear + trial.normal.abs() + trial_excess;
    let guess = trial_excess / (trial.stiffness.shear * size);
    let multiplier = first_root(
        |multiplier| excess(&flow_at(multiplier)),
        trial_excess,
        guess,
    )?;
    Some(Return::Plastic(flow_at(multiplier)))
}

/// Repeats a return to the cone and then to the cap, until the cap has nothing to do, so that the
/// traction is within both. The closure makes both returns and gives the outcome of the cap's.
/// `None` if a return fails, or if they do not settle.
///
/// At their corner this differs from a return to both at once by no more than the order of the
/// step.
pub(super) fn alternate_returns(mut cone_then_cap: impl FnMut() -> Option<Return>) -> Option<()> {
    for _ in 0..MAX_ALTERNATIONS {
        if let Return::Elastic = cone_then_cap()? {
            return Some(());
        }
    }
    None
}
