//! The stiffness of a periodic cell by finite elements (Luciano & Sacco 1997).
//!
//! The displacement is ε₀·x plus a periodic part p, so opposite boundary nodes share unknowns.
//! For each unit strain, K p = −∫BᵀD ε₀, and a column of the stiffness is the mean of D(ε₀ + B p)
//! over the whole period, voids included.

use nalgebra::{Matrix3, SMatrix};

use super::check::CellCertificate;
use super::mesh::{Grid, Purpose};
use super::nodes::Nodes;
use super::problem::CellProblem;
use super::solution::{ElasticCell, Element, relative_difference};
use crate::base::error::{Error, Result};
use crate::fem::ELEMENT_DOFS;
use crate::numerics::sparse::Cholesky;

/// The mean stress and the stored energy must give the same stiffness to this accuracy.
const ENERGY_TOLERANCE: f64 = 1e-6;

/// A cell that has passed its check, with the residuals.
pub(crate) struct CheckedCell {
    pub cell: ElasticCell,
    pub certificate: CellCertificate,
}

/// The integrals over one element.
struct Integrals {
    /// ∫BᵀDB.
    stiffness: SMatrix<f64, ELEMENT_DOFS, ELEMENT_DOFS>,
    /// ∫DB.
    stress: SMatrix<f64, 3, ELEMENT_DOFS>,
}

/// Solves a cell on the mesh of one `level`, and checks it.
pub(crate) fn solve_cell(problem: CellProblem, level: u32) -> Result<CheckedCell> {
    let inaccurate = || {
        Error::solver(
            "the cell's equations lost their accuracy; bring its sizes or moduli closer together",
        )
    };

    let purpose = if problem.cuts.is_some() {
        Purpose::Cracking
    } else {
        Purpose::Stiffness
    };
    let grid = Grid::new(problem.pattern, level, purpose);
    let (elements, held) = elements_and_supports(problem, &grid);
    let integrals: Vec<_> = elements.iter().map(integrate).collect();

    let periodic = periodic_displacements(&elements, &integrals, &held).ok_or_else(inaccurate)?;
    let stiffness =
        mean_stiffness(problem, &elements, &integrals, &periodic).ok_or_else(inaccurate)?;

    let cell = ElasticCell {
        pattern: problem.pattern.clone(),
        elements,
        stiffness,
        periodic,
    };
    let certificate = CellCertificate::new(&cell, &held);
    if !certificate.passes() {
        return Err(inaccurate());
    }
    Ok(CheckedCell { cell, certificate })
}

/// An element for each rectangle that is not a void, and for each node whether it is held.
fn elements_and_supports(problem: CellProblem, grid: &Grid) -> (Vec<Element>, Vec<bool>) {
    let parts: Vec<_> = (0..grid.rectangles())
        .map(|index| problem.pattern.part_at(grid.centre(index)))
        .collect();
    let materials: Vec<_> = parts
        .iter()
        .map(|&part| problem.materials.stiffness_of(part))
        .collect();
    let solid: Vec<bool> = materials.iter().map(Option::is_some).collect();
    let nodes = Nodes::new(grid, &solid, &problem.slits(), problem.boundary);

    let mut elements = Vec::new();
    for index in 0..grid.rectangles() {
        if let (Some(material), Some(numbers)) = (materials[index], nodes.of_rectangle[index]) {
            elements.push(Element {
                corner: grid.corner(index),
                shape: grid.shape(index),
                part: parts[index],
                material,
                // Node n has the unknowns 2n along x and 2n + 1 along y.
                unknowns: std::array::from_fn(|dof| 2 * numbers[dof / 2] + dof as u32 % 2),
            });
        }
    }
    (elements, nodes.held)
}

fn integrate(element: &Element) -> Integrals {
    let (stiffness, stress) = element.shape.integrate(&element.material);
    Integrals { stiffness, stress }
}

