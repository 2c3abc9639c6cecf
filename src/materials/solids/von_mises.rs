//! One layer of a layered solid: an isotropic von Mises material with linear isotropic hardening.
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
const MIN_STIFFNESS: f64 = 1e-8;
/// The unit tensor, in the order xx, yy, zz, xy, yz, xz.
const IDENTITY: Vector6<f64> = Vector6::new(1.0, 1.0, 1.0, 0.0, 0.0, 0.0);

#[derive(Debug, Clone, Copy)]
pub(crate) struct VonMises {
    pub elasticity: Isotropic,
    /// σy. Infinite for a layer that stays elastic.
    pub yield_stress: f64,
    /// H. Negative for a layer that softens.
    pub hardening: f64,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct LayerState {
    pub strain: Vector6<f64>,
    pub stress: Vector6<f64>,
    /// κ
    pub plastic_strain: f64,
}

/// Whether a layer may lose strength during a step.
#[derive(Clone, Copy)]
pub(crate) enum Softening {
    Suppressed,
    Allowed,
}

/// Where a radial return ends.
struct RadialReturn {
    /// The q that is left.
    strength: f64,
    /// The slope of the strength against κ there.
    hardening: f64,
}

fn deviator(stress: &Vector6<f64>) -> Vector6<f64> {
    stress - IDENTITY * (stress.dot(&IDENTITY) / 3.0)
}

impl LayerState {
    /// q
    pub fn equivalent_stress(&self) -> f64 {
        let deviator = deviator(&self.stress);
        let normals = deviator.fixed_rows::<3>(0).norm_squared();
        let shears = deviator.fixed_rows::<3>(3).norm_squared();

        // Each shear stands for two parts of the tensor.
        (1.5 * normals + 3.0 * shears).sqrt()
    }
}

impl VonMises {
    pub fn strength(&self, state: &LayerState) -> f64 {
        (self.yield_stress + self.hardening * state.plastic_strain).max(0.0)
    }

    /// The state after a step, and the consistent tangent.
    pub fn step(
        &self,
        from: &LayerState,
        increment: &Vector6<f64>,
        softening: Softening,
    ) -> (LayerState, Matrix6<f64>) {
        let elastic = hooke(self.elasticity);
        let trial = LayerState {
            strain: from.strain + increment,
            stress: from.stress + elastic * increment,
            ..*from
        };
        let trial_equivalent = trial.equivalent_stress();
        let strength = self.strength(from);
        if trial_equivalent <= strength {
            return (trial, elastic);
        }

        // The return scales the deviator down, and leaves the pressure as it is.
        let three_g = 3.0 * self.elasticity.shear();
        let hardening = match softening {
            Softening::Allowed => self.hardening,
            Softening::Suppressed => self.hardening.max(0.0),
        };
        let end = RadialReturn::new(trial_equivalent, strength, hardening, three_g);
        let scale = end.strength / trial_equivalent;
        let trial_deviator = deviator(&trial.stress);
        let state = LayerState {
            stress: trial.stress - trial_deviator + trial_deviator * scale,
            plastic_strain: from.plastic_strain + (trial_equivalent - end.strength) / three_g,
            ..trial
        };

        // The consistent tangent. The volumetric stiffness stays elastic, and the deviatoric one is
        // scaled as the deviator was. Along the flow, n = s / q, only the hardening is left, which
        // takes away a further 3G (scale − H / (3G + H)) n nᵀ.
        let bulk_modulus = IDENTITY.dot(&(elastic * IDENTITY)) / 9.0;
        let volumetric = IDENTITY * IDENTITY.transpose() * bulk_modulus;
        let deviatoric = (elastic - volumetric) * (scale + MIN_STIFFNESS);
        let direction = trial_deviator / trial_equivalent;
        let loss = three_g * (scale - end.hardening / (three_g + end.hardening));
        let along_flow = direction * direction.transpose() * loss;
        (state, volumetric + deviatoric - along_flow)
    }
}

impl RadialReturn {
    /// Solves q_trial − 3 G Δκ = `strength` + H Δκ. A layer that softens to nothing stays there.
    fn new(trial_equivalent: f64, strength: f64, hardening: f64, three_g: f64) -> Self {
        let strength = strength + hardening * (trial_equivalent - strength) / (three_g + hardening);
        if strength > 0.0 {
            Self {
                strength,
                hardening,
            }
        } else {
            Self {
                strength: 0.0,
                hardening: 0.0,
            }
        }
    }
}
