//! Laws for one point of a joint, in N, mm and MPa. A jump or a traction is its normal part and then two shear parts.

mod crushing;
pub(crate) mod driver;
mod lourenco;
mod macorini;
mod minga;
mod nie;
mod oktiovan;
mod parameters;
mod returning;
#[cfg(test)]
mod tests;
mod wu;
mod xie;
mod yuen;

use nalgebra::{Matrix3, Vector3};
pub(crate) use parameters::{Fault, Key, Parameters};

pub(crate) const KINDS: [&Kind; 8] = [
    &lourenco::KIND,
    &macorini::KIND,
    &minga::KIND,
    &nie::KIND,
    &xie::KIND,
    &oktiovan::KIND,
    &yuen::KIND,
    &wu::KIND,
];

/// A law before it has its parameters.
pub(crate) struct Kind {
    pub name: &'static str,
    pub title: &'static str,
    pub supports: &'static [Capability],
    pub keys: &'static [Key],
    /// Values in the order of `keys`. A short row leaves out the last keys.
    pub presets: &'static [(&'static str, &'static [f64])],
    pub build: fn(&Parameters) -> Built,
}

pub(crate) type Built = Result<Box<dyn PointLaw>, Fault>;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Capability {
    Cycles,
    Cap,
    Dilatancy,
    TwoShears,
    Masonry,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct State {
    pub jump: Vector3<f64>,
    pub traction: Vector3<f64>,
    /// The jump that unloading would leave.
    pub plastic: Vector3<f64>,
    /// Each law gives these its own meaning. They start at zero.
    pub history: [f64; 6],
}

pub(crate) trait PointLaw {
    /// Normal and shear, and never exceeded.
    fn stiffness(&self) -> [f64; 2];

    /// The state at a total jump, reached in one implicit step. `None` asks for a shorter step.
    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State>;

    /// The exact slope of that step's traction, if the law offers one. It may be unsymmetric.
    fn tangent(&self, _from: &State, _jump: Vector3<f64>) -> Option<Matrix3<f64>> {
        None
    }

    /// The least and the greatest normal traction on the yield surface as it now is.
    fn range(&self, state: &State) -> [f64; 2];

    /// The height of that surface, at a normal traction within its range.
    fn shear_strength(&self, state: &State, normal: f64) -> f64;

    /// The shares of the strength in tension, of the cohesion and of the strength in compression that are lost.
    fn damage(&self, state: &State) -> [f64; 3];

    /// The normal traction and the size of the shear traction that the surface bounds.
    fn bearing(&self, state: &State) -> [f64; 2] {
        [state.traction.x, state.traction.yz().norm()]
    }

    /// The energy that unloading would give back.
    fn stored(&self, state: &State) -> f64 {
        state.traction.dot(&(state.jump - state.plastic)) / 2.0
    }
}

impl Kind {
    pub fn preset(&self, name: &str) -> Option<Parameters> {
        let (_, values) = self.presets.iter().find(|preset| preset.0 == name)?;
        Some(
            self.keys
                .iter()
                .zip(*values)
                .fold(Parameters::default(), |all, (&key, &value)| {
                    all.with(key, value)
                }),
        )
    }
}
