//! What the search for the weakest direction finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::limit::solid_result::SolidResult;
use crate::analyses::collapse::study::point::SweepPoint;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DirectionResult {
    /// Each `value` is a direction in degrees, anticlockwise from x.
    pub points: Vec<SweepPoint>,
    pub weakest_direction: f64,
    /// The collapse in that direction. Its certificate covers every point.
    #[serde(flatten)]
    pub weakest: SolidResult,
}
