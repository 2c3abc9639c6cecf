//! The stiffness of a periodic cell by finite elements (Luciano & Sacco 1997).
//!
//! The displacement is ε₀·x plus a periodic part p, so opposite boundary nodes share unknowns.
//! For each unit strain, K p = −∫BᵀD ε₀, and a column of the stiffness is the mean of D(ε₀ + B p)
//! over the whole period, voids included.

use nalgebra::{Matrix3, SMatrix, Vector3};

use super::check::CellCertificate;
use super::mesh::grid;
use super::nodes::Nodes;
use super::problem::CellProblem;
use crate::analyses::homogenization::cell::pattern::{Part, Pattern};
use crate::base::error::{Error, Result};
use crate::fem::{ELEMENT_DOFS, Rectangle};
use crate::geometry::plane::Point;
use crate::numerics::sparse::Cholesky;

/// The mean stress and the stored energy must give the same stiffness to this accuracy.
const ENERGY_TOLERANCE: f64 = 1e-6;
/// A point this near an element, in natural coordinates, is on its edge.
const ON_EDGE: f64 = 1e-6;

#[derive(Debug, Clone)]
pub(crate) struct Element {
    /// The lower left corner.
    pub corner: Point,
    pub shape: Rectangle,
    pub part: Part,
    pub(super) material: Matrix3<f64>,
    pub(super) unknowns: [u32; ELEMENT_DOFS],
}

/// A cell solved on one mesh.
#[derive(Debug, Clone)]
pub(crate) struct ElasticCell {
    pub pattern: Pattern,
    pub elements: Vec<Element>,
    pub stiffness: Matrix3<f64>,
    pub certificate: CellCertificate,
    /// The periodic displacement under each unit strain.
    pub(super) periodic: [Vec<f64>; 3],
}

/// The largest difference in any Cᵢⱼ, relative to the reference's √(CᵢᵢCⱼⱼ) wherever that is not zero.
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

/// The elements, and for each node whether it is held.
fn elements(problem: CellProblem, level: u32) -> (Vec<Element>, Vec<bool>) {
    let lines = grid(problem.pattern, level, problem.cuts.is_some());
    let mut rectangles = Vec::new();
    for y in lines[1].windows(2) {
        for x in lines[0].windows(2) {
            let part = problem
                .pattern
                .part_at(Point::new(x[0] + x[1], y[0] + y[1]) / 2.0);
            let (corner, shape) = (
                Point::new(x[0], y[0]),
                Rectangle {
                    width: x[1] - x[0],
                    height: y[1] - y[0],
                },
            );
            rectangles.push(
                problem
                    .materials
                    .of(part)
                    .map(|material| (corner, shape, part, material)),
            );
        }
    }
    let solid: Vec<bool> = rectangles.iter().map(Option::is_some).collect();
    let Nodes { of_rectangle, held } =
        Nodes::new(&lines, &solid, &problem.slits(), problem.boundary);
    let element = |((corner, shape, part, material), nodes): (_, [u32; 9])| {
        let unknowns = std::array::from_fn(|dof| 2 * nodes[dof / 2] + dof as u32 % 2);
        Element {
            corner,
            shape,
            part,
            material,
            unknowns,
        }
    };
    (
        rectangles
            .into_iter()
            .flatten()
            .zip(of_rectangle.into_iter().flatten())
            .map(element)
            .collect(),
        held,
    )
}

impl Element {
    /// The nodes' periodic displacements, with a column for each unit strain.
    fn gather(&self, periodic: &[Vec<f64>; 3]) -> SMatrix<f64, ELEMENT_DOFS, 3> {
        SMatrix::from_fn(|dof, case| periodic[case][self.unknowns[dof] as usize])
    }
}

