//! Checks the states of layers stacked along y against the whole, using nothing from the solvers.

use std::iter::zip;

use nalgebra::Vector6;
use schemars::JsonSchema;
use serde::Serialize;

use super::stack::MaterialLayer;
use crate::base::error::{Error, Result};
use crate::materials::solids::von_mises::LayerState;
use crate::numerics::vector::worst;

/// Far above rounding, and far below anything that is printed.
const TOLERANCE: f64 = 1e-6;
/// 1 for each of xx, yy, zz, xy, yz and xz that acts on the layers' faces.
const ON_FACE: Vector6<f64> = Vector6::new(0.0, 1.0, 0.0, 1.0, 1.0, 0.0);
/// 1 for each of the others, which lie in the layers' plane.
const IN_PLANE: Vector6<f64> = Vector6::new(1.0, 0.0, 1.0, 0.0, 0.0, 1.0);

/// The strain and stress of the whole stack, with the states of its layers.
pub(super) struct StackState<'a> {
    pub strain: Vector6<f64>,
    pub stress: Vector6<f64>,
    pub layers: &'a [LayerState],
}

/// The worst residuals, each relative to the largest stress or strain in any layer.
#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
pub(crate) struct Residuals {
    /// The layers share the stresses on their faces, and their mean stress is that of the whole.
    pub equilibrium: f64,
    /// The layers share the strains in their plane, and their mean strain is that of the whole.
    pub compatibility: f64,
    /// No layer is beyond its strength. Absent if none can yield.
    #[serde(rename = "yield", skip_serializing_if = "Option::is_none")]
    pub strength: Option<f64>,
}

impl Residuals {
    /// The residuals of all the `cases`, or an error if one is too large.
    pub(super) fn checked(layers: &[MaterialLayer], cases: &[StackState]) -> Result<Self> {
        let mut strain_scale = f64::MIN_POSITIVE;
        let mut stress_scale = f64::MIN_POSITIVE;
        for state in cases.iter().flat_map(|case| case.layers) {
            strain_scale = worst(strain_scale, state.strain.amax());
            stress_scale = worst(stress_scale, state.stress.amax());
        }

        let mut found = Self::default();
        for case in cases {
            let stresses = case.layers.iter().map(|state| state.stress);
            let imbalance = mismatch(layers, stresses, &case.stress, &ON_FACE);
            found.equilibrium = worst(found.equilibrium, imbalance / stress_scale);

            let strains = case.layers.iter().map(|state| state.strain);
            let misfit = mismatch(layers, strains, &case.strain, &IN_PLANE);
            found.compatibility = worst(found.compatibility, misfit / strain_scale);
        }
        found.strength = worst_overstress(layers, cases).map(|excess| excess / stress_scale);

        if !found.passes() {
            return Err(Error::solver(
                "the layers' stresses and strains failed their check",
            ));
        }
        Ok(found)
    }

    fn passes(&self) -> bool {
        let residuals = [
            self.equilibrium,
            self.compatibility,
            self.strength.unwrap_or(0.0),
        ];
        residuals.iter().all(|&residual| residual <= TOLERANCE)
    }
}

/// The worse of two distances from `whole`: that of the layers' mean value, and that of any one
/// layer's value in the components that all must share, which `shared` marks with 1.
fn mismatch(
    layers: &[MaterialLayer],
    values: impl Iterator<Item = Vector6<f64>> + Clone,
    whole: &Vector6<f64>,
    shared: &Vector6<f64>,
) -> f64 {
    let mean: Vector6<f64> = zip(layers, values.clone())
        .map(|(layer, value)| value * layer.share)
        .sum();
    let in_each_layer = values.map(|value| (value - whole).component_mul(shared).norm());
    in_each_layer.fold((mean - whole).norm(), worst)
}

/// The furthest that any layer's stress is beyond its strength. `None` if none can yield.
fn worst_overstress(layers: &[MaterialLayer], cases: &[StackState]) -> Option<f64> {
    cases
        .iter()
        .flat_map(|case| zip(layers, case.layers))
        .filter(|(layer, _)| layer.material.yield_stress.is_finite())
        .map(|(layer, state)| {
            worst(
                0.0,
                state.equivalent_stress() - layer.material.strength(state),
            )
        })
        .reduce(worst)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::homogenization::layered::stack::{XX, YY};
    use crate::materials::solids::elasticity::Isotropic;
    use crate::materials::solids::von_mises::VonMises;

    /// Whether two equal layers of strength 2 pass as a stack with a strain of 1 and a stress of
    /// 1.5, all in one component.
    fn passes(component: usize, strains: [f64; 2], stresses: [f64; 2]) -> bool {
        let material = VonMises {
            elasticity: Isotropic {
                young: 1.0,
                poisson: 0.0,
            },
            yield_stress: 2.0,
            hardening: 0.0,
        };
        let layer = MaterialLayer {
            share: 0.5,
            material,
        };

        let along = |size| Vector6::ith(component, size);
        let states = [0, 1].map(|i| LayerState {
            strain: along(strains[i]),
            stress: along(stresses[i]),
            plastic_strain: 0.0,
        });
        let case = StackState {
            strain: along(1.0),
            stress: along(1.5),
            layers: &states,
        };
        Residuals::checked(&[layer; 2], &[case]).is_ok()
    }

    #[test]
    fn layers_pass_in_parallel_along_their_plane_and_in_series_across_it() {
        assert!(passes(XX, [1.0, 1.0], [1.0, 2.0]));
        assert!(passes(YY, [0.5, 1.5], [1.5, 1.5]));
    }

    #[test]
    fn a_state_that_is_out_of_balance_or_does_not_fit_or_is_too_strong_fails() {
        assert!(!passes(YY, [1.0, 1.0], [1.0, 2.0]));
        assert!(!passes(XX, [0.5, 1.5], [1.5, 1.5]));
        assert!(!passes(XX, [1.0, 1.0], [0.5, 2.5]));
        assert!(!passes(XX, [1.0, 1.0], [f64::NAN, 1.5]));
    }
}
