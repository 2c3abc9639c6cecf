//! The options of the in-plane strength.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::strength::options::SurfaceOptions;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct StrengthOptions {
    /// For the biaxial section, the angle from the bed joints to the first principal stress.
    #[schemars(title = "Angle to the bed joints", transform = hint::degrees().between(-180.0, 180.0).slider(0.0, 90.0))]
    pub angle: f64,
    /// The direction (xx, yy, xy) whose mechanism is found. The default is the first direction that has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().advanced())]
    pub mechanism: Option<[f64; 3]>,
    #[serde(flatten)]
    pub surface: SurfaceOptions,
}
