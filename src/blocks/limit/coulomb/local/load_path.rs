//! The state of collapse reached by raising the load from rest (Orduña & Lourenço 2005).
//!
//! Rigid blocks do not fix their forces, so the joints are given a vanishing elasticity: at rest
//! the forces are those of least complementary energy, and each rise in load changes them by as
//! little energy as it can. With K⁻¹ for the compliances, and x̄ for the forces before a step,
//!
//! ```text
//! min ½ (x − x̄)ᵀ K⁻¹ (x − x̄)    subject to    A x + f_D + α f_L = 0  and yield
//! ```
//!
//! Within a step, friction is frozen at the last normal forces, so that sliding locks in no force
//! by dilation. Each step goes half way to the load that this friction could carry. Where that is
//! no further, the nearest certified state is taken.

use super::descent::Descent;
use super::problem::Problem;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::loading::load_variable;
use crate::blocks::limit::verdict::Limit;
use crate::blocks::mechanics::{Statics, Strengths};
use crate::numerics::conic::{Iterate, Solver};

/// Each step halves the way that is left, so this many come close enough.
const MAX_STEPS: usize = 12;
/// The progress bar has a part for each step, and two for finding the state at the end.
const PROGRESS_PARTS: usize = MAX_STEPS + 2;
/// The path has ended when friction can carry less than this share more.
const MIN_RESERVE: f64 = 4e-3;
/// Of each programme: an order finer than that.
const ACCURACY: f64 = 3e-4;
/// With a ρ this high, a descent goes to the nearest state and not to a lower one.
const NEAREST_STATE_PENALTY: f64 = 1e3;
const CLOSING_TURNS: usize = 20;

/// `None` if no state at its end passes the certificate.
pub(crate) fn follow_load_path<const D: usize>(
    problem: &Problem<D>,
    monitor: Monitor,
) -> Result<Option<Limit<D>>> {
    let mut descent = Descent::new(problem, monitor);
    let Some(end) = raise_load(&mut descent, monitor)? else {
        return Ok(None);
    };

    // The steps are rough and stop just short of collapse, so a descent goes on to the nearest
    // state.
    descent.monitor = monitor.part(MAX_STEPS as f64 / PROGRESS_PARTS as f64, 1.0);
    let Some(pair) = descent.descend(&end, NEAREST_STATE_PENALTY, f64::INFINITY)? else {
        return Ok(None);
    };
    let state = descent.close(pair, CLOSING_TURNS, f64::INFINITY)?;
    Ok(state.map(|state| state.limit))
}

/// Raises the load step by step, and gives the last forces whose weakest mechanism was found, with
/// that mechanism. `None` if even those at rest failed.
fn raise_load<'a, const D: usize>(
    descent: &mut Descent<'a, D>,
    monitor: Monitor<'a>,
) -> Result<Option<Iterate>> {
    let problem = descent.problem;
    let mut solver = Solver::warm();
    let mut load = 0.0;
    let at_rest = elastic_forces(
        problem,
        &mut solver,
        None,
        load,
        monitor.step(0, PROGRESS_PARTS),
    )?;
    let Some(mut values) = at_rest else {
        return Ok(None);
    };

    let mut end = None;
    for step in 0..MAX_STEPS {
        descent.monitor = monitor.step(step, PROGRESS_PARTS);

        // The weakest mechanism gives the load that the present friction could carry.
        let forces = problem.coupled.with_values(&values);
        let Some(pair) = descent.mechanism_step(forces, ACCURACY)? else {
            break;
        };
        let capacity = (pair.load + pair.gap).min(problem.ceiling);
        end = Some(pair.iterate);
        if capacity - load <= MIN_RESERVE * capacity {
            break;
        }

        // Go only half way, since the friction changes with the load.
        load = (load + capacity) / 2.0;
        match elastic_forces(problem, &mut solver, Some(&values), load, descent.monitor)? {
            Some(next) => values = next,
            None => break,
        }
    }
    Ok(end)
}

/// The forces at `load` that differ by the least energy from those `before`, with friction frozen
/// at those. At rest there are none before, and friction is the true one. `None` if no optimum was
/// found.
fn elastic_forces<const D: usize>(
    problem: &Problem<D>,
    solver: &mut Solver,
    before: Option<&[f64]>,
    load: f64,
    monitor: Monitor,
) -> Result<Option<Vec<f64>>> {
    let strengths = match before {
        Some(values) => Strengths::Frozen {
            values,
            dilation: problem.dilation,
        },
        None => Strengths::Real,
    };
    let mut programme = problem.loading.at_load(problem.statics, strengths, load);

    // But for a constant, the energy is ½ xᵀK⁻¹x − x̄ᵀK⁻¹x.
    programme.curvatures = compliances(problem.statics, load_variable(&programme));
    if let Some(values) = before {
        for (variable, value) in values.iter().enumerate() {
            programme.costs[variable] = -programme.curvatures[variable] * value;
        }
    }

    let optimum = solver.optimum(&programme, ACCURACY, monitor)?;
    Ok(optimum.map(|solution| solution.values))
}

/// The diagonal of K⁻¹: a compliance for each variable, of which the load is the last and has none.
/// A joint's is the mean size over its own, and links count as joints of the mean size.
fn compliances<const D: usize>(statics: &Statics<D>, load_index: usize) -> Vec<f64> {
    let joints = &statics.system.joints;
    let mean_size = joints.iter().map(|joint| joint.size()).sum::<f64>() / joints.len() as f64;

    let mut compliances = vec![0.0; load_index + 1];
    for (index, joint) in joints.iter().enumerate() {
        // A joint has one resultant for each freedom. Any further variable stores no energy.
        let resultants = &mut compliances[statics.variables_of(index)][..D];
        resultants.fill(mean_size / joint.size());
    }
    compliances[statics.joint_variables()..load_index].fill(1.0);
    compliances
}
