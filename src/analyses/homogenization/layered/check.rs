//! Checks the states of layers stacked along y against the whole, using nothing from the solvers.

use nalgebra::Vector6;
use schemars::JsonSchema;
use serde::Serialize;

use crate::base::error::{Error, Result};
use crate::materials::solids::von_mises::{LayerState, VonMises};
use crate::numerics::vector::worst;

/// Far above rounding, and far below anything that is printed.
const TOLERANCE: f64 = 1e-6;
/// Which of xx, yy, zz, xy, yz and xz act on the layers' faces.
const ON_FACE: [bool; 6] = [false, true, false, true, true, false];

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
    /// Each case is the strain and stress of the whole, with the states of its layers.
    pub fn checked(
        layers: &[(f64, VonMises)],
        cases: &[(Vector6<f64>, Vector6<f64>, &[LayerState])],
    ) -> Result<Self> {
        let states = || cases.iter().flat_map(|case| layers.iter().zip(case.2));
        let largest = |size: fn(&LayerState) -> f64| {
            states()
                .map(|pair| size(pair.1))
                .fold(f64::MIN_POSITIVE, worst)
        };
        let (strain_scale, stress_scale) = (
            largest(|state| state.strain.amax()),
            largest(|state| state.stress.amax()),
        );
        let mut found = Self::default();
        for (strain, stress, states) in cases {
            let misfit = |whole: &Vector6<f64>,
                          part: fn(&LayerState) -> Vector6<f64>,
                          shared_on_face: bool| {
                let shared =
                    Vector6::from(ON_FACE.map(|on_face| f64::from(on_face == shared_on_face)));
                let mean: Vector6<f64> = layers
                    .iter()
                    .zip(*states)
                    .map(|(layer, state)| part(state) * layer.0)
                    .sum();
                let each = states
                    .iter()
                    .map(|state| (part(state) - whole).component_mul(&shared).norm());
                each.fold((mean - whole).norm(), worst)
            };
            found.equilibrium = worst(
                found.equilibrium,
                misfit(stress, |state| state.stress, true) / stress_scale,
            );
            found.compatibility = worst(
                found.compatibility,
                misfit(strain, |state| state.strain, false) / strain_scale,
            );
        }
        found.strength = (states().filter(|((_, layer), _)| layer.yield_stress.is_finite()))
            .map(|((_, layer), state)| {
                worst(0.0, state.equivalent_stress() - layer.strength(state)) / stress_scale
            })
            .reduce(worst);
        let residuals = [
            found.equilibrium,
            found.compatibility,
            found.strength.unwrap_or(0.0),
        ];
        match residuals.iter().all(|&residual| residual <= TOLERANCE) {
            true => Ok(found),
            false => Err(Error::solver(
                "the layers' stresses and strains failed their check",
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::materials::solids::elasticity::Isotropic;

    #[test]
    fn a_state_that_is_out_of_balance_or_does_not_fit_or_is_too_strong_fails() {
        let layer = VonMises {
            elasticity: Isotropic {
                young: 1.0,
                poisson: 0.0,
            },
            yield_stress: 2.0,
            hardening: 0.0,
        };
        let passes = |component: usize, strains: [f64; 2], stresses: [f64; 2]| {
            let along = |size| Vector6::ith(component, size);
            let states = [0, 1].map(|i| LayerState {
                strain: along(strains[i]),
                stress: along(stresses[i]),
                plastic_strain: 0.0,
            });
            Residuals::checked(&[(0.5, layer); 2], &[(along(1.0), along(1.5), &states)]).is_ok()
        };
        assert!(passes(0, [1.0, 1.0], [1.0, 2.0]) && passes(1, [0.5, 1.5], [1.5, 1.5]));
        assert!(!passes(1, [1.0, 1.0], [1.0, 2.0]) && !passes(0, [0.5, 1.5], [1.5, 1.5]));
        assert!(!passes(0, [1.0, 1.0], [0.5, 2.5]) && !passes(0, [1.0, 1.0], [f64::NAN, 1.5]));
    }
}
