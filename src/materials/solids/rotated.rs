//! A material whose bed joints are at an angle to x, as in a vault (Moreno Regan et al. 2017).
//!
//! T turns an engineering strain ε into the material's axes. The stress σ and the tangent C that
//! the material gives for T ε are turned back as Tᵀ σ and Tᵀ C T.

use nalgebra::{Matrix3, Vector3};

use crate::materials::material_point::{MaterialPoint, Update};

pub(crate) struct Rotated<'a, M> {
    pub material: &'a M,
    /// T.
    pub rotation: Matrix3<f64>,
}

impl<'a, M> Rotated<'a, M> {
    /// `angle` is in radians, anticlockwise from x to the bed joints.
    pub fn new(material: &'a M, angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        let rows = [
            [cos * cos, sin * sin, sin * cos],
            [sin * sin, cos * cos, -sin * cos],
            [-2.0 * sin * cos, 2.0 * sin * cos, cos * cos - sin * sin],
        ];
        Self {
            material,
            // `from` takes the arrays as columns.
            rotation: Matrix3::from(rows).transpose(),
        }
    }
}

impl<M: MaterialPoint<3>> MaterialPoint<3> for Rotated<'_, M> {
    type State = M::State;
    const SHARP: bool = M::SHARP;

    fn virgin(&self) -> M::State {
        self.material.virgin()
    }

    fn update(&self, state: &M::State, increment: &Vector3<f64>) -> Option<Update<3, M::State>> {
        let Update {
            stress,
            tangent,
            state,
        } = self.material.update(state, &(self.rotation * increment))?;
        let back = self.rotation.transpose();
        Some(Update {
            stress: back * stress,
            tangent: back * tangent * self.rotation,
            state,
        })
    }
}
