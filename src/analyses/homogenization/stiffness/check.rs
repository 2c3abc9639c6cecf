//! Checks a solved cell from its nodes' displacements, using none of the solver's element matrices.

use nalgebra::{Matrix3, Vector3};
use schemars::JsonSchema;
use serde::Serialize;

use super::cell::{ElasticCell, Element, relative_difference};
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

/// The displacements of an element's nodes under one of the three unit strains, but for a shift.
fn displacements(cell: &ElasticCell, element: &Element, case: usize) -> [Point; 9] {
    let strain = Vector3::ith(case, 1.0);
    let periodic = |node: usize| {
        Point::from_fn(|axis, _| cell.periodic[case][element.unknowns[2 * node + axis] as usize])
    };
    std::array::from_fn(|node| {
        let x = (node % 3) as f64 * element.shape.width / 2.0;
        let y = (node / 3) as f64 * element.shape.height / 2.0;
        Point::new(strain.x * x + strain.z * y, strain.y * y) + (periodic(node) - periodic(0))
    })
}

impl CellCertificate {
    /// `held` says which nodes have supports, and so need not balance.
    pub(super) fn of(cell: &ElasticCell, held: &[bool]) -> Self {
        let mut sums = vec![[Point::zeros(); 3]; held.len()];
        let mut work = Matrix3::zeros();

        for element in &cell.elements {
            let moves = [0, 1, 2].map(|case| displacements(cell, element, case));
            let forces = moves.map(|moves| nodal_forces(element.shape, &element.material, &moves));
            for node in 0..9 {
                let sum = &mut sums[element.unknowns[2 * node] as usize / 2];
                (0..3).for_each(|case| sum[case] += forces[case][node]);
                work += Matrix3::from_fn(|i, j| forces[i][node].dot(&moves[j][node]));
            }
        }

        let size = cell.pattern.size();
        let free = sums.iter().zip(held).filter(|(_, held)| !**held);
        let imbalance = free
            .flat_map(|(sum, _)| sum)
            .map(Point::norm)
            .fold(0.0, worst);
        Self {
            equilibrium: imbalance / (cell.stiffness.amax() * size.max()),
            work_balance: relative_difference(&(work / size.product()), &cell.stiffness),
        }
    }

    pub(super) fn passed(self) -> Option<Self> {
        (self.equilibrium <= TOLERANCE && self.work_balance <= TOLERANCE).then_some(self)
    }

    /// The worse of each residual.
    pub fn and(self, other: Self) -> Self {
        Self {
            equilibrium: worst(self.equilibrium, other.equilibrium),
            work_balance: worst(self.work_balance, other.work_balance),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::homogenization::cell::keys::CellKeys;
    use crate::analyses::homogenization::stiffness::{Boundary, CellProblem};
    use crate::materials::solids::elasticity::Plane;

    #[test]
    fn a_moved_node_or_a_wrong_stiffness_fails() {
        let example: serde_json::Value =
            serde_json::from_str(include_str!("../../../../examples/cell.json")).unwrap();
        let input: CellKeys = serde_json::from_value(example["cell"].clone()).unwrap();
        let pattern = &input.pattern().unwrap();
        let materials = &input.materials(Plane::Stress).unwrap();
        let sound = ElasticCell::new(
            CellProblem {
                pattern,
                materials,
                boundary: Boundary::Periodic,
                cuts: None,
            },
            1,
        )
        .unwrap();

        // In a periodic cell even the node that is held balances.
        let held = vec![false; sound.periodic[0].len() / 2];
        assert!(CellCertificate::of(&sound, &held).passed().is_some());

        let mut moved = sound.clone();
        moved.periodic[1][20] += 1.0;
        assert!(CellCertificate::of(&moved, &held).equilibrium > 1e-4);

        let stiffer = ElasticCell {
            stiffness: 1.001 * sound.stiffness,
            ..sound
        };
        assert!(CellCertificate::of(&stiffer, &held).work_balance > 1e-4);
    }
}
