//! What a sweep finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::study::point::SweepPoint;
use crate::base::certificate::Certificate;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SweepResult {
    pub parameter: String,
    pub flow: Flow,
    pub points: Vec<SweepPoint>,
    /// The worst residuals of any point.
    pub certificate: Certificate,
    #[serde(skip)]
    pub both_ways: bool,
    /// The parameter's kind of quantity, such as `length`.
    #[serde(skip)]
    pub quantity: Option<String>,
    /// The value with the least multiplier.
    #[serde(skip)]
    pub weakest_value: f64,
    /// The state there, to draw.
    #[serde(skip)]
    pub weakest: State,
}
