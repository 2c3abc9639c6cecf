//! Names what each joint does in a mechanism.

use schemars::JsonSchema;
use serde::Serialize;

use crate::assembly::{Assembly, Velocity};

/// Relative movement under this share of the largest is the solver's residue, not a crack.
const STILL: f64 = 1e-4;

/// What a joint does in the mechanism.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum JointState {
    /// The blocks move together.
    Closed,
    /// The blocks turn about one end.
    Hinge,
    /// The blocks slip while still touching. They may turn as well.
    Sliding,
    /// The blocks part.
    Open,
    /// Part of the joint is crushed, usually at a hinge.
    Crushing,
}

/// Each joint's state, and how far along it from the first end its blocks turn, if they do.
pub(crate) fn joint_states(
    assembly: &Assembly,
    velocities: &[Velocity],
    dilation: f64,
) -> Vec<(JointState, Option<f64>)> {
    let rates: Vec<_> = assembly.joints.iter().map(|joint| assembly.rates(joint, velocities)).collect();
    let largest = rates.iter().flat_map(|rate| rate.opening.into_iter().chain([rate.slip])).map(f64::abs);
    let still = STILL * largest.fold(0.0, f64::max);
    let states = assembly.joints.iter().zip(rates).map(|(joint, rates)| {
        let [first, second] = rates.opening.map(|opening| opening - joint.dilation(dilation) * rates.slip.abs());
        let least = first.min(second);
        let pivot = ((first - second).abs() > still).then(|| (first / (first - second)).clamp(0.0, 1.0));
        match pivot {
            _ if least > still => (JointState::Open, None),
            _ if least < -still => (JointState::Crushing, pivot),
            _ if rates.slip.abs() > still => (JointState::Sliding, pivot),
            Some(_) => (JointState::Hinge, pivot),
            None => (JointState::Closed, None),
        }
    });
    states.collect()
}
