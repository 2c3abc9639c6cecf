//! The options of a moving load.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::options::LimitOptions;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct MovingLoadOptions {
    /// The number of evenly spaced positions, before closing in on the worst. The default is 24 a span.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(4.0, 1000.0).advanced())]
    pub positions: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}
