//! Names what each joint does in a mechanism.

use schemars::JsonSchema;
use serde::Serialize;

use super::verdict::Limit;
use crate::blocks::mechanics::System;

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

/// Each joint's state, and how far along it from the first end its blocks turn, if they do.
pub(crate) fn joint_states<const D: usize>(
    system: &System<D>,
    limit: &Limit<D>,
) -> Vec<(JointState, Option<f64>)> {
    let Some(velocities) = limit.verdict.velocities() else {
        return vec![(JointState::Closed, None); system.joints.len()];
    };
    let rates = system.rates(velocities, limit.dilation, limit.verdict.forces());
    let largest = rates
        .iter()
        .flat_map(|rate| rate.opening.into_iter().chain([rate.slip]))
        .map(f64::abs);
    let still = STILL * largest.fold(0.0, f64::max);
    let states = system.joints.iter().zip(rates).map(|(joint, rates)| {
        let [first, second] = joint.strength().openings(&rates, limit.dilation);
        let least = first.min(second);
        let pivot =
            ((first - second).abs() > still).then(|| (first / (first - second)).clamp(0.0, 1.0));
        match pivot {
            _ if least > still => (JointState::Open, None),
            _ if least < -still => (JointState::Crushing, pivot),
            _ if rates.slip > still => (JointState::Sliding, pivot),
            Some(_) => (JointState::Hinge, pivot),
            None => (JointState::Closed, None),
        }
    });
    states.collect()
}
