//! The verdict of the seismic check, with the way that governs.

use schemars::JsonSchema;
use serde::Serialize;

use super::check::{Check, NoVerdict};
use super::way::Way;
use crate::analyses::pushover::rigid::result::PushoverResult;
use crate::structure::keys::side::Side;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SeismicResult {
    /// Whether life safety is met, by force and by displacement. Null if there is no verdict.
    pub passes: Option<bool>,
    /// Why there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub no_verdict: Option<NoVerdict>,
    /// The way that governs. Absent if the curve was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<Side>,
    /// That of the way that governs, but with each index the least of both ways. Absent if the blocks are unstable,
    /// or no multiple of the load moves them.
    #[serde(flatten)]
    pub check: Option<Check>,
    /// Absent if the curve was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pushover: Option<PushoverResult>,
    /// Each way that was solved, the one that governs first.
    #[serde(skip)]
    pub ways: Vec<Way>,
}
