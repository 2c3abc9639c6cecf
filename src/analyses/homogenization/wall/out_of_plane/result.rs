//! What is found of a homogenized wall's collapse out of its plane.

use schemars::JsonSchema;
use serde::Serialize;

use super::panel::Supports;
use crate::analyses::homogenization::wall::certificate::WallCertificate;
use crate::fem::bounds::plate::YieldPattern;

/// Pressures are in force per length squared.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct WallOutOfPlaneResult {
    #[serde(flatten)]
    pub last: MeshPressure,
    /// Each mesh in turn.
    pub refinements: Vec<MeshPressure>,
    /// The mechanism's cracks, leaving out the faintest.
    pub yield_lines: Vec<YieldLine>,
    pub certificate: WallCertificate,
    #[serde(skip)]
    pub(super) supports: Supports,
    #[serde(skip)]
    pub(super) pattern: YieldPattern,
    /// The length that 1 stands for in the pattern.
    #[serde(skip)]
    pub(super) size: f64,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct MeshPressure {
    /// A uniform pressure that the wall cannot exceed.
    pub upper_bound: f64,
    pub triangles: usize,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct YieldLine {
    pub ends: [[f64; 2]; 2],
    /// Relative to the largest. Positive if it opens on the face away from the pressure.
    pub rotation: f64,
}
