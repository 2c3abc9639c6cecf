//! The options of the spread over a survey's accuracy.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::options::LimitOptions;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct SpreadOptions {
    /// How far a corner may be from where it was drawn. The default is the document's `survey_accuracy`, or else
    /// a two-hundredth of a stone's size.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive())]
    pub accuracy: Option<f64>,
    /// The number of disturbed models. The default is 20.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 1000.0).assumed(20.0))]
    pub trials: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}
