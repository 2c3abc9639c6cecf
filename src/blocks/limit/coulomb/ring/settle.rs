//! Decides whether a model is a ring, and sweeps it from no load up to the associative one.

use super::redundants::Redundants;
use super::sweep::{Sweep, just_below};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::loading::Loading;
use crate::blocks::limit::verdict::Limit;
use crate::blocks::mechanics::{Dimension, Statics, System};
use crate::blocks::plane::EndForces;

/// Each span closes one loop of joints. With more, there are too many cases.
const MAX_LOOPS: usize = 6;
/// A viaduct has at least this many blocks for each further loop. A bonded wall has not, and its
/// unloaded head joints leave no room for a witness.
const MIN_BLOCKS_PER_LOOP: usize = 4;
/// The joints times the unknowns, which is what a step costs.
const MAX_STEP_COST: usize = 200_000;
/// With no associative collapse, the live load is raised to this many times the dead load.
const MAX_LOAD: f64 = 1e6;
/// The associative multiplier may be too low by this share of itself and the dead load.
const ASSOCIATIVE_ERROR: f64 = 1e-5;

/// What is known of a ring's states of collapse.
pub(crate) struct Settled<const D: usize> {
    /// The least state found. Its multiplier is 0 if the ring stands only by wedging.
    pub state: Option<Limit<D>>,
    /// Whether no lower state exists, or none at all if none was found, whichever load drives it.
    /// Blocks that fall with no forces in equilibrium are another matter: see `release`.
    pub proven: bool,
}

/// Whether a joint may slide along its tangent, and against it.
#[derive(Clone, Copy)]
pub(crate) struct SlidingWays {
    pub along: bool,
    pub against: bool,
}

impl SlidingWays {
    const BOTH: Self = Self {
        along: true,
        against: true,
    };
    const NEITHER: Self = Self {
        along: false,
        against: false,
    };

    pub fn count(&self) -> usize {
        usize::from(self.along) + usize::from(self.against)
    }
}

/// `None` unless the model is plane, stands, and has few loops of joints.
pub(crate) fn settle_ring<const D: usize>(
    statics: &Statics<D>,
    associative: &Limit<D>,
    dilation: f64,
    monitor: Monitor,
) -> Result<Option<Settled<D>>> {
    let system = statics.system;
    let stands = associative.verdict.forces().is_some();
    if !stands || !is_ring(system) {
        return Ok(None);
    }
    let loading = Loading::live(statics);
    let Some(ring) = Redundants::new(statics, loading.unit) else {
        return Ok(None);
    };

    // No forces carry more than the associative load.
    let associative_load = associative
        .verdict
        .multiplier()
        .map(|multiplier| multiplier / loading.unit);
    let ceiling = match associative_load {
        Some(load) => load + ASSOCIATIVE_ERROR * (1.0 + load),
        None if system.has_live_load() => MAX_LOAD,
        None => 0.0,
    };

    // The associative state counts if it obeys this flow rule too. Then the sweep need only look
    // below it, and otherwise it must go up to the ceiling.
    let mut least = associative.under_flow_rule(system, dilation);
    let cutoff = match associative_load {
        Some(load) if least.is_some() => just_below(load),
        _ => ceiling,
    };

    // The sweep offers each state that it meets. The least that passes its check is kept.
    let mut accept = |values: &[f64], duals: &[f64]| {
        let Some(state) = loading.checked_state(statics, values, duals, dilation) else {
            return false;
        };
        let multiplier = state.verdict.ranking_multiplier();
        if least
            .as_ref()
            .is_none_or(|least| multiplier < least.verdict.ranking_multiplier())
        {
            least = Some(state);
        }
        true
    };
    let reachable = ring.reachable_sliding_limits(ceiling);
    let is_complete = Sweep::new(&ring, cutoff, &mut accept).run(&reachable, dilation, monitor)?;

    // Below an associative collapse there should be a state, so finding none is no proof.
    let proven = is_complete && (least.is_some() || associative_load.is_none());
    Ok(Some(Settled {
        state: least,
        proven,
    }))
}

/// Whether a model is plane, with few enough loops of joints and links to be swept.
fn is_ring<const D: usize>(system: &System<D>) -> bool {
    let loops = system.loop_count();
    let max_loops = MAX_LOOPS.min(1 + system.free_blocks().count() / MIN_BLOCKS_PER_LOOP);
    let redundants = EndForces::COUNT * loops + system.links.len();
    let step_cost = system.joints.len() * redundants;
    Dimension::of::<D>() == Dimension::Plane && loops <= max_loops && step_cost <= MAX_STEP_COST
}

/// The ways in which each joint may slide, with the live load at no more than `ceiling` in the
/// scale of [`Loading::live`]. This is for plane models with any number of loops.
pub(crate) fn sliding_ways<const D: usize>(statics: &Statics<D>, ceiling: f64) -> Vec<SlidingWays> {
    let joint_count = statics.system.joints.len();
    let Some(ring) = Redundants::new(statics, Loading::live(statics).unit) else {
        // Where the force method does not apply, no way can be ruled out.
        return vec![SlidingWays::BOTH; joint_count];
    };

    let mut ways = vec![SlidingWays::NEITHER; joint_count];
    for limit in ring.reachable_sliding_limits(ceiling.min(MAX_LOAD)) {
        if limit.weights.shear < 0.0 {
            ways[limit.joint].against = true;
        } else {
            ways[limit.joint].along = true;
        }
    }
    ways
}
