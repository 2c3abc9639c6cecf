//! The options of a wall that is sheared in its plane.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::mesoscale::masonry::ElasticUnit;
use crate::materials::joints::choice::LawChoice;
use crate::schema::hint;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct MesoscaleOptions {
    /// A pressure on the top, besides the template's `top_load`.
    #[serde(default)]
    #[schemars(transform = hint::stress().at_least(0.0))]
    pub precompression: f64,
    #[serde(default)]
    pub top: Top,
    /// Where the top is taken, one after another. The default is to 0.4% of the height.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 100), transform = hint::length().assumed(0.004))]
    pub displacements: Vec<f64>,
    /// The longest step. The default is a 200th of the largest displacement, and more on a long history.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().advanced())]
    pub step: Option<f64>,
    /// The number of nine-node elements along each side of half a unit. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 4.0).advanced())]
    pub refinement: Option<u32>,
    pub unit: ElasticUnit,
    /// The law of the bed joints.
    pub bed_joints: LawChoice,
    /// The default is that of the bed joints.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub head_joints: Option<LawChoice>,
    /// The law of an upright plane through the middle of each unit. Without it the units cannot crack.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit_cracks: Option<LawChoice>,
}

/// How the beam on top of the wall is held while it is pushed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Top {
    /// It rises and turns freely: a cantilever.
    #[default]
    Free,
    /// It rises, but does not turn.
    Level,
    /// It stays at the height at which the precompression left it.
    Locked,
}
