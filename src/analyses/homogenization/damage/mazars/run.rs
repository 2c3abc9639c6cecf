//! Moreno Regan's cell with Mazars damage, along a path.

use nalgebra::{Matrix3, Vector3};

use super::build::build;
use super::cell::{BED_LAW, MazarsState, UNIT_LAW};
use super::result::{CellMazarsResult, DamageAndStiffness};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::damage::loaded::load;
use crate::analyses::homogenization::damage::model::DamageModel;
use crate::analyses::homogenization::damage::options::DamageOptions;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};

/// Shear under this share of the path's largest strain is taken as none.
const NEGLIGIBLE_SHEAR: f64 = 1e-3;

pub(super) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &DamageOptions,
) -> Result<CellMazarsResult> {
    let mut model = DamageModel::new(job.description, keys, options)?;
    let built = build(&mut model)?;
    let Some(intact_compliance) = model.cell.stiffness().and_then(Matrix3::try_inverse) else {
        return Err(Error::solver("the cell's stiffness is singular"));
    };

    let loaded = load(job, &model, &built, options)?;
    loaded.warn_of_reversal(job, "");
    let sheared = shears_bed_joints(&loaded.local_strains);
    if sheared {
        job.warn(
            "This path shears the bed joints, and shear does no damage in this model, so it \
             overstates the strength. Use `cell-damage`.",
        );
    }

    Ok(CellMazarsResult {
        response: loaded.response,
        at_peak: damage_and_stiffness(&loaded.at_peak, &intact_compliance),
        at_end: damage_and_stiffness(&loaded.at_end, &intact_compliance),
        certificate: loaded.certificate,
        unit: built.material.laws[UNIT_LAW].into(),
        mortar: built.material.laws[BED_LAW].into(),
        cell: model.cell,
        sheared,
    })
}

fn shears_bed_joints(local_strains: &[Vector3<f64>]) -> bool {
    let largest = local_strains.iter().map(Vector3::amax).fold(0.0, f64::max);
    local_strains
        .iter()
        .any(|strain| strain.z.abs() > NEGLIGIBLE_SHEAR * largest)
}

fn damage_and_stiffness(
    state: &MazarsState,
    intact_compliance: &Matrix3<f64>,
) -> DamageAndStiffness {
    let damage_matrix = Matrix3::identity() - state.secant * intact_compliance;

    // nalgebra lists columns, and a result lists rows.
    DamageAndStiffness {
        damage: state.damage().into(),
        stiffness: state.secant.transpose().into(),
        damage_matrix: damage_matrix.transpose().into(),
    }
}
