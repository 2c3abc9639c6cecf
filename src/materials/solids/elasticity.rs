//! Hooke's law for an isotropic material, in space and in the plane.
//!
//! ```text
//! σ = λ tr(ε) I + 2 G ε      G = E / 2 (1 + ν)      λ = 2 G ν / (1 − 2ν)
//! ```
//!
//! In plane stress, 2 G ν / (1 − ν) takes the place of λ.

use nalgebra::{Matrix3, Matrix6};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Lamé's first constant.
pub(crate) fn lame(material: Isotropic) -> f64 {
    2.0 * material.shear() * material.poisson / (1.0 - 2.0 * material.poisson)
}

/// Hooke's law in the order xx, yy, zz, xy, yz, xz, with engineering shears.
pub(crate) fn hooke(material: Isotropic) -> Matrix6<f64> {
    let mut stiffness = Matrix6::from_diagonal_element(material.shear());
    let mut normal_block = stiffness.fixed_view_mut::<3, 3>(0, 0);
    normal_block.fill(lame(material));
    normal_block.fill_diagonal(lame(material) + 2.0 * material.shear());
    stiffness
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
    /// G.
    pub fn shear(&self) -> f64 {
        self.young / (2.0 + 2.0 * self.poisson)
    }

    /// In the order xx, yy, xy, with an engineering shear.
    pub fn stiffness(&self, plane: Plane) -> Matrix3<f64> {
        let shear = self.shear();
        let coupling = match plane {
            Plane::Stress => 2.0 * shear * self.poisson / (1.0 - self.poisson),
            Plane::Strain => lame(*self),
        };
        let direct = coupling + 2.0 * shear;
        Matrix3::from_rows(&[
            [direct, coupling, 0.0].into(),
            [coupling, direct, 0.0].into(),
            [0.0, 0.0, shear].into(),
        ])
    }
}
