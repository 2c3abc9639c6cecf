//! The nine-node Lagrange rectangle. Nodes run row by row from the lower left; each has (u, v).
//!
//! Each shape function is a product N(ξ) N(η) of the quadratics through −1, 0 and 1. The strain
//! (εxx, εyy, γxy) is B u, and the stiffness ∫BᵀD B is exact with 3 × 3 Gauss points.

use nalgebra::{Matrix3, SMatrix};

const NODES: usize = 9;
pub(crate) const ELEMENT_DOFS: usize = 2 * NODES;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rectangle {
    pub width: f64,
    pub height: f64,
}

impl Rectangle {
    /// The strain at natural coordinates in [−1, 1], per unit nodal displacement.
    pub fn strain(&self, xi: f64, eta: f64) -> SMatrix<f64, 3, ELEMENT_DOFS> {
        let values_x = quadratics(xi);
        let values_y = quadratics(eta);
        let slopes_x = quadratic_slopes(xi, self.width);
        let slopes_y = quadratic_slopes(eta, self.height);

        let mut strain = SMatrix::<f64, 3, ELEMENT_DOFS>::zeros();
        for node in 0..NODES {
            let (column, row) = (node % 3, node / 3);
            let along_x = slopes_x[column] * values_y[row];
            let along_y = values_x[column] * slopes_y[row];
            strain[(0, 2 * node)] = along_x;
            strain[(1, 2 * node + 1)] = along_y;
            strain[(2, 2 * node)] = along_y;
            strain[(2, 2 * node + 1)] = along_x;
        }
        strain
    }

    /// ∫BᵀDB and ∫DB: the stiffness, and the stress integral per unit nodal displacement.
    pub fn integrate(
        &self,
        material: &Matrix3<f64>,
    ) -> (
        SMatrix<f64, ELEMENT_DOFS, ELEMENT_DOFS>,
        SMatrix<f64, 3, ELEMENT_DOFS>,
    ) {
        let mut stiffness = SMatrix::zeros();
        let mut stress = SMatrix::zeros();
        for (xi, xi_weight) in gauss_points() {
            for (eta, eta_weight) in gauss_points() {
                // The natural square has an area of 4.
                let area = xi_weight * eta_weight * self.width * self.height / 4.0;
                let strain = self.strain(xi, eta);
                let weighted_stress = material * strain * area;
                stiffness += strain.tr_mul(&weighted_stress);
                stress += weighted_stress;
            }
        }
        (stiffness, stress)
    }
}

/// The three quadratics that are each 1 at one of s = −1, 0 and 1, and 0 at the other two.
fn quadratics(s: f64) -> [f64; 3] {
    [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0]
}

/// Their slopes along a side of this length.
fn quadratic_slopes(s: f64, length: f64) -> [f64; 3] {
    [s - 0.5, -2.0 * s, s + 0.5].map(|slope| 2.0 * slope / length)
}

/// Gauss's three points on [−1, 1], each with its weight.
fn gauss_points() -> [(f64, f64); 3] {
    let outer = 0.6_f64.sqrt();
    [(-outer, 5.0 / 9.0), (0.0, 8.0 / 9.0), (outer, 5.0 / 9.0)]
}