impl ElasticCell {
    pub fn new(problem: CellProblem, level: u32) -> Result<Self> {
        let failed = || {
            Error::solver(
                "the cell's equations lost their accuracy; bring its sizes or moduli closer together",
            )
        };
        let (elements, held) = elements(problem, level);
        let integrals: Vec<_> = elements
            .iter()
            .map(|element| element.shape.integrate(&element.material))
            .collect();
        let mut triangles = Vec::new();
        let mut periodic = [(); 3].map(|()| vec![0.0; 2 * held.len()]);
        for (element, (stiffness, stress)) in elements.iter().zip(&integrals) {
            // A held unknown keeps only its diagonal, and has no load.
            let free = element
                .unknowns
                .map(|unknown| if held[unknown as usize / 2] { 0.0 } else { 1.0 });
            for (dof, &unknown) in element.unknowns.iter().enumerate() {
                triangles.extend(
                    (0..dof).map(|other| stiffness[(other, dof)] * free[other] * free[dof]),
                );
                triangles.push(stiffness[(dof, dof)]);
                (0..3).for_each(|case| {
                    periodic[case][unknown as usize] -= stress[(case, dof)] * free[dof]
                });
            }
        }
        let mut matrix = Cholesky::new(
            2 * held.len(),
            elements.iter().map(|element| &element.unknowns[..]),
        )
        .ok_or_else(failed)?;
        matrix.assemble(&triangles);
        if !matrix.factorise() {
            return Err(failed());
        }
        periodic.iter_mut().for_each(|load| matrix.solve(load));

        let (mut mean_stress, mut energy) = (Matrix3::zeros(), Matrix3::zeros());
        for (element, (stiffness, stress)) in elements.iter().zip(&integrals) {
            let nodal = element.gather(&periodic);
            let (uniform, added): (_, Matrix3<f64>) = (
                element.material * element.shape.width * element.shape.height,
                stress * nodal,
            );
            mean_stress += uniform + added;
            energy += uniform + added + added.transpose() + nodal.tr_mul(&(stiffness * nodal));
        }
        // A mechanism must have no stiffness at all, and what the projection removes must be round-off.
        let carried = problem
            .cuts
            .map_or_else(Matrix3::identity, |cuts| cuts.carried);
        let [kept, energy] = [mean_stress, energy].map(|matrix| carried * matrix * carried);
        let energy_residual =
            relative_difference(&energy, &kept).max((mean_stress - kept).amax() / kept.amax());
        let mut stiffness = (kept + kept.transpose()) / (2.0 * problem.pattern.size().product());
        let (least, finite) = (
            stiffness.diagonal().min(),
            stiffness.iter().all(|entry| entry.is_finite()),
        );
        let noise = ENERGY_TOLERANCE.powf(1.5) * least;
        stiffness.apply(|entry| *entry = if entry.abs() < noise { 0.0 } else { *entry });
        let accurate = energy_residual <= ENERGY_TOLERANCE && finite && least >= 0.0;

        let certificate = CellCertificate::default();
        let cell = Self {
            pattern: problem.pattern.clone(),
            elements,
            stiffness,
            certificate,
            periodic,
        };
        let certificate = CellCertificate::of(&cell, &held)
            .passed()
            .filter(|_| accurate)
            .ok_or_else(failed)?;
        Ok(Self {
            certificate,
            ..cell
        })
    }

    /// The strain at natural coordinates in an element, with a column for each unit mean strain.
    fn strain(&self, element: &Element, xi: f64, eta: f64) -> Matrix3<f64> {
        Matrix3::identity() + element.shape.strain(xi, eta) * element.gather(&self.periodic)
    }

    /// The stress likewise.
    pub fn stress(&self, element: &Element, xi: f64, eta: f64) -> Matrix3<f64> {
        element.material * self.strain(element, xi, eta)
    }

    /// The mean of the stresses in the elements that meet at a point.
    pub fn stress_at(&self, point: Point) -> Matrix3<f64> {
        let (mut sum, mut count) = (Matrix3::zeros(), 0.0_f64);
        for element in &self.elements {
            let size = Point::new(element.shape.width, element.shape.height);
            let natural = (2.0 * (point - element.corner).component_div(&size)).add_scalar(-1.0);
            if natural.amax() <= 1.0 + ON_EDGE {
                (sum, count) = (
                    sum + self.stress(element, natural.x, natural.y),
                    count + 1.0,
                );
            }
        }
        sum / count.max(1.0)
    }

    /// The part of each unit mean strain that is made by the slits' opening and sliding.
    pub fn slit_strain(&self) -> Matrix3<f64> {
        let (gauss, area) = (3.0_f64.sqrt().recip(), self.pattern.size().product());
        let mut rest = Matrix3::identity();
        for element in &self.elements {
            for (xi, eta) in [
                (-gauss, -gauss),
                (-gauss, gauss),
                (gauss, -gauss),
                (gauss, gauss),
            ] {
                rest -= self.strain(element, xi, eta)
                    * (element.shape.width * element.shape.height / (4.0 * area));
            }
        }
        rest
    }

    /// The position of one of an element's nodes, and its displacement under a mean `strain`.
    pub fn node(&self, element: &Element, strain: &Vector3<f64>, node: usize) -> (Point, Point) {
        let offset = Point::new(
            (node % 3) as f64 * element.shape.width,
            (node / 3) as f64 * element.shape.height,
        );
        let at = element.corner + offset / 2.0;
        let uniform = Point::new(
            strain.x * at.x + strain.z * at.y / 2.0,
            strain.y * at.y + strain.z * at.x / 2.0,
        );
        (
            at,
            uniform + element.gather(&self.periodic).fixed_rows::<2>(2 * node) * strain,
        )
    }
}
