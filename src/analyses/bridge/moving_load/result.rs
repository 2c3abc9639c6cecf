//! What a moving load finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::limit::result::LimitResult;
use crate::analyses::collapse::study::point::SweepPoint;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MovingLoadResult {
    /// Where the leading axle does most harm, from the left springing.
    pub critical_position: f64,
    /// In order. Each `value` is a position of the leading axle.
    pub positions: Vec<SweepPoint>,
    /// The collapse at the critical position.
    #[serde(flatten)]
    pub collapse: LimitResult,
}
