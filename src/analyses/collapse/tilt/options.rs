//! The options of the tilting table.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::options::LimitOptions;
use crate::structure::keys::side::Side;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct TiltOptions {
    /// The side that goes down. With `both_ways`, the other side is tried too.
    pub towards: Side,
    #[serde(flatten)]
    pub limit: LimitOptions,
}
