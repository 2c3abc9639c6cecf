//! What the trials within a survey's accuracy find.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::study::point::SweepPoint;
use crate::base::certificate::Certificate;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SpreadResult {
    /// How far each corner was moved at most, along x and along y.
    pub accuracy: f64,
    pub flow: Flow,
    /// Each one's `value` is its number. Number 0 is the model as it was drawn.
    pub trials: Vec<SweepPoint>,
    /// The worst residuals of any trial.
    pub certificate: Certificate,
    #[serde(skip)]
    pub both_ways: bool,
    /// The weakest trial, to draw.
    #[serde(skip)]
    pub weakest: State,
}
