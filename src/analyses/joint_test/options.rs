//! The options of a test on one point of a joint.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::materials::joints::choice::LawChoice;
use crate::schema::hint;

pub(crate) const MAX_MEASURED: usize = 5000;

/// The tests for which the form shows an option.
const UNDER_PRESSURE: &[&str] = &["shear", "shear-cycles", "normal-cycles"];
const CYCLIC: &[&str] = &["shear-cycles", "normal-cycles"];
const NOT_PATH: &[&str] = &[
    "tension",
    "compression",
    "shear",
    "shear-cycles",
    "normal-cycles",
];

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct JointTestOptions {
    #[serde(default)]
    pub test: Test,
    /// The compression under which the joint is sheared, or to which normal cycles close it. The default is 0.5 MPa.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().at_least(0.0).assumed(0.5).slider(0.0, 3.0)
        .when("test", UNDER_PRESSURE))]
    pub pressure: Option<f64>,
    /// The furthest opening, closure or slip. The defaults are 0.3 mm, 2 mm and 1.5 mm, or that of a measured curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().when("test", NOT_PATH))]
    pub displacement: Option<f64>,
    /// The number of cycles, which grow evenly. The default is 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 20.0).assumed(3.0).when("test", CYCLIC))]
    pub cycles: Option<u32>,
    /// Straight legs, one after another.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(title = "Legs", length(max = 50))]
    #[schemars(transform = hint::number().when("test", &["path"]))]
    pub path: Vec<JointLeg>,
    /// Each is put through the same test.
    #[schemars(length(min = 1, max = 8))]
    pub laws: Vec<LawChoice>,
    /// A curve to set beside the laws'. Cycles follow its displacements, in their order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = MAX_MEASURED), transform = hint::number().hidden())]
    pub measured: Vec<Reading>,
    /// The keys of the parameters to fit to the measured curve, in each law.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 8), transform = hint::number().hidden())]
    pub fit: Vec<String>,
}

/// What is done to the joint.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Test {
    Tension,
    Compression,
    /// Under a constant pressure.
    #[default]
    Shear,
    /// To and fro, under a constant pressure.
    ShearCycles,
    /// Opened and pressed shut in turn.
    NormalCycles,
    /// Any straight legs.
    Path,
}

impl Test {
    pub(super) fn is_shear(self) -> bool {
        matches!(self, Self::Shear | Self::ShearCycles)
    }

    pub(super) fn is_cyclic(self) -> bool {
        matches!(self, Self::ShearCycles | Self::NormalCycles)
    }
}

/// Where a leg ends. What it leaves out stays as the leg before had it.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct JointLeg {
    /// Negative for closure.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length())]
    pub opening: Option<f64>,
    /// A compression to hold, in place of an opening.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().at_least(0.0))]
    pub pressure: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length())]
    pub slip: Option<f64>,
    /// At right angles to the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length())]
    pub second_slip: Option<f64>,
}

/// One point of a curve.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Reading {
    #[schemars(transform = hint::length())]
    pub displacement: f64,
    #[schemars(transform = hint::stress())]
    pub traction: f64,
}
