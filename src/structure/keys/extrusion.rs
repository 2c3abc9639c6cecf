//! The keys that take a plane model into space.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;

/// Gives a plane model its thickness, and analyses it in 3D. Its y becomes z.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Extrusion {
    /// Turns the live forces about the vertical, anticlockwise from above. At 90° they act out of the plane.
    #[schemars(title = "Turn the live load by", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 180.0))]
    pub turn: f64,
}
