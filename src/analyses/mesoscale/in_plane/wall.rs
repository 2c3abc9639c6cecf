//! A wall with its materials and its dead load.

use super::family::ByFamily;
use super::layout::Layout;
use super::mesh::{LIFT, Mesh, SIMPSON};
use super::options::Top;
use super::part::ELEMENT_NODES;
use crate::materials::joints::interface::PointLaw;
use crate::materials::solids::elasticity::Isotropic;

pub(super) struct Wall<'a> {
    pub layout: Layout,
    pub laws: ByFamily<&'a dyn PointLaw>,
    pub unit: Isotropic,
    pub unit_weight: f64,
    /// The downward force on the beam.
    pub precompression: f64,
    pub top: Top,
}

impl Wall<'_> {
    /// The precompression and the units' weight, as a force on each unknown.
    pub fn dead_load(&self, mesh: &Mesh) -> Vec<f64> {
        let mut load = vec![0.0; mesh.unknown_count];
        load[LIFT] = -self.precompression;

        // The integrals of quadratic shape functions are the weights of Simpson's rule.
        for element in &mesh.elements {
            let shape = mesh.shapes[element.shape];
            let weight = self.unit_weight * shape.width * shape.height * self.layout.thickness;
            for node in 0..ELEMENT_NODES {
                let upward = element.unknowns[2 * node + 1] as usize;
                load[upward] -= weight * SIMPSON[node % 3] * SIMPSON[node / 3];
            }
        }
        load
    }
}
