//! Checks that the structure stands, and finds its least and its greatest thrust.

use super::options::ThrustOptions;
use super::result::{Extreme, ThrustResult};
use super::support::Support;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::standing::{Stance, remove_live_loads};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::{extreme_thrust, thrust_on};
use crate::structure::build::Model;

/// The progress bar has a part for the dead load, and one for each bound.
const STAGES: usize = 3;

#[derive(Clone, Copy)]
enum Bound {
    Least,
    Greatest,
}

pub(super) fn run(job: &mut Job, options: &ThrustOptions) -> Result<ThrustResult> {
    let mut drawn = job.model(job.description)?;
    remove_live_loads(&mut drawn);
    let monitor = job.monitor.named("Finding the thrust");
    let fall = match Stance::examine(job, &drawn, monitor.step(0, STAGES))? {
        Stance::Stands => None,
        Stance::Wedged(fall) => Some(Box::new(fall)),
        Stance::Falls(fall) => return Ok(ThrustResult::Unstable(Box::new(fall))),
    };

    let mut parted = drawn.clone();
    let support = Support::single_out(&mut parted.assembly, options.support.as_deref())?;
    let find = |bound, stage| {
        extreme(
            &drawn,
            &parted,
            &support,
            bound,
            monitor.step(stage, STAGES),
        )
    };
    Ok(ThrustResult::Stable {
        least: find(Bound::Least, 1)?.map(Box::new),
        greatest: find(Bound::Greatest, 2)?.map(Box::new),
        wedged: fall.is_some(),
        fall,
    })
}

/// `parted` is the `drawn` model with its support singled out. `None` if there is no such bound.
fn extreme(
    drawn: &Model,
    parted: &Model,
    support: &Support,
    bound: Bound,
    monitor: Monitor,
) -> Result<Option<Extreme>> {
    // The solver only minimises, and the greatest thrust outwards is the least inwards.
    let least_along = match bound {
        Bound::Least => support.outward,
        Bound::Greatest => -support.outward,
    };
    let system = parted.assembly.system();
    let Some(limit) = extreme_thrust(&system, support.block, least_along, monitor)? else {
        return Ok(None);
    };

    let forces = limit.verdict.forces();
    let thrust = forces.map_or(0.0, |forces| {
        support.outward * thrust_on(&system, support.block, forces)
    });
    let vertical = forces.map_or(0.0, |forces| -system.reactions(forces)[support.block].y);

    // The result names each joint's blocks as they were drawn.
    let mut state = State::on_parted_supports(parted.clone(), limit, drawn.contact())?;
    for (found, joint) in state.joints.iter_mut().zip(&drawn.assembly.joints) {
        found.blocks = joint
            .blocks
            .map(|block| drawn.assembly.blocks[block].id.clone());
    }
    Ok(Some(Extreme {
        thrust,
        vertical,
        state,
    }))
}
