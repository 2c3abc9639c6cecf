//! Names what each joint does in a mechanism.

use schemars::JsonSchema;
use serde::Serialize;

use super::verdict::Limit;
use crate::blocks::mechanics::{Rates, Strength, System};

/// Relative movement under this share of the largest is the solver's residue, not a crack.
const STILL: f64 = 1e-4;

/// What a joint does in the mechanism.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum JointState {
    /// The blocks move together.
    Closed,
    /// The blocks turn about one end or edge.
    Hinge,
    /// The blocks slip or twist while still touching. They may turn as well.
    Sliding,
    /// The blocks part.
    Open,
    /// Part of the joint is crushed, usually at a hinge.
    Crushing,
}

#[derive(Clone, Copy)]
pub(crate) struct JointMotion {
    pub state: JointState,
    /// Where the blocks turn, if they do, as a share of the way along the joint from its first end.
    pub pivot: Option<f64>,
}

/// What each joint does in the limit's mechanism. Without one, all are closed.
pub(crate) fn joint_motions<const D: usize>(
    system: &System<D>,
    limit: &Limit<D>,
) -> Vec<JointMotion> {
    let Some(velocities) = limit.verdict.velocities() else {
        let closed = JointMotion {
            state: JointState::Closed,
            pivot: None,
        };
        return vec![closed; system.joints.len()];
    };
    let rates = system.rates(velocities, limit.dilation, limit.verdict.forces());

    let largest_rate = rates
        .iter()
        .flat_map(|rates| rates.opening.into_iter().chain([rates.slip]))
        .map(f64::abs)
        .fold(0.0, f64::max);
    let negligible = STILL * largest_rate;

    system
        .joints
        .iter()
        .zip(&rates)
        .map(|(joint, rates)| classify(&joint.strength(), rates, limit.dilation, negligible))
        .collect()
}

/// One joint's state and pivot. Rates that are `negligible` or less count as none.
fn classify(strength: &Strength, rates: &Rates, dilation: f64, negligible: f64) -> JointMotion {
    let [first, second] = strength.net_openings(rates, dilation);
    let least_opening = first.min(second);
    if least_opening > negligible {
        return JointMotion {
            state: JointState::Open,
            pivot: None,
        };
    }

    // The opening is linear along the joint, and the blocks turn about the point where it is zero.
    let is_turning = (first - second).abs() > negligible;
    let pivot = is_turning.then(|| (first / (first - second)).clamp(0.0, 1.0));

    let state = if least_opening < -negligible {
        JointState::Crushing
    } else if rates.slip > negligible {
        JointState::Sliding
    } else if is_turning {
        JointState::Hinge
    } else {
        JointState::Closed
    };
    JointMotion { state, pivot }
}
