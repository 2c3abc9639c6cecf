//! The choice of live load that a wall and a block share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The live load on a wall or a block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum LateralLoad {
    /// Each weight, the top load's too, acting to the right.
    #[default]
    Sideways,
    /// One unit of force to the right, at the top left corner.
    Top,
    /// Only the loads that the document lists.
    None,
}
