//! The options that the analyses of large movements share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;

/// The point whose displacement the curve shows.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct ControlPoint {
    /// The id of its block. The default is the block at `at`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub block: Option<String>,
    /// Where it is at rest. With only a `block`, that block's centroid.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length())]
    pub at: Option<[f64; 2]>,
    /// The way in which displacement is measured. The default is horizontal, along the live load.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<[f64; 2]>,
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Stepping {
    /// The displacement at which to stop. The default is half the structure's size.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive())]
    pub max_displacement: Option<f64>,
    /// The longest step. The default is a 200th of the structure's size, and less for small blocks.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().advanced())]
    pub step: Option<f64>,
}
