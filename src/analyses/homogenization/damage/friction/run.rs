//! Zucchini & Lourenço's cell with damage and friction, along a path.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::damage::loaded::{JointValues, PartDamage, load};
use crate::analyses::homogenization::damage::model::DamageModel;
use crate::analyses::homogenization::damage::options::DamageOptions;
use crate::analyses::homogenization::damage::{AlgebraicCell, BED_A, BED_B, DamageState, HEAD};
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::Result;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellDamageResult {
    #[serde(flatten)]
    pub response: Response,
    pub at_peak: DamageAndSlip,
    pub at_end: DamageAndSlip,
    /// The worst residuals of any point of the curve.
    pub certificate: Certificate,
    #[serde(skip)]
    pub cell: AlgebraicCell,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DamageAndSlip {
    pub damage: PartDamage,
    /// The length that the joints within one element have slid, with the sign of their shear.
    pub slip: JointValues,
}

pub(crate) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &DamageOptions,
) -> Result<CellDamageResult> {
    let mut model = DamageModel::new(job.description, keys, options)?;
    let material = model.with_friction()?;
    let loaded = load(job, &model, &material, options)?;
    loaded.warn_of_reversal(job, ", and reloading damages it too soon");
    let [in_beds, in_heads] = model.mortar_in_element;
    let describe = |state: &DamageState| DamageAndSlip {
        damage: state.damage().into(),
        slip: JointValues {
            bed_joints: [BED_A, BED_B].map(|bed| state.slip[bed] * in_beds),
            head_joints: state.slip[HEAD] * in_heads,
        },
    };
    let (at_peak, at_end) = (describe(&loaded.at_peak), describe(&loaded.at_end));
    Ok(CellDamageResult {
        response: loaded.response,
        at_peak,
        at_end,
        certificate: loaded.certificate,
        cell: model.cell,
    })
}
