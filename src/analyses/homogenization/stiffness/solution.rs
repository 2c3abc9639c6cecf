//! A finite-element cell that has been solved, and the fields within it.
//!
//! An element's nine nodes run row by row from its lower left. A matrix of strains or stresses has
//! a column for each of the three unit mean strains.

use nalgebra::{Matrix3, SMatrix, Vector3};

use crate::analyses::homogenization::cell::pattern::{Part, Pattern};
use crate::fem::{ELEMENT_DOFS, Rectangle};
use crate::geometry::plane::Point;

/// A point this near an element, in natural coordinates, is on its edge.
const ON_EDGE: f64 = 1e-6;

#[derive(Debug, Clone)]
pub(crate) struct Element {
    /// The lower left corner.
    pub corner: Point,
    pub shape: Rectangle,
    pub part: Part,
    pub(super) material: Matrix3<f64>,
    /// The unknowns of each node in turn, along x and then y.
    pub(super) unknowns: [u32; ELEMENT_DOFS],
}

/// A cell solved on one mesh.
#[derive(Debug, Clone)]
pub(crate) struct ElasticCell {
    pub pattern: Pattern,
    pub elements: Vec<Element>,
    pub stiffness: Matrix3<f64>,
    /// The periodic displacement under each unit strain.
    pub(super) periodic: [Vec<f64>; 3],
}

/// One of an element's nodes under some strain.
#[derive(Clone, Copy)]
pub(super) struct DisplacedNode {
    pub position: Point,
    pub displacement: Point,
}

/// The largest difference in any Cᵢⱼ, relative to the reference's √(CᵢᵢCⱼⱼ). Entries for which that
/// is zero are ignored.
pub(crate) fn relative_difference(matrix: &Matrix3<f64>, reference: &Matrix3<f64>) -> f64 {
    let scales = reference.diagonal().map(|entry| {
        if entry == 0.0 {
            f64::INFINITY
        } else {
            entry.abs().sqrt()
        }
    });
    (matrix - reference)
        .component_div(&(scales * scales.transpose()))
        .amax()
}

impl Element {
    pub(super) fn area(&self) -> f64 {
        self.shape.width * self.shape.height
    }

    /// The nodes' periodic displacements, with a column for each unit strain.
    pub(super) fn gather(&self, periodic: &[Vec<f64>; 3]) -> SMatrix<f64, ELEMENT_DOFS, 3> {
        SMatrix::from_fn(|dof, case| periodic[case][self.unknowns[dof] as usize])
    }
}

impl ElasticCell {
    /// The strain at natural coordinates in an element.
    fn strain(&self, element: &Element, xi: f64, eta: f64) -> Matrix3<f64> {
        Matrix3::identity() + element.shape.strain(xi, eta) * element.gather(&self.periodic)
    }

    /// The stress likewise.
    pub(super) fn stress(&self, element: &Element, xi: f64, eta: f64) -> Matrix3<f64> {
        element.material * self.strain(element, xi, eta)
    }

    /// The mean of the stresses in the elements that meet at a point.
    pub fn stress_at(&self, point: Point) -> Matrix3<f64> {
        let mut sum = Matrix3::zeros();
        let mut count = 0.0_f64;
        for element in &self.elements {
            let size = Point::new(element.shape.width, element.shape.height);
            let natural = (2.0 * (point - element.corner).component_div(&size)).add_scalar(-1.0);
            if natural.amax() <= 1.0 + ON_EDGE {
                sum += self.stress(element, natural.x, natural.y);
                count += 1.0;
            }
        }
        sum / count.max(1.0)
    }

    /// The part of each unit mean strain that is made by the slits' opening and sliding.
    pub fn slit_strain(&self) -> Matrix3<f64> {
        // Two Gauss points each way integrate the strain exactly, each for a quarter of the area.
        let gauss_point = 3.0_f64.sqrt().recip();
        let cell_area = self.pattern.size().product();

        // Whatever the elements' own strain does not account for is in the slits.
        let mut remainder = Matrix3::identity();
        for element in &self.elements {
            let weight = element.area() / (4.0 * cell_area);
            for xi in [-gauss_point, gauss_point] {
                for eta in [-gauss_point, gauss_point] {
                    remainder -= self.strain(element, xi, eta) * weight;
                }
            }
        }
        remainder
    }

    /// One of an element's nodes under a mean `strain`.
    pub(super) fn node(
        &self,
        element: &Element,
        strain: &Vector3<f64>,
        node: usize,
    ) -> DisplacedNode {
        let offset = Point::new(
            (node % 3) as f64 * element.shape.width,
            (node / 3) as f64 * element.shape.height,
        );
        let at = element.corner + offset / 2.0;

        // ε₀·x, with the engineering shear strain shared equally between the two directions.
        let uniform = Point::new(
            strain.x * at.x + strain.z * at.y / 2.0,
            strain.y * at.y + strain.z * at.x / 2.0,
        );
        let periodic = element.gather(&self.periodic).fixed_rows::<2>(2 * node) * strain;
        DisplacedNode {
            position: at,
            displacement: uniform + periodic,
        }
    }
}
