//! The elastic stiffness of a stack of layers.

use nalgebra::Vector6;

use super::result::{LayeredStiffnessResult, SolidStiffness};
use crate::analyses::homogenization::layered::check::{Residuals, StackState};
use crate::analyses::homogenization::layered::keys::Layers;
use crate::analyses::homogenization::layered::stack::{
    LinearLayer, MaterialLayer, STACKING_AXIS, layer_strains, reuss_bound, stack_stiffness,
    voigt_bound,
};
use crate::base::error::{Error, Result};
use crate::materials::solids::von_mises::LayerState;

pub(super) fn run(layers: &Layers) -> Result<LayeredStiffnessResult> {
    let singular = || Error::solver("the stack's stiffness is singular");
    let materials = layers.elastic()?;
    let elastic: Vec<_> = materials.iter().map(MaterialLayer::elastic).collect();

    let stiffness = stack_stiffness(&elastic, STACKING_AXIS).ok_or_else(singular)?;
    let exact = SolidStiffness::new(&stiffness).ok_or_else(singular)?;
    let voigt = voigt_bound(&elastic);
    let reuss = reuss_bound(&elastic).ok_or_else(singular)?;

    // Under each unit strain, the layers' stresses must add up to a column of the stiffness.
    let mut strained = Vec::new();
    for component in 0..6 {
        strained.push(under_unit_strain(&elastic, component).ok_or_else(singular)?);
    }
    let cases: Vec<_> = (0..6)
        .map(|component| StackState {
            strain: Vector6::ith(component, 1.0),
            stress: exact.stiffness[component].into(),
            layers: &strained[component],
        })
        .collect();

    Ok(LayeredStiffnessResult {
        certificate: Residuals::checked(&materials, &cases)?,
        exact,
        voigt: SolidStiffness::new(&voigt).ok_or_else(singular)?,
        reuss: SolidStiffness::new(&reuss).ok_or_else(singular)?,
        layers: layers.clone(),
        strained,
    })
}

/// Each layer's state when one component of the stack's strain is 1.
fn under_unit_strain(layers: &[LinearLayer], component: usize) -> Option<Vec<LayerState>> {
    let strains = layer_strains(layers, &Vector6::ith(component, 1.0), STACKING_AXIS)?;
    let states = layers
        .iter()
        .zip(strains)
        .map(|(layer, strain)| LayerState {
            strain,
            stress: layer.stiffness * strain,
            plastic_strain: 0.0,
        });
    Some(states.collect())
}
