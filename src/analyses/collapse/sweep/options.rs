//! The options of a sweep.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::options::LimitOptions;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct SweepOptions {
    /// A key of the template, such as `span` or `fill.friction_angle`, or one such as
    /// `joints.friction`. The default is an arch's `thickness`, and otherwise the `height`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 100), transform = hint::number().template_key())]
    pub parameter: Option<String>,
    /// The first value. The default is half the document's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<f64>,
    /// The last value. The default is one and a half times the document's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<f64>,
    /// The number of values. The default is 21.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(2.0, 1000.0).advanced())]
    pub points: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}
