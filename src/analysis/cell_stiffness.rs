//! The elastic stiffness of a masonry cell.

use schemars::JsonSchema;
use serde::Serialize;

use super::job::Job;
use crate::document::analysis::StiffnessOptions;
use crate::error::{Error, Result};
use crate::fem::Plane;
use crate::homogenization::{CellStiffness, Constants, ElasticCell, TARGET_ERROR};
use crate::words::figure;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct StiffnessResult {
    pub plane: Plane,
    /// Rows and columns in the order xx, yy, xy, with engineering shear strain.
    pub stiffness: [[f64; 3]; 3],
    #[serde(flatten)]
    pub constants: Constants,
    /// An estimate, on the high side, of the mesh's relative error in any stiffness.
    pub error_estimate: f64,
    /// The number of nine-node elements.
    pub elements: usize,
    pub certificate: CellCertificate,
    #[serde(skip)]
    pub cell: ElasticCell,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellCertificate {
    /// The relative difference between the stiffness from mean stress and that from stored energy.
    pub work_balance: f64,
}

pub(super) fn run(job: &mut Job, options: &StiffnessOptions) -> Result<StiffnessResult> {
    let input =
        job.document.cell.as_ref().ok_or_else(|| Error::input("cell", "this analysis needs a `cell`; add one"))?;
    let (pattern, materials) = (input.pattern()?, input.materials(options.plane)?);
    let CellStiffness { cell, error } = CellStiffness::new(&pattern, &materials, options.refinement, job.monitor)?;
    if error > TARGET_ERROR {
        job.warn(format!(
            "The mesh has not converged: the stiffness may be up to {}% too high.",
            figure(100.0 * error, 2)
        ));
    }
    Ok(StiffnessResult {
        plane: options.plane,
        stiffness: cell.stiffness.into(),
        constants: Constants::of(&cell.stiffness).ok_or_else(|| Error::solver("the cell's stiffness is singular"))?,
        error_estimate: error,
        elements: cell.elements.len(),
        certificate: CellCertificate { work_balance: cell.energy_residual },
        cell,
    })
}
