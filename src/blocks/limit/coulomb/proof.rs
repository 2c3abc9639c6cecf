//! Proves, for a small model, that no state of collapse lies below a given load.
//!
//! In a state of collapse, each yield condition is either reached by the forces or unused by the
//! mechanism. Limits on sliding that no admissible forces reach are unused from the start, and
//! branch and bound goes through the other choices. What prunes them is the work equation, with
//! each joint's friction at the least normal force that statics allows below that load.

use super::ring::{SlidingWays, sliding_ways};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::loading::{Loading, load_variable};
use crate::blocks::limit::verdict::Limit;
use crate::blocks::mechanics::{Dimension, Statics, Strengths, System};
use crate::numerics::conic::{
    FINAL_ACCURACY, Method, Outcome, Programme, Solver, least_complementary,
};

/// Past these sizes the tree is too large to finish.
const MAX_BLOCKS: usize = 16;
const MAX_LINKS: usize = 8;
const MAX_LOOPS: usize = 12;
/// The nodes allowed at an effort of 1.
const MAX_NODES: f64 = 5_000.0;
/// On bonded walls, those nodes are enough for this many limits on sliding that can be reached.
const MAX_WAYS_TO_SLIDE: f64 = 28.0;
/// And the tree doubles with each further this many.
const WAYS_PER_DOUBLING: f64 = 2.5;
/// With no more loops of joints than this, few can slide together, and the tree grows far more
/// slowly.
const FEW_LOOPS: usize = 3;

/// Crushing, and friction in space, are cones, which branching cannot finish with.
pub(super) fn can_prove<const D: usize>(system: &System<D>) -> bool {
    let can_crush = system
        .joints
        .iter()
        .any(|joint| !joint.strength().compression.is_infinite());
    let is_small = system.free_blocks().count() <= MAX_BLOCKS
        && system.links.len() <= MAX_LINKS
        && system.loop_count() <= MAX_LOOPS;
    Dimension::of::<D>() == Dimension::Plane && is_small && !can_crush
}

/// What is to be proven. The model must be one that [`can_prove`].
pub(super) struct Proof<'a, const D: usize> {
    pub statics: &'a Statics<'a, D>,
    pub loading: &'a Loading<D>,
    pub dilation: f64,
    /// States from this load up are of no interest. It is in the scale of the `loading`.
    pub cutoff: f64,
}

pub(super) struct ProofOutcome<const D: usize> {
    /// The least state that was found below the cutoff.
    pub least: Option<Limit<D>>,
    /// Whether every state below that, or else below the cutoff, was ruled out.
    pub is_complete: bool,
}

impl<const D: usize> ProofOutcome<D> {
    const NOT_BEGUN: Self = Self {
        least: None,
        is_complete: false,
    };
    const NOTHING_BELOW: Self = Self {
        least: None,
        is_complete: true,
    };
}

impl<const D: usize> Proof<'_, D> {
    /// Searches by branch and bound for the least state below the cutoff. `effort` multiplies the
    /// number of nodes allowed.
    pub fn run(&self, effort: f64, monitor: Monitor) -> Result<ProofOutcome<D>> {
        let Self {
            statics,
            loading,
            dilation,
            cutoff,
        } = *self;

        // No state has a negative load.
        if cutoff <= 0.0 {
            return Ok(ProofOutcome::NOTHING_BELOW);
        }
        if effort == 0.0 {
            return Ok(ProofOutcome::NOT_BEGUN);
        }

        // A tree that would not finish is not begun.
        let greatest_live_load = if loading.is_at_rest() { 0.0 } else { cutoff };
        let ways = sliding_ways(statics, greatest_live_load);
        if self.is_tree_too_large(&ways, effort) {
            return Ok(ProofOutcome::NOT_BEGUN);
        }

        // Each of two programmes bounds the load of a state from below: the least that forces
        // carry, and the least that drives a mechanism against the loosest friction. The second is
        // found as the greatest load that can be carried with each joint's friction frozen at its
        // least normal force.
        let mut forces = loading.up_to(statics, Strengths::Real, cutoff);
        let Some(loosest) = self.least_normal_forces(&mut forces, monitor.part(0.0, 0.0))? else {
            return Ok(ProofOutcome::NOT_BEGUN);
        };
        let frozen = Strengths::Frozen {
            values: &loosest,
            dilation,
        };
        let mut mechanisms = loading.maximising(statics, frozen);
        let load = load_variable(&forces);
        forces.costs[load] = 1.0;
        mechanisms.costs[load] = -1.0;

        // Each state that is offered is lower than those before it, so the last to pass is the
        // least.
        let mut least = None;
        let mut accept = |values: &[f64], duals: &[f64]| {
            let Some(state) = loading.checked_state(statics, values, duals, dilation) else {
                return false;
            };
            least = Some(state);
            true
        };
        let usable = usable_rows(&ways);
        let max_nodes = (effort * MAX_NODES) as usize;
        let is_complete = least_complementary(
            &forces,
            &mechanisms,
            &usable,
            cutoff,
            max_nodes,
            monitor,
            &mut accept,
        )?;
        Ok(ProofOutcome { least, is_complete })
    }

    fn is_tree_too_large(&self, ways: &[SlidingWays], effort: f64) -> bool {
        let ways_to_slide: usize = ways.iter().map(SlidingWays::count).sum();
        let max_ways = MAX_WAYS_TO_SLIDE + WAYS_PER_DOUBLING * effort.log2();
        self.statics.system.loop_count() > FEW_LOOPS && ways_to_slide as f64 > max_ways
    }

    /// Values of the variables that give each joint the least normal force that it has in any
    /// solution of the programme `forces`. Each joint's is found separately, so together they are
    /// not in equilibrium. `None` if one could not be found. The programme is left with no costs.
    fn least_normal_forces(
        &self,
        forces: &mut Programme,
        monitor: Monitor,
    ) -> Result<Option<Vec<f64>>> {
        let mut loosest = vec![0.0; forces.costs.len()];
        for (index, joint) in self.statics.system.joints.iter().enumerate() {
            let weights = joint.normal_force_weights();
            let first = self.statics.variables_of(index).start;
            let pressing = first..first + weights.len();

            forces.costs[pressing.clone()].copy_from_slice(weights);
            let outcome =
                Solver::default().solve(forces, Method::Simplex, FINAL_ACCURACY, monitor)?;
            forces.costs.fill(0.0);

            let Outcome::Optimal(least) = outcome else {
                return Ok(None);
            };
            loosest[pressing.clone()].copy_from_slice(&least.values[pressing]);
        }
        Ok(Some(loosest))
    }
}

/// Whether a mechanism may flow along each of the joints' rows. A joint has two for rocking, and
/// then two for sliding.
fn usable_rows(ways: &[SlidingWays]) -> Vec<bool> {
    ways.iter()
        .flat_map(|ways| [true, true, ways.along, ways.against])
        .collect()
}
