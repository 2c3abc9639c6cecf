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
//! and N̄ is then set to the normal forces that came out, until the blocks stay still or N̄ no longer changes. If
//! neither happens, a central path solves for both together.

use super::associative::AtRest;
use super::certificate::check_accelerating;
use super::verdict::{Limit, Verdict};
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Screw, Statics, Strengths, translations};
use crate::numerics::conic::{Coupled, FINAL_ACCURACY, Path, Programme, Solution, Solver};

const MAX_ROUNDS: usize = 30;
/// Most structures are held by the friction of the first few rounds, which is quicker to show than that they are still.
const ROUGH_ROUNDS: usize = 3;
const ROUGH: f64 = 1e-3;
/// The central paths that are tried draw the forces towards these shares of their typical size.
const LOOSE_PRESSURES: [f64; 3] = [0.1, 0.01, 1.0];
const MAX_PATH_STEPS: usize = 300;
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
        let mass = if mean > 0.0 {
            (block.weight / mean).max(LEAST_MASS)
        } else {
            1.0
        };
        if freedom < translations(D) {
            mass
        } else {
            mass * block.gyration_squared / block.radius.powi(2)
        }
    };
    statics
        .equations
        .iter()
        .map(|equation| inertia(equation.block, equation.freedom))
        .collect()
}

/// M·a for each block, in the model's units, given the duals of the equations.
fn inertial_forces<const D: usize>(
    statics: &Statics<D>,
    inertias: &[f64],
    duals: &[f64],
) -> Vec<Screw<D>> {
    let mut forces = vec![Screw::zeros(); statics.system.blocks.len()];
    for ((equation, inertia), dual) in statics.equations.iter().zip(inertias).zip(duals) {
        let arm = if equation.freedom < translations(D) {
            1.0
        } else {
            statics.system.blocks[equation.block].radius
        };
        forces[equation.block][equation.freedom] = inertia * dual * arm * statics.force_unit;
    }
    forces
}

/// Whether the dead load can be carried with these strengths.
pub(super) fn holds<const D: usize>(
    statics: &Statics<D>,
    strengths: Strengths,
    monitor: Monitor,
) -> Result<bool> {
    let mut programme = statics.programme(strengths);
    statics.add_equilibrium(&mut programme, &statics.system.dead(), |_| None);
    Ok(Solver::default()
        .optimum(&programme, 1e-8, monitor)?
        .is_some_and(|found| programme.admits(&found.values)))
}

/// The programme for the accelerations. Each equation gets a variable √M·a, whose square is the cost.
fn gauss<const D: usize>(
    statics: &Statics<D>,
    inertias: &[f64],
    strengths: Strengths,
) -> Programme {
    let mut programme = statics.programme(strengths);
    let first = programme.costs.len();
    programme.costs.resize(first + inertias.len(), 0.0);
    programme.curvatures = vec![0.0; first];
    programme.curvatures.resize(first + inertias.len(), 1.0);
    statics.add_equilibrium(&mut programme, &statics.system.dead(), |row| {
        Some((first + row, inertias[row].sqrt()))
    });
    programme
}

/// Blocks that have been let go.
struct Release<'a, const D: usize> {
    statics: &'a Statics<'a, D>,
    inertias: Vec<f64>,
    dilation: f64,
}

pub(super) fn let_go<const D: usize>(
    statics: &Statics<D>,
    dilation: f64,
    monitor: Monitor,
) -> Result<LetGo<D>> {
    let release = Release {
        statics,
        inertias: inertias(statics),
        dilation,
    };
    let mut solver = Solver::warm();
    let mut frozen = vec![0.0; statics.joint_variables()];

    for round in 0..MAX_ROUNDS {
        let is_rough = round < ROUGH_ROUNDS;
        let programme = gauss(
            statics,
            &release.inertias,
            Strengths::Frozen {
                values: &frozen,
                dilation,
            },
        );
        let accuracy = if is_rough { ROUGH } else { FINAL_ACCURACY };
        let Some(solution) = solver.sure_optimum(&programme, accuracy, monitor)? else {
            break;
        };

        if is_rough {
            if holds(
                statics,
                Strengths::Frozen {
                    values: &solution.values,
                    dilation,
                },
                monitor,
            )? {
                return Ok(LetGo::Stays);
            }
        } else if release.is_still(&solution) {
            return Ok(LetGo::Stays);
        } else if let Some(fall) = release.fall(&solution) {
            return release.conclude(Some(fall), monitor);
        }
        frozen = solution.values;
    }
    release.conclude(release.follow_central_path(monitor)?, monitor)
}

impl<const D: usize> Release<'_, D> {
    fn is_still(&self, solution: &Solution) -> bool {
        let statics = self.statics;
        let weight = Some(mean_weight(statics))
            .filter(|&mean| mean > 0.0)
            .unwrap_or(statics.force_unit);
        let top = statics
            .system
            .top_speed(&statics.unscaled_velocities(&solution.duals));
        top * statics.force_unit / weight < STILL
    }

    /// The check passes only once the friction that was assumed is that of the forces found.
    fn fall(&self, solution: &Solution) -> Option<(Vec<Screw<D>>, Certificate)> {
        let Self {
            statics,
            inertias,
            dilation,
        } = self;
        let velocities = statics.velocities(&solution.duals);
        let inertial = inertial_forces(statics, inertias, &solution.duals);
        let forces = statics.forces(&solution.values);
        let certificate =
            check_accelerating(statics.system, &forces, &inertial, &velocities, *dilation)?;
        Some((velocities, certificate)).filter(|_| !self.is_still(solution))
    }

    /// Where the rounds go on circling a fall, this finds the friction and the accelerations together.
    fn follow_central_path(
        &self,
        monitor: Monitor,
    ) -> Result<Option<(Vec<Screw<D>>, Certificate)>> {
        let none = vec![0.0; self.statics.joint_variables()];
        let flow = Strengths::Frozen {
            values: &none,
            dilation: self.dilation,
        };
        let [limits, flow] = [Strengths::Real, flow].map(|strengths| {
            // A coupled programme ends with its load, which here is idle.
            let mut programme = gauss(self.statics, &self.inertias, strengths);
            let idle = programme.variable(1.0);
            programme.bound(idle, 0.0, f64::INFINITY);
            programme
        });
        let Some(coupled) = Coupled::new(&limits, &flow, 0.0) else {
            return Ok(None);
        };

        for pressure in LOOSE_PRESSURES {
            let Some(mut path) = Path::new(&coupled, &|_| pressure, &|_| 1.0) else {
                break;
            };
            let fall = path.finish(MAX_PATH_STEPS, monitor, |iterate| {
                self.fall(&coupled.solution(iterate))
            })?;
            if fall.is_some() {
                return Ok(fall);
            }
        }
        Ok(None)
    }

    fn conclude(
        &self,
        fall: Option<(Vec<Screw<D>>, Certificate)>,
        monitor: Monitor,
    ) -> Result<LetGo<D>> {
        let Some((velocities, falling)) = fall else {
            return Ok(LetGo::Unsettled);
        };
        let AtRest::Stands(forces, standing) = AtRest::with_any_fall(self.statics.system, monitor)?
        else {
            return Ok(LetGo::Unsettled);
        };
        let verdict = Verdict::Collapse {
            multiplier: 0.0,
            forces,
            velocities,
        };
        Ok(LetGo::Falls(Limit {
            verdict,
            certificate: standing.and(falling),
            dilation: self.dilation,
        }))
    }
}
