//! What each law did in a joint test, in the document's units.

use schemars::JsonSchema;
use serde::Serialize;

use super::fit::FitResult;
use super::options::{JointTestOptions, Reading, Test};
use crate::base::certificate::Certificate;
use crate::materials::joints::interface::Key;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct JointTestResult {
    pub test: Test,
    /// One for each of the document's laws.
    pub runs: Vec<LawRun>,
    /// The measured curve, with the test's own signs.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub measured: Vec<Reading>,
    /// The worst residuals of any sub-step of any law's curve.
    pub certificate: Certificate,
    /// The compression under which a shear test slides.
    #[serde(skip)]
    pub pressure: Option<f64>,
    /// The part of the jump that the test is about.
    #[serde(skip)]
    pub axis: usize,
    #[serde(skip)]
    pub options: JointTestOptions,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LawRun {
    /// The law's `type`.
    pub law: String,
    /// False if the law could not finish the test, or its next state failed the check.
    pub complete: bool,
    /// The worst residuals of any sub-step of the curve.
    pub certificate: Certificate,
    /// Those of the state that failed.
    #[serde(skip)]
    pub failure: Option<Certificate>,
    /// The point with the largest traction: in shear if the test has slip, and otherwise normal.
    pub peak: Reading,
    pub curve: Vec<JointPoint>,
    /// At the start, at the peak, halfway from there, and at the end.
    pub surfaces: Vec<YieldSurface>,
    /// The furthest that any traction is outside the yield surface.
    pub excess: f64,
    /// The measured less the law's traction, at each measured point.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub residuals: Vec<f64>,
    /// Their root mean square.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub residual: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fit: Option<FitResult>,
    #[serde(skip)]
    pub title: &'static str,
    #[serde(skip)]
    pub parameters: Vec<(Key, f64)>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct JointPoint {
    /// The opening and the two slips.
    pub jump: [f64; 3],
    /// Normal, with tension positive, and the two shears.
    pub traction: [f64; 3],
    /// The shares that are lost of the strength in tension, of the cohesion and of the strength in compression.
    pub damage: [f64; 3],
    /// The work so far, less what unloading would give back, per area.
    pub dissipated: f64,
    /// The normal and the shear traction that the yield surface bounds.
    #[serde(skip)]
    pub stress_point: [f64; 2],
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct YieldSurface {
    /// Its place in `curve`.
    pub point: usize,
    /// Normal and shear tractions, over the range that the test comes near.
    pub outline: Vec<[f64; 2]>,
}
