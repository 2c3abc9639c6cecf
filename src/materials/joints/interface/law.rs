//! What every law for one point of a joint offers, and the state that it works on.

use nalgebra::{Matrix3, Vector3};

use super::history::PackedHistory;

/// One point of a joint. Each vector is its normal part and then two shear parts.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct State {
    pub jump: Vector3<f64>,
    pub traction: Vector3<f64>,
    /// The jump that unloading would leave.
    pub plastic: Vector3<f64>,
    pub history: PackedHistory,
}

/// Traction per unit of jump: kn and ks.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stiffness {
    pub normal: f64,
    pub shear: f64,
}

impl Stiffness {
    /// For each part of a jump.
    pub fn diagonal(self) -> Vector3<f64> {
        Vector3::new(self.normal, self.shear, self.shear)
    }
}

/// The normal tractions that a yield surface spans.
#[derive(Debug, Clone, Copy)]
pub(crate) struct NormalRange {
    /// Negative, and infinite if there is no cap.
    pub min: f64,
    pub max: f64,
}

/// The share of each strength that is lost.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Damage {
    pub tension: f64,
    pub cohesion: f64,
    pub compression: f64,
}

/// The point (σ, τ) that a yield surface bounds.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StressPoint {
    pub normal: f64,
    /// Never negative.
    pub shear: f64,
}

pub(crate) trait PointLaw {
    /// The stiffnesses of the undamaged joint, which its tangent never exceeds.
    fn elastic_stiffness(&self) -> Stiffness;

    /// The state at a total jump, reached in one implicit step. `None` asks for a shorter step.
    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State>;

    /// The exact slope of that step's traction, if the law offers one. It may be unsymmetric.
    fn tangent(&self, _from: &State, _jump: Vector3<f64>) -> Option<Matrix3<f64>> {
        None
    }

    /// The ends of the yield surface that a state has.
    fn normal_range(&self, state: &State) -> NormalRange;

    /// The τ on that surface, at a normal traction within its range.
    fn shear_strength(&self, state: &State, normal: f64) -> f64;

    fn strength_lost(&self, state: &State) -> Damage;

    fn stress_point(&self, state: &State) -> StressPoint {
        StressPoint {
            normal: state.traction.x,
            shear: state.traction.yz().norm(),
        }
    }

    /// The energy that unloading would give back.
    fn stored(&self, state: &State) -> f64 {
        state.traction.dot(&(state.jump - state.plastic)) / 2.0
    }

    /// `elastic_stiffness` in the order of a plane jump's parts: normal, and then shear.
    fn stiffness(&self) -> [f64; 2] {
        let Stiffness { normal, shear } = self.elastic_stiffness();
        [normal, shear]
    }

    /// `strength_lost` in the order in which results list it: tension, cohesion and compression.
    fn damage(&self, state: &State) -> [f64; 3] {
        let lost = self.strength_lost(state);
        [lost.tension, lost.cohesion, lost.compression]
    }
}
