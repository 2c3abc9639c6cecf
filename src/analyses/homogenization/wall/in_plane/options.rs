//! The options of a wall that is loaded in its plane.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::wall::options::MeshOptions;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct InPlaneOptions {
    /// Also try the live loads with their horizontal parts reversed, and give the worse result.
    pub both_ways: bool,
    #[serde(flatten)]
    pub mesh: MeshOptions,
}
