//! The options of the search for the weakest direction.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::options::LimitOptions;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct DirectionOptions {
    /// The number of evenly spaced directions. The default is 16.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(2.0, 360.0).assumed(16.0))]
    pub directions: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}
