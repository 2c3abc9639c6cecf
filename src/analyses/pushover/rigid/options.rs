//! The options of a pushover.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::pushover::options::{ControlPoint, Stepping};

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct PushoverOptions {
    /// The default is the corner that the mechanism moves furthest.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Control point")]
    pub control: Option<ControlPoint>,
    #[serde(flatten)]
    pub stepping: Stepping,
}
