//! Hooke's law in the plane.

use nalgebra::{Matrix3, Matrix6};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Lamé's first constant.
pub(crate) fn lame(material: Isotropic) -> f64 {
    2.0 * material.shear() * material.poisson / (1.0 - 2.0 * material.poisson)
}

/// Hooke's law in the order xx, yy, zz, xy, yz, xz, with engineering shears.
pub(crate) fn hooke(material: Isotropic) -> Matrix6<f64> {
    let plane = material.stiffness(Plane::Strain);
    Matrix6::from_fn(|row, column| match (row == column, row.max(column) < 3) {
        (true, true) => plane[(0, 0)],
        (false, true) => plane[(0, 1)],
        (true, false) => material.shear(),
        (false, false) => 0.0,
    })
}

/// What happens through the thickness of the wall.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Plane {
    /// The faces are free: a thin wall.
    #[default]
    Stress,
    /// The faces are held: a thick wall or a long vault.
    Strain,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Isotropic {
    pub young: f64,
    pub poisson: f64,
}

impl Isotropic {
    pub fn shear(&self) -> f64 {
        self.young / (2.0 + 2.0 * self.poisson)
    }

    pub fn stiffness(&self, plane: Plane) -> Matrix3<f64> {
        let (shear, poisson) = (self.shear(), self.poisson);
        let coupling = 2.0 * shear * poisson
            / if plane == Plane::Stress {
                1.0 - poisson
            } else {
                1.0 - 2.0 * poisson
            };
        let direct = coupling + 2.0 * shear;
        Matrix3::new(
            direct, coupling, 0.0, coupling, direct, 0.0, 0.0, 0.0, shear,
        )
    }
}
