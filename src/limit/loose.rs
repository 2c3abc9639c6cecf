//! Finds blocks that can simply fall or slide away.
//!
//! A keystone that is wider below than above is held by friction if something squeezes it, so equilibrium exists. If
//! nothing does, it drops with both joints open. That is no state of collapse at any multiplier, so no search among
//! those finds it. Instead the blocks are let go, with friction at first zero. By Gauss's principle their accelerations are
//!
//! ```text
//! min ½ aᵀM a    subject to    B x + f_D = M a,   no tension,   |V| ≤ μ N̄
//! ```
//!
//! and N̄ is then set to the normal forces that came out, until the blocks stay still or N̄ no longer changes.

use super::associative::AtRest;
use super::certificate::check_accelerating;
use super::verdict::{Limit, Verdict};
use crate::error::Result;
use crate::mechanics::{Screw, Statics, Strengths, translations};
use crate::optimize::{FINAL_ACCURACY, Solver};
use crate::progress::Monitor;

const MOST_ROUNDS: usize = 30;
/// An acceleration under this share of g is the solver's residue: at rest it is only the root of the accuracy.
const STILL: f64 = 2e-3;
/// A weightless block falls as if it had this share of the mean mass.
const LEAST_MASS: f64 = 1e-2;

pub(super) enum LetGo<const D: usize> {
    Stays,
    /// Forces that could hold the blocks, with the mechanism by which they fall all the same.
    Falls(Limit<D>),
    Unsettled,
}

fn mean_weight<const D: usize>(statics: &Statics<D>) -> f64 {
    let blocks = statics.system.free_blocks();
    blocks.clone().map(|(_, block)| block.weight).sum::<f64>() / blocks.count() as f64
}

/// For each equation, the inertia of its freedom over the mean mass, scaled as the equation is.
pub(super) fn inertias<const D: usize>(statics: &Statics<D>) -> Vec<f64> {
    let mean = mean_weight(statics);
    let inertia = |block: usize, freedom: usize| {
        let block = &statics.system.blocks[block];
        let mass = if mean > 0.0 { (block.weight / mean).max(LEAST_MASS) } else { 1.0 };
        if freedom < translations(D) { mass } else { mass * block.gyration_squared / block.radius.powi(2) }
    };
    statics.equations.iter().map(|equation| inertia(equation.block, equation.freedom)).collect()
}

/// M·a for each block, in the model's units, given the duals of the equations.
fn inertial_forces<const D: usize>(statics: &Statics<D>, inertias: &[f64], duals: &[f64]) -> Vec<Screw<D>> {
    let mut forces = vec![Screw::zeros(); statics.system.blocks.len()];
    for ((equation, inertia), dual) in statics.equations.iter().zip(inertias).zip(duals) {
        let arm = if equation.freedom < translations(D) { 1.0 } else { statics.system.blocks[equation.block].radius };
        forces[equation.block][equation.freedom] = inertia * dual * arm * statics.force_unit;
    }
    forces
}

pub(super) fn let_go<const D: usize>(statics: &Statics<D>, dilation: f64, monitor: Monitor) -> Result<LetGo<D>> {
    let system = statics.system;
    let inertias = inertias(statics);
    // The acceleration, in g, that a dual of 1 stands for.
    let gravities =
        statics.force_unit / Some(mean_weight(statics)).filter(|&mean| mean > 0.0).unwrap_or(statics.force_unit);

    let mut solver = Solver::default();
    let mut frozen = vec![0.0; statics.joint_variables()];
    for _ in 0..MOST_ROUNDS {
        // Each equation gets a variable √M·a, whose square is the cost.
        let mut programme = statics.programme(Strengths::Frozen { values: &frozen, dilation });
        let first = programme.costs.len();
        programme.costs.resize(first + inertias.len(), 0.0);
        programme.curvatures = vec![0.0; first];
        programme.curvatures.resize(first + inertias.len(), 1.0);
        statics.add_equilibrium(&mut programme, &system.dead(), |row| Some((first + row, inertias[row].sqrt())));
        let Some(solution) = solver.optimum(&programme, FINAL_ACCURACY, monitor)? else { return Ok(LetGo::Unsettled) };

        if gravities * system.top_speed(&statics.unscaled_velocities(&solution.duals)) < STILL {
            return Ok(LetGo::Stays);
        }

        // The check passes only once the friction that was assumed is that of the forces found.
        let velocities = statics.velocities(&solution.duals);
        let inertial = inertial_forces(statics, &inertias, &solution.duals);
        let falling = check_accelerating(system, &statics.forces(&solution.values), &inertial, &velocities, dilation);
        if let Some(falling) = falling {
            let AtRest::Stands(forces, standing) = AtRest::with_any_fall(system, monitor)? else { break };
            let verdict = Verdict::Collapse { multiplier: 0.0, forces, velocities };
            return Ok(LetGo::Falls(Limit { verdict, certificate: standing.and(falling), dilation }));
        }
        frozen = solution.values;
    }
    Ok(LetGo::Unsettled)
}
