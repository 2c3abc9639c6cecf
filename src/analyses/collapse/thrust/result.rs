//! What the analysis of thrust finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::plane::state::State;

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(tag = "status", rename_all = "lowercase")]
pub(crate) enum ThrustResult {
    /// The dead load can be carried. A bound is null if the support can push without limit.
    Stable {
        least: Option<Box<Extreme>>,
        greatest: Option<Box<Extreme>>,
        /// Whether a mechanism exists all the same, so that only locked-in forces hold the structure up.
        wedged: bool,
        /// That mechanism.
        #[serde(skip)]
        fall: Option<Box<State>>,
    },
    /// It cannot, so there is no thrust.
    Unstable(Box<State>),
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Extreme {
    /// The horizontal force on the support, positive away from the structure's centre of weight.
    pub thrust: f64,
    /// The downward force on it in the same state.
    pub vertical: f64,
    /// The forces, and the mechanism as the support moves.
    #[serde(flatten)]
    pub state: State,
}
