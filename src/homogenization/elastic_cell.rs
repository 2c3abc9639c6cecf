//! The stiffness of a periodic cell by finite elements (Luciano & Sacco 1997).
//!
//! The displacement is ε₀·x plus a periodic part p, so opposite boundary nodes share unknowns.
//! For each unit strain, K p = −∫BᵀD ε₀, and a column of the stiffness is the mean of D(ε₀ + B p).

use nalgebra::{Matrix3, Vector3};

use super::mesh::grid;
use super::pattern::{Part, Pattern};
use crate::cholesky::Cholesky;
use crate::error::{Error, Result};
use crate::fem::{ELEMENT_DOFS, ElementVector, Rectangle};
use crate::geometry::Point;
use crate::progress::Monitor;

/// The default mesh is refined until its estimated error is below this.
pub(crate) const TARGET_ERROR: f64 = 0.005;
const FINEST_LEVEL: u32 = 6;
/// The mean stress and the stored energy must give the same stiffness to this accuracy.
const ENERGY_TOLERANCE: f64 = 1e-6;

#[derive(Debug, Clone)]
pub(crate) struct CellMaterials {
    pub unit: Matrix3<f64>,
    pub head_joint: Matrix3<f64>,
    pub bed_joint: Matrix3<f64>,
}

impl CellMaterials {
    fn of(&self, part: Part) -> Matrix3<f64> {
        match part {
            Part::Unit => self.unit,
            Part::HeadJoint => self.head_joint,
            Part::BedJoint => self.bed_joint,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Element {
    /// The lower left corner.
    pub corner: Point,
    pub shape: Rectangle,
    pub part: Part,
    material: Matrix3<f64>,
    unknowns: [u32; ELEMENT_DOFS],
}

/// A cell solved on one mesh.
#[derive(Debug, Clone)]
pub(crate) struct ElasticCell {
    pub elements: Vec<Element>,
    pub stiffness: Matrix3<f64>,
    /// The relative difference between the stiffness from mean stress and that from stored energy.
    pub energy_residual: f64,
    /// The periodic displacement under each unit strain.
    periodic: [Vec<f64>; 3],
}

/// A cell with an estimate of its error.
#[derive(Debug, Clone)]
pub(crate) struct CellStiffness {
    pub cell: ElasticCell,
    /// The largest change from the next coarser mesh, in any stiffness Cᵢⱼ relative to √(CᵢᵢCⱼⱼ).
    /// Each level removes well over half of the error, so what remains is less than this.
    pub error: f64,
}

impl CellStiffness {
    /// Solves at `level`, or if none is given refines until the error is within [`TARGET_ERROR`].
    pub fn new(pattern: &Pattern, materials: &CellMaterials, level: Option<u32>, monitor: Monitor) -> Result<Self> {
        let mut current = level.unwrap_or(1).max(1);
        let mut coarser = ElasticCell::new(pattern, materials, current - 1)?.stiffness;
        loop {
            monitor.named("Solving the cell").step(current as usize, FINEST_LEVEL as usize + 1).report(0.0)?;
            let cell = ElasticCell::new(pattern, materials, current)?;
            let error = relative_difference(&coarser, &cell.stiffness);
            if level.is_some() || error <= TARGET_ERROR || current >= FINEST_LEVEL {
                return Ok(Self { cell, error });
            }
            (coarser, current) = (cell.stiffness, current + 1);
        }
    }
}

fn relative_difference(matrix: &Matrix3<f64>, reference: &Matrix3<f64>) -> f64 {
    let scales = reference.diagonal().map(f64::sqrt);
    (matrix - reference).component_div(&(scales * scales.transpose())).amax()
}

/// The elements, and the number of unknowns.
fn elements(pattern: &Pattern, materials: &CellMaterials, level: u32) -> (Vec<Element>, usize) {
    let [xs, ys] = grid(pattern, level);
    let (columns, rows) = (2 * (xs.len() - 1), 2 * (ys.len() - 1));
    let mut elements = Vec::new();
    for (row, y) in ys.windows(2).enumerate() {
        for (column, x) in xs.windows(2).enumerate() {
            let part = pattern.part_at(Point::new(x[0] + x[1], y[0] + y[1]) / 2.0);
            let node = |local: usize| (2 * row + local / 3) % rows * columns + (2 * column + local % 3) % columns;
            elements.push(Element {
                corner: Point::new(x[0], y[0]),
                shape: Rectangle { width: x[1] - x[0], height: y[1] - y[0] },
                part,
                material: materials.of(part),
                unknowns: std::array::from_fn(|dof| (2 * node(dof / 2) + dof % 2) as u32),
            });
        }
    }
    (elements, 2 * columns * rows)
}

impl Element {
    fn gather(&self, field: &[f64]) -> ElementVector {
        ElementVector::from_fn(|dof, _| field[self.unknowns[dof] as usize])
    }
}

impl ElasticCell {
    pub fn new(pattern: &Pattern, materials: &CellMaterials, level: u32) -> Result<Self> {
        let failed =
            || Error::solver("the cell's equations lost their accuracy; bring its sizes or moduli closer together");
        let (elements, size) = elements(pattern, materials, level);
        let integrals: Vec<_> = elements.iter().map(|element| element.shape.integrate(&element.material)).collect();
        let mut triangles = Vec::new();
        let mut periodic = [(); 3].map(|()| vec![0.0; size]);
        for (element, (stiffness, stress)) in elements.iter().zip(&integrals) {
            for (dof, &unknown) in element.unknowns.iter().enumerate() {
                triangles.extend(stiffness.column(dof).iter().take(dof + 1));
                (0..3).for_each(|case| periodic[case][unknown as usize] -= stress[(case, dof)]);
            }
        }
        // The loads are in balance, so springs on one node stop the translation and carry nothing.
        triangles[0] *= 2.0;
        triangles[2] *= 2.0;
        let mut matrix =
            Cholesky::new(size, elements.iter().map(|element| &element.unknowns[..])).ok_or_else(failed)?;
        matrix.assemble(&triangles);
        if !matrix.factorise() {
            return Err(failed());
        }
        periodic.iter_mut().for_each(|load| matrix.solve(load));

        let (mut mean_stress, mut energy) = (Matrix3::zeros(), Matrix3::zeros());
        for (element, (stiffness, stress)) in elements.iter().zip(&integrals) {
            let nodal = nalgebra::SMatrix::from_columns(&periodic.each_ref().map(|field| element.gather(field)));
            let (uniform, added): (_, Matrix3<f64>) =
                (element.material * element.shape.width * element.shape.height, stress * nodal);
            mean_stress += uniform + added;
            energy += uniform + added + added.transpose() + nodal.tr_mul(&(stiffness * nodal));
        }
        let energy_residual = relative_difference(&energy, &mean_stress);
        let mut stiffness = (mean_stress + mean_stress.transpose()) / (2.0 * pattern.size().product());
        let noise = ENERGY_TOLERANCE.powf(1.5) * stiffness.diagonal().min();
        stiffness.apply(|entry| *entry = if entry.abs() < noise { 0.0 } else { *entry });
        let sound = energy_residual <= ENERGY_TOLERANCE && stiffness.iter().all(|entry| entry.is_finite());
        sound.then_some(Self { elements, stiffness, energy_residual, periodic }).ok_or_else(failed)
    }

    /// The stress under a mean `strain`, at natural coordinates in an element.
    pub fn stress(&self, element: &Element, strain: &Vector3<f64>, xi: f64, eta: f64) -> Vector3<f64> {
        element.material * (strain + element.shape.strain(xi, eta) * self.nodal(element, strain))
    }

    /// The position of one of an element's nodes, and its displacement under a mean `strain`.
    pub fn node(&self, element: &Element, strain: &Vector3<f64>, node: usize) -> (Point, Point) {
        let offset = Point::new((node % 3) as f64 * element.shape.width, (node / 3) as f64 * element.shape.height);
        let at = element.corner + offset / 2.0;
        let uniform = Point::new(strain.x * at.x + strain.z * at.y / 2.0, strain.y * at.y + strain.z * at.x / 2.0);
        (at, uniform + self.nodal(element, strain).fixed_rows::<2>(2 * node))
    }

    fn nodal(&self, element: &Element, strain: &Vector3<f64>) -> ElementVector {
        self.periodic.iter().zip(strain.iter()).map(|(field, share)| element.gather(field) * *share).sum()
    }
}
