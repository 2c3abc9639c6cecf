//! The forces on the nodes of a nine-node rectangle, for checks. They come from exact integrals
//! along its sides, and so share neither shape functions nor quadrature with the stiffness that
//! the solvers use.
//!
//! Let U be a 3 × 3 matrix of one component of displacement, by column and row of nodes. Each term
//! of the forces ∫BᵀD B u is then X U Yᵀ, where X and Y hold integrals of products of the quadratic
//! shape functions N and their slopes, along x and along y.

use nalgebra::Matrix3;

use super::rectangle::Rectangle;
use crate::geometry::plane::Point;

/// ∫Nᵢ Nⱼ, ∫Nᵢ′ Nⱼ′ and ∫Nᵢ′ Nⱼ over a length of 1, times 30, 3 and 6.
const VALUES: Matrix3<f64> = Matrix3::new(4.0, 2.0, -1.0, 2.0, 16.0, 2.0, -1.0, 2.0, 4.0);
const SLOPES: Matrix3<f64> = Matrix3::new(7.0, -8.0, 1.0, -8.0, 16.0, -8.0, 1.0, -8.0, 7.0);
const MIXED: Matrix3<f64> = Matrix3::new(-3.0, -4.0, 1.0, 4.0, 0.0, -4.0, -1.0, 4.0, 3.0);

/// What the whole numbers above multiply a product of two integrals by.
const SLOPES_BY_VALUES: f64 = 3.0 * 30.0;
const MIXED_BY_MIXED: f64 = 6.0 * 6.0;

const CENTRE_NODE: usize = 4;

/// The forces that hold the nodes at their displacements, per unit of thickness. Nodes run row by
/// row from the lower left. `material` has its axes along the sides.
pub(crate) fn nodal_forces(
    shape: Rectangle,
    material: &Matrix3<f64>,
    displacements: &[Point; 9],
) -> [Point; 9] {
    // A rigid translation strains nothing, and would only add round-off, so the centre's is taken
    // off.
    let relative = |node: usize| displacements[node] - displacements[CENTRE_NODE];
    let [u, v] =
        [0, 1].map(|axis| Matrix3::from_fn(|column, row| relative(3 * row + column)[axis]));

    // The four integrals ∫ ∂N/∂a ∂f/∂b over the rectangle, for a field f and each node's shape
    // function N. In order, (a, b) is (x, x), (y, y), (x, y) and (y, x).
    let aspect = shape.height / shape.width;
    let along_x = |field: Matrix3<f64>| SLOPES * field * VALUES * (aspect / SLOPES_BY_VALUES);
    let along_y = |field: Matrix3<f64>| VALUES * field * SLOPES / (aspect * SLOPES_BY_VALUES);
    let x_from_y = |field: Matrix3<f64>| MIXED * field * MIXED / MIXED_BY_MIXED;
    let y_from_x =
        |field: Matrix3<f64>| MIXED.transpose() * field * MIXED.transpose() / MIXED_BY_MIXED;

    // Each force is the work of a direct stress and of the shear stress.
    let shear = material[(2, 2)];
    let horizontal = along_x(u) * material[(0, 0)]
        + x_from_y(v) * material[(0, 1)]
        + (along_y(u) + y_from_x(v)) * shear;
    let vertical = along_y(v) * material[(1, 1)]
        + y_from_x(u) * material[(1, 0)]
        + (along_x(v) + x_from_y(u)) * shear;
    std::array::from_fn(|node| {
        Point::new(
            horizontal[(node % 3, node / 3)],
            vertical[(node % 3, node / 3)],
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::materials::solids::elasticity::{Isotropic, Plane};

    #[test]
    fn exact_integrals_and_quadrature_agree() {
        let shape = Rectangle {
            width: 3.0,
            height: 0.7,
        };
        let material = Isotropic {
            young: 5.0,
            poisson: 0.3,
        }
        .stiffness(Plane::Stress);
        let (stiffness, _) = shape.integrate(&material);

        for dof in 0..18 {
            let mut displacements = [Point::zeros(); 9];
            displacements[dof / 2][dof % 2] = 1.0;
            let forces = nodal_forces(shape, &material, &displacements);
            for row in 0..18 {
                assert!((forces[row / 2][row % 2] - stiffness[(row, dof)]).abs() < 1e-12);
            }
        }
    }
}
