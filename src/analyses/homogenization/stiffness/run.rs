//! The elastic stiffness of a masonry cell.

use schemars::JsonSchema;
use serde::Serialize;

use super::comparison::{Estimate, estimates};
use super::material_lines::MaterialLines;
use super::options::StiffnessOptions;
use super::{
    Boundary, CellCertificate, CellProblem, Constants, ElasticCell, Refined, SolidConstants,
    TARGET_ERROR, young_at,
};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::elasticity::Plane;

/// Degrees between the directions in which Young's modulus is given.
const ANGLE_STEP: usize = 2;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct StiffnessResult {
    pub plane: Plane,
    /// Rows and columns in the order xx, yy, xy, with engineering shear strain.
    pub stiffness: [[f64; 3]; 3],
    #[serde(flatten)]
    pub constants: Constants,
    /// Young's modulus in each direction from 0 to 90 degrees. The other quadrants mirror this one.
    pub young_by_angle: Vec<DirectionalModulus>,
    /// The simpler methods that apply to this cell.
    pub estimates: Vec<Estimate>,
    pub material_lines: MaterialLines,
    /// An estimate, on the high side, of the mesh's relative error in any stiffness.
    pub error_estimate: f64,
    /// The number of nine-node elements.
    pub elements: usize,
    pub certificate: CellCertificate,
    #[serde(skip)]
    pub cell: ElasticCell,
    #[serde(skip)]
    pub boundary: Boundary,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DirectionalModulus {
    /// In degrees from the bed joints.
    pub angle: f64,
    pub young: f64,
}

pub(crate) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &StiffnessOptions,
) -> Result<StiffnessResult> {
    let (
        input,
        &StiffnessOptions {
            plane,
            refinement,
            boundary,
        },
    ) = (keys, options);
    let (pattern, materials) = (&input.pattern()?, &input.materials(plane)?);
    let problem = CellProblem {
        pattern,
        materials,
        boundary,
        cuts: None,
    };
    if problem.falls_apart() {
        let message = "these joints line up and no bed mortar bridges them, so the wall is separate columns with no \
                       stiffness along x or in shear; give the mortar a thickness, or overlap the courses";
        return Err(Error::input("cell.head_joints.unfilled", message));
    }
    let Refined {
        solution: cell,
        error,
    } = Refined::cell(problem, refinement, job.monitor)?;
    if error > TARGET_ERROR {
        job.warn(format!(
            "The mesh has not converged: the stiffness may be about {}% too high.",
            figure(100.0 * error, 2)
        ));
    }
    if boundary == Boundary::Straight {
        job.warn("With straight edges the cell is stiffer than a wall. Use the periodic boundary for design.");
    }
    let singular = || Error::solver("the cell's stiffness is singular");
    let constants = Constants::of(&cell.stiffness).ok_or_else(singular)?;
    let solid = SolidConstants::new(&cell.stiffness, plane, pattern, input.constituents()?)
        .ok_or_else(singular)?;
    let modulus = |angle: f64| {
        Some(DirectionalModulus {
            angle,
            young: young_at(&cell.stiffness, angle.to_radians())?,
        })
    };
    Ok(StiffnessResult {
        plane,
        stiffness: cell.stiffness.into(),
        constants,
        young_by_angle: (0..=90)
            .step_by(ANGLE_STEP)
            .map(f64::from)
            .filter_map(modulus)
            .collect(),
        estimates: estimates(input, pattern, materials, &constants)?,
        material_lines: MaterialLines::new(&solid, plane, job.description.units.stress),
        error_estimate: error,
        elements: cell.elements.len(),
        certificate: cell.certificate,
        cell,
        boundary,
    })
}
