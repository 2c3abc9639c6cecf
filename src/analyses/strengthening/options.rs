//! The options of the layouts of strips.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::options::LimitOptions;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct LayoutOptions {
    /// The number of evenly spread joints at which a strip may start or end. The default is 10.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(2.0, 25.0).advanced())]
    pub stations: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}
