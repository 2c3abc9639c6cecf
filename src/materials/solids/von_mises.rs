//! One layer: an isotropic von Mises material with linear isotropic hardening.
//!
//! With s the deviator of the stress and κ the equivalent plastic strain,
//!
//! ```text
//! q = √(3/2 s:s) ≤ max(0, σy + H κ)
//! ```
//!
//! Flow is associated, and a step is integrated by backward Euler, which is a radial return.

use nalgebra::{Matrix6, Vector6};

use super::elasticity::{Isotropic, hooke};

/// A yielding layer's tangent keeps this share of its elastic stiffness, so that it can be
/// inverted. That changes the way to the answer, but no stress.
const LEAST_STIFFNESS: f64 = 1e-8;
const NORMAL: Vector6<f64> = Vector6::new(1.0, 1.0, 1.0, 0.0, 0.0, 0.0);

#[derive(Debug, Clone, Copy)]
pub(crate) struct VonMises {
    pub elasticity: Isotropic,
    /// Infinite for a layer that stays elastic.
    pub yield_stress: f64,
    pub hardening: f64,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct LayerState {
    pub strain: Vector6<f64>,
    pub stress: Vector6<f64>,
    /// κ
    pub plastic_strain: f64,
}

fn deviator(stress: &Vector6<f64>) -> Vector6<f64> {
    stress - NORMAL * (stress.dot(&NORMAL) / 3.0)
}

impl LayerState {
    /// q
    pub fn equivalent_stress(&self) -> f64 {
        let deviator = deviator(&self.stress);
        (1.5 * deviator.fixed_rows::<3>(0).norm_squared()
            + 3.0 * deviator.fixed_rows::<3>(3).norm_squared())
        .sqrt()
    }
}

impl VonMises {
    pub fn strength(&self, state: &LayerState) -> f64 {
        (self.yield_stress + self.hardening * state.plastic_strain).max(0.0)
    }

    /// The state after a step, and the consistent tangent. Unless it may `soften`, the layer loses
    /// no strength during the step.
    pub fn step(
        &self,
        from: &LayerState,
        increment: &Vector6<f64>,
        soften: bool,
    ) -> (LayerState, Matrix6<f64>) {
        let elastic = hooke(self.elasticity);
        let trial = LayerState {
            strain: from.strain + increment,
            stress: from.stress + elastic * increment,
            ..*from
        };
        let (equivalent, strength) = (trial.equivalent_stress(), self.strength(from));
        if equivalent <= strength {
            return (trial, elastic);
        }
        let three_g = 3.0 * self.elasticity.shear();
        let slope = if soften {
            self.hardening
        } else {
            self.hardening.max(0.0)
        };
        let reached = strength + slope * (equivalent - strength) / (three_g + slope);
        let (reached, slope) = if reached > 0.0 {
            (reached, slope)
        } else {
            (0.0, 0.0)
        };
        let (kept, deviator) = (reached / equivalent, deviator(&trial.stress));
        let state = LayerState {
            stress: trial.stress - deviator + deviator * kept,
            plastic_strain: from.plastic_strain + (equivalent - reached) / three_g,
            ..trial
        };
        let volumetric = NORMAL * NORMAL.transpose() * (NORMAL.dot(&(elastic * NORMAL)) / 9.0);
        let direction = deviator / equivalent;
        let flow =
            direction * direction.transpose() * (three_g * (kept - slope / (three_g + slope)));
        (
            state,
            volumetric + (elastic - volumetric) * (kept + LEAST_STIFFNESS) - flow,
        )
    }
}
