//! Zucchini & Lourenço's cell with damage and friction, along a path.

use super::build::build;
use super::cell::DamageState;
use super::result::{CellDamageResult, DamageAndSlip};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::damage::equations::{BED_A, BED_B, HEAD};
use crate::analyses::homogenization::damage::loaded::load;
use crate::analyses::homogenization::damage::model::DamageModel;
use crate::analyses::homogenization::damage::options::DamageOptions;
use crate::analyses::homogenization::damage::result::JointValues;
use crate::analyses::job::Job;
use crate::base::error::Result;

pub(super) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &DamageOptions,
) -> Result<CellDamageResult> {
    let mut model = DamageModel::new(job.description, keys, options)?;
    let built = build(&mut model)?;
    let loaded = load(job, &model, &built, options)?;
    loaded.warn_of_reversal(job, ", and reloading damages it too soon");

    Ok(CellDamageResult {
        response: loaded.response,
        at_peak: damage_and_slip(&model, &loaded.at_peak),
        at_end: damage_and_slip(&model, &loaded.at_end),
        certificate: loaded.certificate,
        cell: model.cell,
    })
}

/// A plastic shear strain times the thickness of mortar that has it is a length slid.
fn damage_and_slip(model: &DamageModel, state: &DamageState) -> DamageAndSlip {
    DamageAndSlip {
        damage: state.damage().into(),
        slip: JointValues {
            bed_joints: [BED_A, BED_B].map(|bed| state.slip[bed] * model.beds_in_element),
            head_joints: state.slip[HEAD] * model.heads_in_element,
        },
    }
}
