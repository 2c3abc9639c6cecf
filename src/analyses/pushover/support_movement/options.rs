//! The options of a support's movement.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::pushover::options::Stepping;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct SupportOptions {
    /// The id of the fixed block that moves. The default is the rightmost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub support: Option<String>,
    /// Moves only the part of that support to the right of this x, as for a wall on one piece of ground.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Only right of x", transform = hint::length())]
    pub beyond: Option<f64>,
    /// The way that it moves, anticlockwise from the right: 0° spreads, and 270° settles.
    #[schemars(transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 360.0))]
    pub angle: f64,
    #[serde(flatten)]
    pub stepping: Stepping,
}
