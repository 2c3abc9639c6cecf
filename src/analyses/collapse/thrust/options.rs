//! The options of the range of thrust.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct ThrustOptions {
    /// The id of one fixed block. By default, all support to the right of the centre of weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().advanced())]
    pub support: Option<String>,
}