/// Solves K p = −∫BᵀD ε₀ for each unit strain ε₀. `None` if K cannot be factorised.
fn periodic_displacements(
    elements: &[Element],
    integrals: &[Integrals],
    held: &[bool],
) -> Option<[Vec<f64>; 3]> {
    let unknown_count = 2 * held.len();

    // Gather the loads, and the upper triangle of each element's stiffness column by column.
    let mut upper_triangles = Vec::new();
    let mut loads: [Vec<f64>; 3] = std::array::from_fn(|_| vec![0.0; unknown_count]);
    for (element, Integrals { stiffness, stress }) in elements.iter().zip(integrals) {
        // A held unknown keeps only its diagonal, and has no load.
        let free = element
            .unknowns
            .map(|unknown| if held[unknown as usize / 2] { 0.0 } else { 1.0 });
        for (dof, &unknown) in element.unknowns.iter().enumerate() {
            let above_diagonal = (0..dof).map(|row| stiffness[(row, dof)] * free[row] * free[dof]);
            upper_triangles.extend(above_diagonal);
            upper_triangles.push(stiffness[(dof, dof)]);
            for (case, load) in loads.iter_mut().enumerate() {
                load[unknown as usize] -= stress[(case, dof)] * free[dof];
            }
        }
    }

    let connectivity = elements.iter().map(|element| &element.unknowns[..]);
    let mut matrix = Cholesky::new(unknown_count, connectivity)?;
    matrix.assemble(&upper_triangles);
    if !matrix.factorise() {
        return None;
    }

    // Each load is overwritten by its displacement.
    for load in &mut loads {
        matrix.solve(load);
    }
    Some(loads)
}

/// The mean stress under each unit strain. `None` if the stored energy does not bear it out.
fn mean_stiffness(
    problem: CellProblem,
    elements: &[Element],
    integrals: &[Integrals],
    periodic: &[Vec<f64>; 3],
) -> Option<Matrix3<f64>> {
    // ∫D ε and ∫εᵀD ε, where ε = ε₀ + B p. The three unit strains ε₀ make the identity, so the two
    // are equal if the cell is in equilibrium.
    let mut total_stress = Matrix3::zeros();
    let mut energy = Matrix3::zeros();
    for (element, Integrals { stiffness, stress }) in elements.iter().zip(integrals) {
        let nodal = element.gather(periodic);
        let uniform = element.material * element.shape.width * element.shape.height;
        let added: Matrix3<f64> = stress * nodal;
        total_stress += uniform + added;
        energy += uniform + added + added.transpose() + nodal.tr_mul(&(stiffness * nodal));
    }

    // Cracks may leave a mechanism, which must have no stiffness at all. So project onto the mean
    // stresses that can cross them, and require that what this removes is round-off.
    let carried = problem
        .cuts
        .map_or_else(Matrix3::identity, |cuts| cuts.carried);
    let carried_stress = carried * total_stress * carried;
    let removed = (total_stress - carried_stress).amax() / carried_stress.amax();
    let energy_residual =
        relative_difference(&(carried * energy * carried), &carried_stress).max(removed);

    // Take the mean over the period, without the asymmetry that round-off leaves.
    let area = problem.pattern.size().product();
    let stiffness = (carried_stress + carried_stress.transpose()) / (2.0 * area);
    let min_diagonal = stiffness.diagonal().min();
    let is_finite = stiffness.iter().all(|entry| entry.is_finite());
    let is_accurate = energy_residual <= ENERGY_TOLERANCE && is_finite && min_diagonal >= 0.0;

    // A coupling that symmetry rules out comes out as round-off, far below the tolerance. Any entry
    // under 10⁻⁹ of the least on the diagonal is therefore set to zero.
    let noise = ENERGY_TOLERANCE.powf(1.5) * min_diagonal;
    is_accurate.then(|| stiffness.map(|entry| if entry.abs() < noise { 0.0 } else { entry }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::homogenization::cell::keys::CellKeys;
    use crate::analyses::homogenization::stiffness::problem::Boundary;
    use crate::materials::solids::elasticity::Plane;

    fn example_cell() -> ElasticCell {
        let example: serde_json::Value =
            serde_json::from_str(include_str!("../../../../examples/cell.json")).unwrap();
        let keys: CellKeys = serde_json::from_value(example["cell"].clone()).unwrap();
        let problem = CellProblem {
            pattern: &keys.pattern().unwrap(),
            materials: &keys.materials(Plane::Stress).unwrap(),
            boundary: Boundary::Periodic,
            cuts: None,
        };
        solve_cell(problem, 1).unwrap().cell
    }

    #[test]
    fn a_moved_node_or_a_wrong_stiffness_fails_the_check() {
        let sound = example_cell();

        // In a periodic cell even the node that is held balances.
        let held = vec![false; sound.periodic[0].len() / 2];
        assert!(CellCertificate::new(&sound, &held).passes());

        let mut moved = sound.clone();
        moved.periodic[1][20] += 1.0;
        assert!(CellCertificate::new(&moved, &held).equilibrium > 1e-4);

        let stiffer = ElasticCell {
            stiffness: 1.001 * sound.stiffness,
            ..sound
        };
        assert!(CellCertificate::new(&stiffer, &held).work_balance > 1e-4);
    }
}
