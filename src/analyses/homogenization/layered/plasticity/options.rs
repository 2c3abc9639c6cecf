//! The options of a stack that yields.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::cell::path::PathOptions;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct LayeredPlasticityOptions {
    #[serde(flatten)]
    pub path: PathOptions,
}
