//! The elastic stiffness of a stack of layers.

use nalgebra::{Matrix6, Vector6};
use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::layered::keys::Layers;
use crate::analyses::homogenization::layered::{
    ACROSS, Residuals, localise, stack, voigt_and_reuss,
};
use crate::base::error::{Error, Result};
use crate::materials::solids::elasticity::hooke;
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
    fn of(stiffness: &Matrix6<f64>) -> Option<Self> {
        // The formula is symmetric but for rounding, which another program might not forgive.
        let stiffness = ((stiffness + stiffness.transpose()) / 2.0).add_scalar(0.0);
        let compliance = stiffness.try_inverse()?;
        let modulus = |i: usize| compliance[(i, i)].recip();
        let poisson = |load: usize, across: usize| -compliance[(across, load)] * modulus(load);
        Some(Self {
            stiffness: stiffness.into(),
            young_x: modulus(0),
            young_y: modulus(1),
            shear_modulus: modulus(3),
            shear_modulus_xz: modulus(5),
            poisson_xy: poisson(0, 1),
            poisson_yx: poisson(1, 0),
            poisson_xz: poisson(0, 2),
            compliance,
        })
    }

    /// Young's modulus at an angle to the layers, in radians.
    pub fn young_at(&self, angle: f64) -> f64 {
        let (sin, cos) = angle.sin_cos();
        let stress = Vector6::new(cos * cos, sin * sin, 0.0, sin * cos, 0.0, 0.0);
        stress.dot(&(self.compliance * stress)).recip()
    }
}

pub(crate) fn run(layers: &Layers) -> Result<LayeredStiffnessResult> {
    let singular = || Error::solver("the stack's stiffness is singular");
    let materials = layers.elastic()?;
    let elastic: Vec<_> = materials
        .iter()
        .map(|(share, layer)| (*share, hooke(layer.elasticity)))
        .collect();
    let exact = stack(&elastic, ACROSS)
        .and_then(|stiffness| SolidStiffness::of(&stiffness))
        .ok_or_else(singular)?;
    let [voigt, reuss] = voigt_and_reuss(&elastic)
        .ok_or_else(singular)?
        .each_ref()
        .map(SolidStiffness::of);
    let under = |case: usize| {
        let strains = localise(&elastic, &Vector6::ith(case, 1.0), ACROSS)?;
        let state = |(strain, (_, law)): (Vector6<f64>, &(f64, Matrix6<f64>))| LayerState {
            strain,
            stress: law * strain,
            plastic_strain: 0.0,
        };
        Some(strains.into_iter().zip(&elastic).map(state).collect())
    };
    let strained: Vec<Vec<_>> = (0..6)
        .map(under)
        .collect::<Option<_>>()
        .ok_or_else(singular)?;
    let cases: Vec<_> = (0..6)
        .map(|case| {
            (
                Vector6::ith(case, 1.0),
                exact.stiffness[case].into(),
                &strained[case][..],
            )
        })
        .collect();
    Ok(LayeredStiffnessResult {
        certificate: Residuals::checked(&materials, &cases)?,
        exact,
        voigt: voigt.ok_or_else(singular)?,
        reuss: reuss.ok_or_else(singular)?,
        layers: layers.clone(),
        strained,
    })
}
