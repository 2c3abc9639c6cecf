//! The options of a cohesive pushover.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::pushover::rigid::options::PushoverOptions;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct CohesiveOptions {
    pub law: Law,
    pub rotations: Rotations,
    /// Arc length can follow a curve that turns back, which displacement control cannot.
    pub driven_by: Driver,
    #[serde(flatten)]
    pub pushover: PushoverOptions,
}

/// The law of the joints.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Law {
    /// Cracking with friction. With no tensile strength and no cohesion, a dry joint.
    #[default]
    DamageFriction,
    /// No tension, and no slip.
    NoTension,
}

/// How far the blocks may turn.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Rotations {
    #[default]
    Finite,
    /// To second order.
    Moderate,
    /// To first order, with equilibrium in the position at rest.
    Small,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Driver {
    #[default]
    Displacement,
    ArcLength,
}
