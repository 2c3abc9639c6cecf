//! The options of a one-way wall.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::mesoscale::masonry::ElasticUnit;
use crate::analyses::pushover::options::Stepping;
use crate::materials::joints::choice::LawChoice;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct OneWayOptions {
    #[serde(default)]
    pub load: OneWayLoad,
    #[serde(default)]
    pub base: Base,
    #[serde(flatten)]
    pub stepping: Stepping,
    pub unit: ElasticUnit,
    /// The law of the bed joints.
    pub bed_joints: LawChoice,
}

/// The load that grows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum OneWayLoad {
    /// Evenly over the face.
    #[default]
    Pressure,
    /// Along a line at mid-height.
    Line,
    /// Down on the top, at the template's `top_load_position`.
    Axial,
}

/// What the wall stands on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Base {
    /// A bed joint like the others.
    #[default]
    Bedded,
    /// A hinge under its middle.
    Pinned,
}
