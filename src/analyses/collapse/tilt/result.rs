//! What the tilting table finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::limit::result::LimitResult;
use crate::structure::keys::side::Side;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct TiltResult {
    /// In degrees. Present only with `collapse`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub angle: Option<f64>,
    /// The side that goes down. With `both_ways`, the weaker.
    pub towards: Side,
    /// The collapse in the table's axes. Each multiplier is the tangent of an angle.
    #[serde(flatten)]
    pub collapse: LimitResult,
}

/// The tilt, in degrees, that a multiplier stands for.
pub(super) fn tilt_in_degrees(multiplier: f64) -> f64 {
    multiplier.atan().to_degrees()
}
