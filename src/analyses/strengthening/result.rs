//! What the comparison of layouts finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::status::Status;
use crate::base::certificate::Certificate;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LayoutsResult {
    pub flow: Flow,
    /// The number of layouts compared.
    pub layouts: usize,
    /// The Pareto front: each is stronger than every shorter layout. The first is the bare arch.
    pub front: Vec<Layout>,
    /// The worst residuals of any layout on the front.
    pub certificate: Certificate,
    #[serde(skip)]
    pub both_ways: bool,
    /// The strongest.
    #[serde(skip)]
    pub strongest: State,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Layout {
    /// The strip used: the mean length of a voussoir on its face, for each joint that it holds.
    pub length: f64,
    /// `from` and `to` of the strip on this face, or null.
    pub intrados: Option<[f64; 2]>,
    pub extrados: Option<[f64; 2]>,
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
}
