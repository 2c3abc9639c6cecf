//! The state of collapse reached by raising the load from rest (Orduña & Lourenço 2005).
//!
//! Rigid blocks do not fix their forces, so the joints are given a vanishing elasticity: at rest
//! the forces are those of least complementary energy, and each rise in load changes them by as
//! little energy as it can. Within a step, friction is frozen at the last normal forces, so that
//! sliding locks in no force by dilation. Each step goes half way to the load that this friction
//! could carry. Where that is no further, the nearest certified state is taken.

use super::descent::Descent;
use super::problem::Problem;
use super::verdict::Limit;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::Strengths;
use crate::numerics::conic::Solver;

const MAX_STEPS: usize = 12;
/// The path has ended when friction can carry less than this share more.
const ARRIVED: f64 = 4e-3;
const ACCURACY: f64 = 3e-4;
/// With a ρ this high, a descent goes to the nearest state and not to a lower one.
const NEAREST: f64 = 1e3;
const CLOSING_TURNS: usize = 20;

/// `None` if no state at its end passes the certificate.
pub(super) fn follow_load_path<const D: usize>(
    problem: &Problem<D>,
    monitor: Monitor,
) -> Result<Option<Limit<D>>> {
    let mut descent = Descent::new(problem, monitor.step(0, MAX_STEPS + 2));
    let mut solver = Solver::warm();
    let Some(mut values) = nearest(&descent, &mut solver, None, 0.0)? else {
        return Ok(None);
    };

    let mut load = 0.0;
    let mut last = None;
    for step in 0..MAX_STEPS {
        descent.monitor = monitor.step(step, MAX_STEPS + 2);
        let Some(pair) =
            descent.mechanism(problem.coupled.with_values(&values), &|_| 1.0, ACCURACY)?
        else {
            break;
        };
        let reach = (pair.load + pair.gap).min(problem.ceiling);
        last = Some(pair.iterate);
        if reach - load <= ARRIVED * reach {
            break;
        }

        load = (load + reach) / 2.0;
        let Some(next) = nearest(&descent, &mut solver, Some(&values), load)? else {
            break;
        };
        values = next;
    }

    descent.monitor = monitor.part(MAX_STEPS as f64 / (MAX_STEPS + 2) as f64, 1.0);
    let Some(last) = last else { return Ok(None) };
    let Some(pair) = descent.descend(&last, NEAREST, f64::INFINITY)? else {
        return Ok(None);
    };
    Ok(descent
        .close(pair, CLOSING_TURNS, f64::INFINITY)?
        .map(|state| state.limit))
}

/// The forces at `load` that differ by the least energy from those before, if there were any.
fn nearest<const D: usize>(
    descent: &Descent<D>,
    solver: &mut Solver,
    before: Option<&[f64]>,
    load: f64,
) -> Result<Option<Vec<f64>>> {
    let Problem {
        statics,
        loading,
        dilation,
        ..
    } = descent.problem;
    let strengths = before.map_or(Strengths::Real, |values| Strengths::Frozen {
        values,
        dilation: *dilation,
    });
    let mut programme = loading.within(statics, strengths, [load; 2]);
    let count = programme.costs.len();

    // A joint's compliance is the inverse of its size. Links count as joints of the mean size.
    let joints = &statics.system.joints;
    let mean = joints.iter().map(|joint| joint.size()).sum::<f64>() / joints.len() as f64;
    programme.curvatures = vec![0.0; count];
    for (joint, own) in joints
        .iter()
        .zip(programme.curvatures.chunks_mut(statics.width))
    {
        own[..D].fill(mean / joint.size());
    }
    programme.curvatures[statics.joint_variables()..count - 1].fill(1.0);

    for ((cost, compliance), value) in programme
        .costs
        .iter_mut()
        .zip(&programme.curvatures)
        .zip(before.unwrap_or(&[]))
    {
        *cost = -compliance * value;
    }
    Ok(solver
        .optimum(&programme, ACCURACY, descent.monitor)?
        .map(|solution| solution.values))
}
