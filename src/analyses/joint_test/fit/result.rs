//! How a fit ended, and the values that it found.

use schemars::JsonSchema;
use serde::Serialize;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct FitResult {
    /// Whether `status` is `converged`. If not, the values are only the best that were found.
    pub converged: bool,
    pub status: FitStatus,
    /// The key whose limit holds the values back, if the status is `at-limit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
    pub parameters: Vec<FittedParameter>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct FittedParameter {
    pub key: String,
    pub value: f64,
    /// From the scatter about the fit. Null if the curve does not determine the parameter, or no minimum was found.
    pub standard_error: Option<f64>,
}

/// How a fit ended. Only `converged` is a fit; otherwise the values are just the best that were found.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FitStatus {
    /// At a minimum, where the law follows the curve.
    Converged,
    /// At a minimum, where the law still misses the curve.
    Poor,
    /// The curve asks for values beyond a limit of the law.
    AtLimit,
    /// No step helped, though this is no minimum.
    Stalled,
    IterationLimit,
}
