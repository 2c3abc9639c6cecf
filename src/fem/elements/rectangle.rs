//! The nine-node Lagrange rectangle. Nodes run row by row from the lower left; each has (u, v).

use nalgebra::{Matrix3, SMatrix};

pub(crate) const ELEMENT_DOFS: usize = 18;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rectangle {
    pub width: f64,
    pub height: f64,
}

impl Rectangle {
    /// The strain at natural coordinates in [−1, 1], per unit nodal displacement.
    pub fn strain(&self, xi: f64, eta: f64) -> SMatrix<f64, 3, ELEMENT_DOFS> {
        let values = |s: f64| [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0];
        let slopes =
            |s: f64, size: f64| [s - 0.5, -2.0 * s, s + 0.5].map(|slope| 2.0 * slope / size);
        let mut strain = SMatrix::<f64, 3, ELEMENT_DOFS>::zeros();
        for node in 0..9 {
            let along_x = slopes(xi, self.width)[node % 3] * values(eta)[node / 3];
            let along_y = values(xi)[node % 3] * slopes(eta, self.height)[node / 3];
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
        let gauss = [
            (-0.6_f64.sqrt(), 5.0 / 9.0),
            (0.0, 8.0 / 9.0),
            (0.6_f64.sqrt(), 5.0 / 9.0),
        ];
        let (mut stiffness, mut stress) = (SMatrix::zeros(), SMatrix::zeros());
        for (xi, xi_weight) in gauss {
            for (eta, eta_weight) in gauss {
                let strain = self.strain(xi, eta);
                let weighted =
                    material * strain * (xi_weight * eta_weight * self.width * self.height / 4.0);
                stiffness += strain.tr_mul(&weighted);
                stress += weighted;
            }
        }
        (stiffness, stress)
    }
}
