//! Checks a solved cell from its nodes' displacements, using none of the solver's element matrices.

use nalgebra::{Matrix3, Vector3};
use schemars::JsonSchema;
use serde::Serialize;

use super::solution::{ElasticCell, Element, relative_difference};
use crate::fem::nodal_forces;
use crate::geometry::plane::Point;
use crate::numerics::vector::worst;

/// Far above rounding, and far below anything that is printed.
const TOLERANCE: f64 = 1e-6;

#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
pub(crate) struct CellCertificate {
    /// The worst out-of-balance force on a node under a unit strain, relative to the largest force on the cell's edge.
    pub equilibrium: f64,
    /// The relative difference between the stiffness that is reported and that from stored energy.
    pub work_balance: f64,
}

/// The displacements of an element's nodes under one of the three unit strains, measured from its
/// first node. The mean shear is applied as a simple shear. Neither changes the element's strain.
fn displacements(cell: &ElasticCell, element: &Element, case: usize) -> [Point; 9] {
    let strain = Vector3::ith(case, 1.0);
    let periodic = |node: usize| {
        Point::from_fn(|axis, _| cell.periodic[case][element.unknowns[2 * node + axis] as usize])
    };

    std::array::from_fn(|node| {
        let x = (node % 3) as f64 * element.shape.width / 2.0;
        let y = (node / 3) as f64 * element.shape.height / 2.0;
        let uniform = Point::new(strain.x * x + strain.z * y, strain.y * y);
        uniform + (periodic(node) - periodic(0))
    })
}

impl CellCertificate {
    /// `held` says which nodes have supports, and so need not balance.
    pub(super) fn new(cell: &ElasticCell, held: &[bool]) -> Self {
        // Under each unit strain, add up the elements' forces on each node, and the work that they
        // do on the displacements of each other unit strain.
        let mut node_forces = vec![[Point::zeros(); 3]; held.len()];
        let mut work = Matrix3::zeros();
        for element in &cell.elements {
            let moves = [0, 1, 2].map(|case| displacements(cell, element, case));
            let forces = moves.map(|moves| nodal_forces(element.shape, &element.material, &moves));
            for node in 0..9 {
                let sums = &mut node_forces[element.unknowns[2 * node] as usize / 2];
                for case in 0..3 {
                    sums[case] += forces[case][node];
                }
                work += Matrix3::from_fn(|i, j| forces[i][node].dot(&moves[j][node]));
            }
        }

        let free_nodes = node_forces.iter().zip(held).filter(|(_, held)| !**held);
        let imbalance = free_nodes
            .flat_map(|(sums, _)| sums)
            .map(Point::norm)
            .fold(0.0, worst);

        let size = cell.pattern.size();
        let largest_edge_force = cell.stiffness.amax() * size.max();
        Self {
            equilibrium: imbalance / largest_edge_force,
            work_balance: relative_difference(&(work / size.product()), &cell.stiffness),
        }
    }

    pub(super) fn passes(self) -> bool {
        self.equilibrium <= TOLERANCE && self.work_balance <= TOLERANCE
    }

    /// The worse of each residual.
    pub fn and(self, other: Self) -> Self {
        Self {
            equilibrium: worst(self.equilibrium, other.equilibrium),
            work_balance: worst(self.work_balance, other.work_balance),
        }
    }
}
