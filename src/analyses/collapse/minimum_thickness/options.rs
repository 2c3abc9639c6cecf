//! The options of the minimum thickness.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct ThicknessOptions {
    /// The multiple of the live load that the arch must carry as well as its dead load.
    #[schemars(transform = hint::number().at_least(0.0))]
    pub live_factor: f64,
    /// Whether it must carry that with its horizontal parts reversed too.
    #[serde(skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = false, "x-initial" = true))]
    pub both_ways: bool,
}
