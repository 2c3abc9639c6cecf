//! The curve of a one-way wall.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::mesoscale::masonry::ForcePoint;
use crate::analyses::pushover::ending::Ending;
use crate::materials::joints::interface::Key;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct OneWayResult {
    /// Whether the load is sideways, and not axial.
    #[serde(skip)]
    pub is_pushed: bool,
    /// The whole of the load that grows, against the deflection at mid-height.
    pub curve: Vec<ForcePoint>,
    pub peak: ForcePoint,
    /// For a load that is a pressure: that at the peak.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub peak_pressure: Option<f64>,
    /// Of the uncracked wall between two hinges.
    pub euler_load: f64,
    #[serde(flatten)]
    pub ending: Ending,
    #[serde(skip)]
    pub parameters: Vec<(Key, f64)>,
}
