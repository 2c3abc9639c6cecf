//! The options of the bending strength.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::strength::options::SurfaceOptions;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct BendingOptions {
    /// The mean compressive stress across the bed joints, as a positive number.
    #[schemars(transform = hint::stress().at_least(0.0).slider(0.0, 2.0))]
    pub precompression: f64,
    #[serde(flatten)]
    pub surface: SurfaceOptions,
}
