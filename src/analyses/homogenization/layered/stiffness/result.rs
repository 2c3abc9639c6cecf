//! The result of a stack's stiffness.

use nalgebra::{Matrix6, Vector6};
use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::layered::check::Residuals;
use crate::analyses::homogenization::layered::keys::Layers;
use crate::analyses::homogenization::layered::stack::{XX, XY, XZ, YY, ZZ};
use crate::materials::solids::von_mises::LayerState;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LayeredStiffnessResult {
    #[serde(flatten)]
    pub exact: SolidStiffness,
    /// The upper bound, from the same strain in every layer.
    pub voigt: SolidStiffness,
    /// The lower bound, from the same stress in every layer.
    pub reuss: SolidStiffness,
    pub certificate: Residuals,
    #[serde(skip)]
    pub layers: Layers,
    /// The layers under each of the six unit strains.
    #[serde(skip)]
    pub strained: Vec<Vec<LayerState>>,
}

/// A material that is the same in every direction along the layers, so that z is like x.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SolidStiffness {
    /// Rows and columns in the order xx, yy, zz, xy, yz, xz, with engineering shear strains.
    pub stiffness: [[f64; 6]; 6],
    /// Young's modulus along the layers.
    pub young_x: f64,
    /// Young's modulus across the layers.
    pub young_y: f64,
    /// The shear modulus for sliding along the layers, in xy and in yz.
    pub shear_modulus: f64,
    /// The shear modulus in the layers' plane.
    pub shear_modulus_xz: f64,
    /// Contraction along y over extension along x, under stress along x.
    pub poisson_xy: f64,
    /// Contraction along x over extension along y, under stress along y.
    pub poisson_yx: f64,
    /// Contraction along z over extension along x, under stress along x.
    pub poisson_xz: f64,
    #[serde(skip)]
    compliance: Matrix6<f64>,
}

impl SolidStiffness {
    /// `None` if the matrix is singular.
    pub(super) fn new(stiffness: &Matrix6<f64>) -> Option<Self> {
        // The formula is symmetric but for rounding, which another program might not forgive.
        // Adding zero turns any −0 into 0.
        let stiffness = ((stiffness + stiffness.transpose()) / 2.0).add_scalar(0.0);
        let compliance = stiffness.try_inverse()?;

        let modulus = |i: usize| compliance[(i, i)].recip();
        let poisson = |load: usize, across: usize| -compliance[(across, load)] * modulus(load);
        Some(Self {
            stiffness: stiffness.into(),
            young_x: modulus(XX),
            young_y: modulus(YY),
            shear_modulus: modulus(XY),
            shear_modulus_xz: modulus(XZ),
            poisson_xy: poisson(XX, YY),
            poisson_yx: poisson(YY, XX),
            poisson_xz: poisson(XX, ZZ),
            compliance,
        })
    }

    /// Young's modulus at an angle to the layers, in radians.
    pub fn young_at(&self, angle: f64) -> f64 {
        let (sin, cos) = angle.sin_cos();

        // A unit tension in that direction. Its product with the strain is the extension along it.
        let stress = Vector6::new(cos * cos, sin * sin, 0.0, sin * cos, 0.0, 0.0);
        stress.dot(&(self.compliance * stress)).recip()
    }
}
