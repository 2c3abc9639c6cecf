//! Proves, for a small model, that no state of collapse lies below a given load.
//!
//! In a state of collapse, each yield condition is either reached by the forces or unused by the mechanism. Limits on
//! sliding that no admissible forces reach are unused from the start, and branch and bound goes through the other
//! choices. What prunes them is the work equation, with each joint's friction at the least normal force that statics
//! allows below that load.

use super::loading::Loading;
use super::ring::{loops, may_slide};
use super::verdict::Limit;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Statics, Strengths, System};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver, least_complementary};

/// Past these sizes the tree is too large to finish.
const MAX_BLOCKS: usize = 16;
const MAX_LINKS: usize = 8;
const MAX_LOOPS: usize = 12;
/// The nodes allowed at an effort of 1.
const NODES: f64 = 5_000.0;
/// On bonded walls, those nodes are enough for this many limits on sliding that can be reached.
const MAX_WAYS_TO_SLIDE: f64 = 28.0;
/// And the tree doubles with each further this many.
const WAYS_PER_DOUBLING: f64 = 2.5;
/// With no more loops of joints than this, few can slide together, and the tree grows far more slowly.
const FEW_LOOPS: usize = 3;

/// Crushing, and friction in space, are cones, which branching cannot finish with.
pub(super) fn can_prove<const D: usize>(system: &System<D>) -> bool {
    D == 3
        && system.free_blocks().count() <= MAX_BLOCKS
        && system.links.len() <= MAX_LINKS
        && loops(system) <= MAX_LOOPS
        && system
            .joints
            .iter()
            .all(|joint| joint.strength().compression.is_infinite())
}

/// Whether every state below `cutoff` was ruled out or given to `keep`. The model must be one that [`can_prove`].
pub(super) fn prove_least<const D: usize>(
    statics: &Statics<D>,
    loading: &Loading<D>,
    dilation: f64,
    cutoff: f64,
    effort: f64,
    monitor: Monitor,
    keep: &mut dyn FnMut(&Limit<D>),
) -> Result<bool> {
    if cutoff <= 0.0 || effort == 0.0 {
        return Ok(cutoff <= 0.0);
    }

    // A tree that would not finish is not begun.
    let is_dead_only = loading.range[0] == loading.range[1];
    let ways = may_slide(statics, if is_dead_only { 0.0 } else { cutoff });
    let open_ways = ways.iter().flatten().filter(|&&is_open| is_open).count() as f64;
    if loops(statics.system) > FEW_LOOPS
        && open_ways > MAX_WAYS_TO_SLIDE + WAYS_PER_DOUBLING * effort.log2()
    {
        return Ok(false);
    }

    let mut forces = loading.within(
        statics,
        Strengths::Real,
        [loading.range[0], loading.range[1].min(cutoff)],
    );
    let mut loosest = vec![0.0; forces.costs.len()];
    for joint in 0..statics.system.joints.len() {
        forces.costs[3 * joint..][..2].fill(1.0);
        let Outcome::Optimal(least) = Solver::default().solve(
            &forces,
            Method::Simplex,
            FINAL_ACCURACY,
            monitor.part(0.0, 0.0),
        )?
        else {
            return Ok(false);
        };
        loosest[3 * joint..][..2].copy_from_slice(&least.values[3 * joint..][..2]);
        forces.costs.fill(0.0);
    }

    let mut mechanisms = loading.maximising(
        statics,
        Strengths::Frozen {
            values: &loosest,
            dilation,
        },
    );
    for (programme, cost) in [(&mut forces, 1.0), (&mut mechanisms, -1.0)] {
        programme
            .costs
            .last_mut()
            .into_iter()
            .for_each(|last| *last = cost);
    }

    // Each joint's rows are its two for rocking, and then its two for sliding.
    let usable: Vec<bool> = ways
        .iter()
        .flat_map(|&[along, against]| [true, true, along, against])
        .collect();
    let mut accept = |values: &[f64], duals: &[f64]| {
        loading
            .state(statics, values, duals, dilation)
            .inspect(|limit| keep(limit))
            .is_some()
    };
    least_complementary(
        &forces,
        &mechanisms,
        &usable,
        cutoff,
        (effort * NODES) as usize,
        monitor,
        &mut accept,
    )
}
