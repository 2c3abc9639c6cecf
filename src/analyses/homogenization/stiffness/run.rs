//! The elastic stiffness of a masonry cell.

use nalgebra::Matrix3;

use super::cell::{CheckedCell, solve_cell};
use super::comparison::estimates;
use super::constants::{Constants, young_at};
use super::material_lines::MaterialLines;
use super::options::StiffnessOptions;
use super::problem::{Boundary, CellProblem};
use super::refine::{ConvergenceRate, Refined, TARGET_ERROR};
use super::result::{DirectionalModulus, StiffnessResult};
use super::solid::SolidConstants;
use super::solution::relative_difference;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;

/// The highest `refinement` that a document may ask for.
const FINEST_LEVEL: u32 = 6;
/// Degrees between the directions in which Young's modulus is given.
const ANGLE_STEP: usize = 2;

pub(super) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &StiffnessOptions,
) -> Result<StiffnessResult> {
    let StiffnessOptions {
        plane,
        refinement,
        boundary,
    } = *options;
    let pattern = &keys.pattern()?;
    let materials = &keys.materials(plane)?;
    let problem = CellProblem {
        pattern,
        materials,
        boundary,
        cuts: None,
    };
    if problem.falls_apart() {
        let message = "these joints line up and no bed mortar bridges them, so the wall is \
                       separate columns with no stiffness along x or in shear; give the mortar a \
                       thickness, or overlap the courses";
        return Err(Error::input("cell.head_joints.unfilled", message));
    }

    let refined = solve_refined(problem, refinement, job.monitor)?;
    let CheckedCell { cell, certificate } = refined.solution;
    warn_of_overestimate(job, refined.error, boundary);

    let singular = || Error::solver("the cell's stiffness is singular");
    let constituents = keys.constituents()?;
    let constants = Constants::from_stiffness(&cell.stiffness).ok_or_else(singular)?;
    let solid =
        SolidConstants::new(&cell.stiffness, plane, pattern, constituents).ok_or_else(singular)?;
    Ok(StiffnessResult {
        plane,
        stiffness: cell.stiffness.into(),
        constants,
        young_by_angle: young_by_angle(&cell.stiffness),
        estimates: estimates(keys, pattern, constituents, materials, &constants),
        material_lines: MaterialLines::new(&solid, plane, job.description.units.stress),
        error_estimate: refined.error,
        elements: cell.elements.len(),
        certificate,
        cell,
        boundary,
    })
}

/// Solves at `level`, or if none is given refines as far as is needed.
fn solve_refined(
    problem: CellProblem,
    level: Option<u32>,
    monitor: Monitor,
) -> Result<Refined<CheckedCell>> {
    let levels = level.map_or(1..=FINEST_LEVEL, |level| level..=level);
    let rate = if problem.materials.unfilled() {
        ConvergenceRate::Measured
    } else {
        ConvergenceRate::Assumed
    };
    Refined::new(
        levels,
        rate,
        monitor,
        |level, _| solve_cell(problem, level),
        |coarse, fine| relative_difference(&coarse.cell.stiffness, &fine.cell.stiffness),
    )
}

/// A coarse mesh and straight edges each make the cell too stiff.
fn warn_of_overestimate(job: &mut Job, error: f64, boundary: Boundary) {
    if error > TARGET_ERROR {
        job.warn(format!(
            "The mesh has not converged: the stiffness may be about {}% too high.",
            figure(100.0 * error, 2)
        ));
    }
    if boundary == Boundary::Straight {
        job.warn(
            "With straight edges the cell is stiffer than a wall. Use the periodic boundary for \
             design.",
        );
    }
}

fn young_by_angle(stiffness: &Matrix3<f64>) -> Vec<DirectionalModulus> {
    let angles = (0..=90).step_by(ANGLE_STEP).map(f64::from);
    angles
        .filter_map(|angle| {
            let young = young_at(stiffness, angle.to_radians())?;
            Some(DirectionalModulus { angle, young })
        })
        .collect()
}
