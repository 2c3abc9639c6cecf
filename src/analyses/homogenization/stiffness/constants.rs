//! Engineering constants from a plane stiffness matrix.

use nalgebra::{Matrix3, Vector3};
use schemars::JsonSchema;
use serde::Serialize;

/// The constants of the inverse of the stiffness matrix. In plane strain they are apparent
/// values, which include the restraint through the wall.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Constants {
    /// Young's modulus along the bed joints.
    pub young_x: f64,
    /// Young's modulus across the bed joints.
    pub young_y: f64,
    /// The shear modulus.
    pub shear_modulus: f64,
    /// Contraction along y over extension along x, under stress along x.
    pub poisson_xy: f64,
    /// Contraction along x over extension along y, under stress along y.
    pub poisson_yx: f64,
}

impl Constants {
    /// `None` if the matrix is singular.
    pub fn from_stiffness(stiffness: &Matrix3<f64>) -> Option<Self> {
        let compliance = stiffness.try_inverse()?;
        Some(Self {
            young_x: compliance[(0, 0)].recip(),
            young_y: compliance[(1, 1)].recip(),
            shear_modulus: compliance[(2, 2)].recip(),
            poisson_xy: -compliance[(1, 0)] / compliance[(0, 0)],
            poisson_yx: -compliance[(0, 1)] / compliance[(1, 1)],
        })
    }
}

/// Young's modulus under a uniaxial stress at `angle` radians to the bed joints. `None` if the
/// matrix is singular.
pub(super) fn young_at(stiffness: &Matrix3<f64>, angle: f64) -> Option<f64> {
    let (sin, cos) = angle.sin_cos();

    // A unit tension in that direction. Its product with the strain is the extension along it.
    let stress = Vector3::new(cos * cos, sin * sin, sin * cos);
    let strain = stiffness.try_inverse()? * stress;
    Some(stress.dot(&strain).recip())
}
