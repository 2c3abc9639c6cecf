//! What is found of a cell's strength in bending.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::strength::surface::{Ray, Slice};
use crate::fem::bounds::Residuals;

/// Moments are per length of wall, in the order Mxx, Myy, Mxy. Mxx stresses the masonry along its bed joints.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellBendingResult {
    pub thickness: f64,
    pub precompression: f64,
    /// The capacity under each of the three moments alone.
    pub moment_capacity: [f64; 3],
    pub directions: Vec<[f64; 3]>,
    /// For each direction, the largest multiple of it that is carried.
    pub strengths: Vec<Option<f64>>,
    pub surface: Vec<Ray>,
    /// The sections of Mxx against Myy, Mxx against Mxy, and Myy against Mxy.
    pub sections: Vec<Slice>,
    /// The worst of all the points found.
    pub certificate: Residuals,
}
