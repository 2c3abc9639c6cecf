//! The least state of collapse under Coulomb friction, found and proven together, for a ring or a few in a row.
//!
//! A ring has only three redundant forces, so each programme is solved in those, the links' forces and the load. First
//! the joints that no admissible forces can make slide are ruled out, which is often all of them. Then the load is
//! raised from zero to the first state: `sweep` has the argument.

mod admissible;
mod case;
mod redundants;
mod sweep;

use redundants::Redundants;
use sweep::{Sweep, just_below};

use super::certificate::check_collapse;
use super::loading::Loading;
use super::verdict::{Limit, Verdict};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Statics, System};

/// Each span closes one loop of joints. With more, there are too many cases.
const MAX_LOOPS: usize = 6;
/// A viaduct has at least this many blocks for each further loop. A bonded wall has not, and its unloaded head joints
/// leave no room for a witness.
const BLOCKS_PER_LOOP: usize = 4;
/// The joints times the unknowns, which is what a step costs.
const LARGEST_SIZE: usize = 200_000;
/// With no associative collapse, the live load is raised to this many times the dead load.
const LARGEST_LOAD: f64 = 1e6;
/// The associative multiplier may be too low by this share of itself and the dead load.
const ASSOCIATIVE_ERROR: f64 = 1e-5;

/// What is known of a ring's states of collapse.
pub(super) struct Settled<const D: usize> {
    /// The least state found. Its multiplier is 0 if the ring stands only by wedging.
    pub state: Option<Limit<D>>,
    /// Whether no lower state exists, or none at all if none was found, whichever load drives it. Blocks that fall
    /// with no forces in equilibrium are another matter: see `loose`.
    pub proven: bool,
}

/// The closed loops of joints, counting those through the ground.
pub(super) fn loops<const D: usize>(system: &System<D>) -> usize {
    system
        .joints
        .len()
        .saturating_sub(system.free_blocks().count())
}

/// `None` unless the model is plane, stands, and has few loops of joints.
pub(super) fn settle_ring<const D: usize>(
    statics: &Statics<D>,
    associative: &Limit<D>,
    dilation: f64,
    monitor: Monitor,
) -> Result<Option<Settled<D>>> {
    let system = statics.system;
    let most_loops = MAX_LOOPS.min(1 + system.free_blocks().count() / BLOCKS_PER_LOOP);
    let size = system.joints.len() * (3 * loops(system) + system.links.len());
    if D != 3
        || loops(system) > most_loops
        || size > LARGEST_SIZE
        || associative.verdict.forces().is_none()
    {
        return Ok(None);
    }
    let loading = Loading::live(statics);
    let Some(ring) = Redundants::new(statics, loading.unit) else {
        return Ok(None);
    };

    // No forces carry more than the associative load. Its own state counts if it obeys this flow rule too.
    let mut ceiling = if system.has_live_load() {
        LARGEST_LOAD
    } else {
        0.0
    };
    let mut cutoff = ceiling;
    let mut state = None;
    if let Verdict::Collapse {
        multiplier,
        forces,
        velocities,
    } = &associative.verdict
    {
        let load = multiplier / loading.unit;
        let certificate = check_collapse(system, *multiplier, forces, velocities, dilation);
        state = certificate.map(|certificate| Limit {
            verdict: associative.verdict.clone(),
            certificate,
            dilation,
        });
        ceiling = load + ASSOCIATIVE_ERROR * (1.0 + load);
        cutoff = if state.is_some() {
            just_below(load)
        } else {
            ceiling
        };
    }

    let reachable = ring.reachable(ceiling);
    let mut accept = |values: &[f64], duals: &[f64]| {
        let Some(found) = loading.state(statics, values, duals, dilation) else {
            return false;
        };
        if state
            .as_ref()
            .is_none_or(|least| found.verdict.strength() < least.verdict.strength())
        {
            state = Some(found);
        }
        true
    };
    let mut sweep = Sweep {
        ring: &ring,
        cutoff,
        steps: 0,
        accept: &mut accept,
    };
    let is_complete = sweep.run(&reachable, dilation, monitor)?;

    // Below an associative collapse there should be a state, so finding none is no proof.
    let proven = is_complete && (state.is_some() || associative.verdict.multiplier().is_none());
    Ok(Some(Settled { state, proven }))
}

/// For each joint, whether it may slide along its tangent and against it, with the live load at no more than `ceiling`
/// in the scale of [`Loading::live`]. This is for plane models with any number of loops.
pub(super) fn may_slide<const D: usize>(statics: &Statics<D>, ceiling: f64) -> Vec<[bool; 2]> {
    let joints = statics.system.joints.len();
    let Some(ring) = Redundants::new(statics, Loading::live(statics).unit) else {
        return vec![[true; 2]; joints];
    };

    let mut ways = vec![[false; 2]; joints];
    for limit in ring.reachable(ceiling.min(LARGEST_LOAD)) {
        ways[limit.joint][usize::from(limit.weights[2] < 0.0)] = true;
    }
    ways
}
